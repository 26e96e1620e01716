#include "server/command/token_command.h"

#include <iostream>
#include <string>

#include <absl/strings/ascii.h>

#include "proto/json/codec.h"
#include "server/access/audit_log.h"
#include "server/access/tokens.h"
#include "server/command/numbers.h"

namespace toponym::server {
namespace {

absl::Status Create(Database& database, const v1::Token& wanted, const std::string& place) {
  ASSIGN_OR_RETURN(const v1::CreateTokenResponse created, Tokens(database).Create(wanted));
  v1::AuditEntry entry;
  NoteSubject(created, entry);
  AuditLog(database).Record("CreateToken", absl::OkStatus(), entry);
  std::cerr << "Made the token " << created.token().id() << " in " << place
            << ". Its secret is shown only now.\n";
  std::cout << created.secret() << "\n";
  return absl::OkStatus();
}

absl::Status Revoke(Database& database, const std::string& id) {
  v1::RevokeTokenResponse revoked;
  ASSIGN_OR_RETURN(*revoked.mutable_token(), Tokens(database).Revoke(id));
  v1::AuditEntry entry;
  NoteSubject(revoked, entry);
  AuditLog(database).Record("RevokeToken", absl::OkStatus(), entry);
  return absl::OkStatus();
}

absl::Status List(Database& database) {
  for (PageRange range{.size = 1000};;) {
    ASSIGN_OR_RETURN(const Page<v1::Token> page, Tokens(database).List(range));
    for (const v1::Token& token : page.items) std::cout << json::Print(token) << "\n";
    if (!page.resume_after) return absl::OkStatus();
    range.after = *page.resume_after;
  }
}

}  // namespace

struct TokenCommand::Arguments {
  v1::Token Wanted() const;

  CLI::App* command = nullptr;
  std::string user;
  std::string role;
  std::string label;
  int days = 0;
  int calls_per_minute = 0;
  int storage_mib = 0;
  std::string id;
};

v1::Token TokenCommand::Arguments::Wanted() const {
  constexpr int64_t kSecondsPerDay = 86'400;
  v1::Token token;
  token.set_user(user);
  v1::Token::Role parsed = v1::Token::ROLE_UNSPECIFIED;
  v1::Token::Role_Parse(absl::AsciiStrToUpper(role), &parsed);
  token.set_role(parsed);
  token.set_label(label);
  if (days != 0) token.mutable_expire_time()->set_seconds(Now().seconds() + days * kSecondsPerDay);
  token.set_calls_per_minute(calls_per_minute);
  token.set_storage_mib(storage_mib);
  return token;
}

TokenCommand::TokenCommand(CLI::App& app) : arguments_(std::make_unique<Arguments>()) {
  Arguments& given = *arguments_;
  given.command =
      app.add_subcommand("token", "Make, list and revoke tokens")->require_subcommand(1);
  CLI::App& create = *given.command->add_subcommand("create", "Make one, and print its secret");
  create.add_option("--user", given.user, "Whose it is")->type_name("NAME")->required();
  create.add_option("--role", given.role, "What it may do")
      ->type_name("ROLE")
      ->check(CLI::IsMember({"reader", "editor", "admin"}, CLI::ignore_case))
      ->required();
  create.add_option("--label", given.label, "What it is for");
  AddCount(create, "--days", given.days, "How long it lasts; for ever unless given",
           {.most = 100'000});
  AddCount(create, "--calls-per-minute", given.calls_per_minute, "In place of the server's");
  AddCount(create, "--storage-mib", given.storage_mib, "In place of --user-storage");
  given.command->add_subcommand("list", "Print each as a line of JSON");
  given.command->add_subcommand("revoke", "End one")->add_option("ID", given.id)->required();
}

TokenCommand::~TokenCommand() = default;

bool TokenCommand::is_chosen() const { return arguments_->command->parsed(); }

absl::Status TokenCommand::Run(const StoreLocation& location) const {
  const CLI::App& command = *arguments_->command;
  const bool creates = command.got_subcommand("create");
  ASSIGN_OR_RETURN(const auto database, creates ? OpenDatabase(location) : FindDatabase(location));
  if (creates) return Create(*database, arguments_->Wanted(), location.ToString());
  return command.got_subcommand("list") ? List(*database) : Revoke(*database, arguments_->id);
}

}  // namespace toponym::server
