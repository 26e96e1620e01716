// The record of who changed what. An entry is made of chosen fields, never of a whole request, so
// no secret and no content can get into it.
#ifndef TOPONYM_SERVER_ACCESS_AUDIT_LOG_H_
#define TOPONYM_SERVER_ACCESS_AUDIT_LOG_H_

#include <string>

#include <absl/status/statusor.h>
#include <google/protobuf/message.h>

#include "server/store/database.h"
#include "server/store/store.h"
#include "toponym/v1/access.pb.h"

namespace toponym::server {

// Takes from a request or a response what it says of the thing that is changed.
void NoteSubject(const google::protobuf::Message& message, v1::AuditEntry& entry);

class AuditLog {
 public:
  explicit AuditLog(Database& database) : database_(database) {}

  // Adds the time and the current call's user to `subject`. It also goes to the server's log, and
  // only there if the store fails: the write that it tells of cannot be taken back.
  void Record(const std::string& method, const absl::Status& outcome, v1::AuditEntry subject) const;

  absl::StatusOr<Page<v1::AuditEntry>> List(PageRange range) const;

 private:
  Database& database_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_ACCESS_AUDIT_LOG_H_
