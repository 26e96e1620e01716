#include "server/store/postgres_connection.h"

#include <endian.h>
#include <libpq-fe.h>

#include <array>
#include <climits>
#include <deque>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include <absl/strings/cord.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_replace.h>

namespace toponym::server {
namespace {

// The numbers of PostgreSQL's built-in types, which never change.
enum TypeId : Oid {
  kAny = 0,
  kBool = 16,
  kBytea = 17,
  kName = 19,
  kInt8 = 20,
  kInt2 = 21,
  kInt4 = 23,
  kText = 25
};
constexpr int kBinary = 1;
constexpr char kConflictMark[] = "toponym/conflict";

// A replica that freezes must not hold locks for ever, and what is acknowledged must be on disk.
constexpr char kSettings[] =
    "SET idle_in_transaction_session_timeout = '60s'; SET lock_timeout = '30s';"
    "SET client_min_messages = error; SET client_encoding = 'UTF8';"
    "SELECT set_config('synchronous_commit', 'on', false)"
    " WHERE current_setting('synchronous_commit') = 'off'";

using Result = std::unique_ptr<PGresult, decltype(&PQclear)>;
using Options = std::map<std::string, std::string>;

std::optional<Options> Parse(const std::string& url) {
  if (!url.starts_with("postgresql://") && !url.starts_with("postgres://")) return std::nullopt;
  const std::unique_ptr<PQconninfoOption, decltype(&PQconninfoFree)> parsed(
      PQconninfoParse(url.c_str(), nullptr), PQconninfoFree);
  if (!parsed) return std::nullopt;
  Options options;
  for (const PQconninfoOption* option = parsed.get(); option->keyword != nullptr; ++option) {
    if (option->val != nullptr) options[option->keyword] = option->val;
  }
  return options;
}

// PostgreSQL's text cannot hold a zero byte, which an id in a request can. This keeps the order.
std::string Escaped(std::string_view text) {
  return absl::StrReplaceAll({text.data(), text.size()}, {{{"\0", 1}, "\1\1"}, {"\1", "\1\2"}});
}

std::string Unescaped(absl::string_view text) {
  return absl::StrReplaceAll(text, {{"\1\1", {"\0", 1}}, {"\1\2", "\1"}});
}

std::string WithNumberedParameters(const std::string& sql) {
  std::string numbered;
  int count = 0;
  for (const char c : sql) numbered += c == '?' ? absl::StrCat("$", ++count) : std::string{c};
  return numbered;
}

// Parameters as libpq takes them. Blobs are not copied.
struct Arguments {
  void operator()(Null /*null*/) { Add(kAny, nullptr, 0); }
  void operator()(int64_t number) {
    const uint64_t big_endian = htobe64(number);
    Keep(kInt8, std::string(reinterpret_cast<const char*>(&big_endian), sizeof big_endian));
  }
  void operator()(std::string_view text) { Keep(kText, Escaped(text)); }
  void operator()(Blob blob) {
    Add(kBytea, blob.bytes.empty() ? "" : blob.bytes.data(), blob.bytes.size());
  }

  void Keep(Oid type, std::string bytes) {
    const std::string& copy = kept.emplace_back(std::move(bytes));
    Add(type, copy.data(), copy.size());
  }
  void Add(Oid type, const char* value, size_t length) {
    types.push_back(type);
    values.push_back(value);
    lengths.push_back(static_cast<int>(length));
    formats.push_back(kBinary);
    total_length += length;
  }

  std::vector<Oid> types;
  std::vector<const char*> values;
  std::vector<int> lengths;
  std::vector<int> formats;
  std::deque<std::string> kept;
  size_t total_length = 0;
};

int64_t ReadInteger(absl::string_view big_endian) {
  uint64_t bits = (big_endian[0] & 0x80) != 0 ? ~uint64_t{0} : 0;
  for (const char byte : big_endian) bits = bits << CHAR_BIT | static_cast<unsigned char>(byte);
  return static_cast<int64_t>(bits);
}

absl::StatusOr<Cell> ReadCell(const PGresult* result, int column) {
  if (PQgetisnull(result, 0, column) != 0) return Cell{};
  const absl::string_view bytes(PQgetvalue(result, 0, column), PQgetlength(result, 0, column));
  switch (PQftype(result, column)) {
    case kBool:
    case kInt2:
    case kInt4:
    case kInt8:
      return Cell{.type = Cell::Type::kInteger, .number = ReadInteger(bytes)};
    case kName:
    case kText:
      return Cell{.type = Cell::Type::kText, .bytes = Unescaped(bytes)};
    case kBytea:
      return Cell{.type = Cell::Type::kBlob, .bytes = std::string{bytes}};
    default:
      return absl::InternalError(absl::StrCat("the column ", PQfname(result, column),
                                              " is not an integer, text or a blob"));
  }
}

absl::Status PassRow(const PGresult* result, RowSink sink) {
  Row row;
  for (int column = 0; column < PQnfields(result); ++column) {
    ASSIGN_OR_RETURN(row.emplace_back(), ReadCell(result, column));
  }
  return sink(std::move(row));
}

// From an SQLSTATE, whose first two characters are its class. libpq's own errors have none.
absl::StatusCode StatusCodeOf(std::string_view state) {
  using enum absl::StatusCode;
  if (state == "53100" || state == "53200" || state.starts_with("54")) return kResourceExhausted;
  if (state == "XX001" || state == "XX002") return kDataLoss;
  if (state == "22021") return kInvalidArgument;  // Not UTF-8.
  if (state == "42501" || state == "42P07" || state == "3F000") return kFailedPrecondition;
  for (const char* passing : {"08", "25", "40", "53", "55", "57", "58"}) {
    if (state.starts_with(passing)) return kUnavailable;
  }
  return state.empty() ? kUnavailable : kInternal;
}

class PostgresConnection final : public Connection {
 public:
  explicit PostgresConnection(PGconn* handle) : handle_(handle) {
    // By default libpq prints them.
    PQsetNoticeProcessor(
        handle_, [](void* /*unused*/, const char* /*notice*/) {}, nullptr);
  }
  ~PostgresConnection() override { PQfinish(handle_); }

  absl::Status Prepare() {
    return PQstatus(handle_) == CONNECTION_OK ? RunScript(kSettings) : ErrorOf(nullptr);
  }

  absl::Status Run(const std::string& sql, const SqlParameters& parameters, RowSink sink) override {
    Arguments arguments;
    for (const SqlParameter& parameter : parameters) std::visit(arguments, parameter);
    // PostgreSQL drops the connection on a longer message.
    if (arguments.total_length > 1'000'000'000) {
      return absl::ResourceExhaustedError("the store failed: a row would exceed 1 GB");
    }
    if (PQsendQueryParams(handle_, WithNumberedParameters(sql).c_str(), arguments.types.size(),
                          arguments.types.data(), arguments.values.data(), arguments.lengths.data(),
                          arguments.formats.data(), kBinary) == 0) {
      return ErrorOf(nullptr);
    }
    PQsetSingleRowMode(handle_);
    absl::Status status;
    while (const Result result{PQgetResult(handle_), PQclear}) {
      if (!status.ok()) continue;
      const bool is_row = PQresultStatus(result.get()) == PGRES_SINGLE_TUPLE;
      status = is_row ? PassRow(result.get(), sink) : StatusOf(result.get());
    }
    return status;
  }

  absl::Status RunScript(const std::string& statements) override {
    return StatusOf(Result(PQexec(handle_, statements.c_str()), PQclear).get());
  }

  bool Reset() override {
    if (PQstatus(handle_) != CONNECTION_OK || is_read_only_) return false;
    return PQtransactionStatus(handle_) == PQTRANS_IDLE || RunScript("ROLLBACK").ok();
  }

 private:
  absl::Status StatusOf(const PGresult* result) {
    const ExecStatusType type = PQresultStatus(result);
    return type == PGRES_COMMAND_OK || type == PGRES_TUPLES_OK ? absl::OkStatus() : ErrorOf(result);
  }

  absl::Status ErrorOf(const PGresult* result) {
    const char* given_state = PQresultErrorField(result, PG_DIAG_SQLSTATE);
    const std::string state = given_state != nullptr ? given_state : "";
    const char* primary = PQresultErrorField(result, PG_DIAG_MESSAGE_PRIMARY);
    std::string message = primary != nullptr ? primary : PQerrorMessage(handle_);
    message = message.substr(0, message.find('\n'));
    absl::Status status(StatusCodeOf(state), "the store failed: " + message);
    // A key that is taken or gone may be so by a write that this transaction cannot see.
    if (state.starts_with("40") || state.starts_with("23")) status.SetPayload(kConflictMark, {});
    if (state == "25006") is_read_only_ = true;
    return status;
  }

  PGconn* handle_;
  // After a failover the address may lead to a new primary, which only a new connection finds.
  bool is_read_only_ = false;
};

}  // namespace

absl::Status CheckPostgresUrl(const std::string& url) {
  if (Parse(url)) return absl::OkStatus();
  return absl::InvalidArgumentError(
      "it must be a URL like postgresql://USER:PASSWORD@HOST:5432/NAME, with only libpq's "
      "parameters, and with special characters percent-encoded");
}

absl::StatusOr<std::unique_ptr<Connection>> ConnectToPostgres(const std::string& url) {
  // The URL comes last, and so overrides the others. With these a host that has vanished is noticed
  // in half a minute, and a standby in a list of hosts is passed over.
  const std::array<const char*, 8> keys = {
      "fallback_application_name", "connect_timeout",      "keepalives_idle", "keepalives_interval",
      "tcp_user_timeout",          "target_session_attrs", "dbname",          nullptr};
  const std::array<const char*, 8> values = {"toponymd", "5",          "10",        "5",
                                             "30000",    "read-write", url.c_str(), nullptr};
  auto connection = std::make_unique<PostgresConnection>(
      PQconnectdbParams(keys.data(), values.data(), /*expand_dbname=*/1));
  RETURN_IF_ERROR(connection->Prepare());
  return connection;
}

std::string DescribePostgres(const std::string& url) {
  Options options = Parse(url).value_or(Options());
  return absl::StrCat("the PostgreSQL database ", Quoted(options["dbname"]), " on ",
                      Quoted(options["host"]));
}

bool IsConflict(const absl::Status& status) { return status.GetPayload(kConflictMark).has_value(); }

}  // namespace toponym::server
