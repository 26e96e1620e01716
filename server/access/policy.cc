#include "server/access/policy.h"

#include <map>

#include "toponym/v1/edit.pb.h"

namespace toponym::server {
namespace {

constexpr Rule kRead{.role = v1::Token::READER, .writes = false};
constexpr Rule kChange{.role = v1::Token::EDITOR};
constexpr Rule kStore{.role = v1::Token::EDITOR, .takes_storage = true};
constexpr Rule kOwn{.role = v1::Token::EDITOR, .needs_owner = true};
constexpr Rule kOversee{.writes = false};
constexpr Rule kAdminister{};

}  // namespace

const Rule* ListedRule(const std::string& path) {
  static const std::map<std::string, Rule> kRules = {
      {"/toponym.v1.ModelService/GetSession", kRead},
      {"/toponym.v1.ModelService/ListSessions", kRead},
      {"/toponym.v1.ModelService/GetModel", kRead},
      {"/toponym.v1.ModelService/ListModels", kRead},
      {"/toponym.v1.ModelService/GetRevision", kRead},
      {"/toponym.v1.ModelService/ListRevisions", kRead},
      {"/toponym.v1.ModelService/ListEntities", kRead},
      {"/toponym.v1.ModelService/GetMesh", kRead},
      {"/toponym.v1.ModelService/Export", kRead},
      {"/toponym.v1.ModelService/ExportModel", kRead},
      {"/toponym.v1.ModelService/ImportFreeCad", kRead},
      {"/toponym.v1.ModelService/CreateSession", kChange},
      {"/toponym.v1.ModelService/DeleteModel", kChange},
      {"/toponym.v1.ModelService/DeleteRevision", kChange},
      {"/toponym.v1.ModelService/CreateModel", kStore},
      {"/toponym.v1.ModelService/Regenerate", kStore},
      {"/toponym.v1.ModelService/Edit", kStore},
      {"/toponym.v1.ModelService/Revert", kStore},
      {"/toponym.v1.ModelService/Rebind", kStore},
      {"/toponym.v1.ModelService/ImportModel", kStore},
      {"/toponym.v1.ModelService/DeleteSession", kOwn},

      {"/toponym.v1.NamingService/EntityToName", kRead},
      {"/toponym.v1.NamingService/NameToEntity", kRead},
      {"/toponym.v1.NamingService/Explain", kRead},
      {"/toponym.v1.NamingService/Translate", kRead},
      {"/toponym.v1.NamingService/Lineage", kRead},
      {"/toponym.v1.NamingService/Diff", kRead},
      {"/toponym.v1.NamingService/ClassifyPoints", kRead},
      {"/toponym.v1.NamingService/Classify", kRead},

      {"/toponym.v1.FamilyService/GetFamily", kRead},
      {"/toponym.v1.FamilyService/ListFamilies", kRead},
      {"/toponym.v1.FamilyService/Audit", kRead},
      {"/toponym.v1.FamilyService/DeleteFamily", kChange},
      {"/toponym.v1.FamilyService/CreateFamily", kStore},

      {"/toponym.v1.TagService/ListTags", kRead},
      {"/toponym.v1.TagService/Impact", kRead},
      {"/toponym.v1.TagService/Watch", kRead},
      {"/toponym.v1.TagService/ExportSolver", kRead},
      {"/toponym.v1.TagService/DeleteTags", kChange},
      {"/toponym.v1.TagService/CreateTags", kStore},
      {"/toponym.v1.TagService/UpdateTags", kStore},

      {"/toponym.v1.AccessService/GetCaller", kRead},
      {"/toponym.v1.AccessService/ListShares", kRead},
      {"/toponym.v1.AccessService/ShareSession", kOwn},
      {"/toponym.v1.AccessService/UnshareSession", kOwn},
      {"/toponym.v1.AccessService/ListTokens", kOversee},
      {"/toponym.v1.AccessService/ListAuditEntries", kOversee},
      {"/toponym.v1.AccessService/CreateToken", kAdminister},
      {"/toponym.v1.AccessService/RevokeToken", kAdminister},
  };
  const auto found = kRules.find(path);
  return found == kRules.end() ? nullptr : &found->second;
}

Rule RuleFor(const std::string& path, const google::protobuf::Message& request) {
  const Rule* listed = ListedRule(path);
  if (listed == nullptr) return kAdminister;
  const auto* edit = dynamic_cast<const v1::EditRequest*>(&request);
  return edit != nullptr && edit->dry_run() ? kRead : *listed;
}

}  // namespace toponym::server
