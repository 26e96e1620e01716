#include "server/store/write_once.h"

#include <memory>

#include <absl/cleanup/cleanup.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/strip.h>
#include <google/protobuf/descriptor.h>
#include <google/protobuf/util/time_util.h>

#include "server/base/crypto.h"
#include "server/store/store.h"

namespace toponym::server {
namespace {

using google::protobuf::Message;

// Digests, so that their size is fixed.
struct Receipt {
  std::string id;
  std::string request;
};

// That of the call which this thread is serving.
thread_local const Receipt* owed = nullptr;

int64_t MicrosecondsNow() {
  return google::protobuf::util::TimeUtil::TimestampToMicroseconds(Now());
}

std::unique_ptr<Message> NewResponseTo(const Message& request) {
  const std::string name =
      absl::StrCat(absl::StripSuffix(request.GetTypeName(), "Request"), "Response");
  const auto* type =
      google::protobuf::DescriptorPool::generated_pool()->FindMessageTypeByName(name);
  return std::unique_ptr<Message>(
      google::protobuf::MessageFactory::generated_factory()->GetPrototype(type)->New());
}

// Null if there is none.
absl::StatusOr<std::unique_ptr<Message>> EarlierResponse(Database& database, const Receipt& receipt,
                                                         const Message& request) {
  ASSIGN_OR_RETURN(
      const Rows rows,
      database.Select("SELECT request, response FROM receipts WHERE id = ?", {receipt.id}));
  if (rows.empty()) return nullptr;
  if (rows[0][0].bytes != receipt.request) {
    return InvalidField("Idempotency-Key", "it was used for another request. Give each its own.");
  }
  std::unique_ptr<Message> response = NewResponseTo(request);
  if (response->ParseFromString(rows[0][1].bytes)) return response;
  return absl::DataLossError("the request was applied before, and its response is damaged on disk");
}

std::string BytesWithoutSecret(const Message& response) {
  const auto* secret = response.GetDescriptor()->FindFieldByName("secret");
  if (secret == nullptr) return response.SerializeAsString();
  const std::unique_ptr<Message> copy(response.New());
  copy->CopyFrom(response);
  copy->GetReflection()->ClearField(copy.get(), secret);
  return copy->SerializeAsString();
}

// A hundred at a time, and apart from the write, with which it would make others conflict.
absl::Status DropOldReceipts(Database& database) {
  const int64_t oldest = MicrosecondsNow() - std::chrono::microseconds(kReceiptLifetime).count();
  constexpr char kOld[] = "SELECT id FROM receipts WHERE create_time < ? LIMIT 100";
  ASSIGN_OR_RETURN(const Rows old, database.Select(kOld, {oldest}));
  if (old.empty()) return absl::OkStatus();
  return database.Write([&](Transaction& db) {
    return db.Execute(absl::StrCat("DELETE FROM receipts WHERE id IN (", kOld, ")"), {oldest});
  });
}

}  // namespace

absl::Status WriteOnce(Database& database, const RequestId& id, const Message& request,
                       absl::FunctionRef<absl::Status()> serve,
                       absl::FunctionRef<absl::Status(const Message&)> replay) {
  if (id.key.empty()) return serve();
  const Receipt receipt{.id = Digest(Digest(id.user) + id.key),
                        .request = Digest(request.GetTypeName() + Digest(StableBytes(request)))};
  DropOldReceipts(database).IgnoreError();
  ASSIGN_OR_RETURN(std::unique_ptr<Message> earlier, EarlierResponse(database, receipt, request));
  if (earlier) return replay(*earlier);

  owed = &receipt;
  const absl::Cleanup settle = [] { owed = nullptr; };
  absl::Status status = serve();
  if (status.ok()) return status;
  // It may have failed just because the first sending was still on its way, and got in before.
  ASSIGN_OR_RETURN(earlier, EarlierResponse(database, receipt, request));
  return earlier ? replay(*earlier) : status;
}

absl::Status Commit(Database& database, const Message& response,
                    absl::FunctionRef<absl::Status()> change) {
  if (owed == nullptr) return change();
  return database.Write([&](Transaction& db) -> absl::Status {
    ASSIGN_OR_RETURN(const int64_t earlier,
                     db.QueryNumber("SELECT count(*) FROM receipts WHERE id = ?", {owed->id}));
    if (earlier != 0) return absl::AlreadyExistsError("this request has been applied already");
    RETURN_IF_ERROR(change());
    return db.Execute(
        "INSERT INTO receipts (id, request, response, create_time) VALUES (?, ?, ?, ?)",
        {owed->id, owed->request, Blob{BytesWithoutSecret(response)}, MicrosecondsNow()});
  });
}

}  // namespace toponym::server
