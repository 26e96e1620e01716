// An error as each protocol writes it. All give the same details: a `google.rpc.ErrorInfo`, and a
// `google.rpc.BadRequest` if the error cites a field.
#ifndef TOPONYM_SERVER_TRANSPORT_ERRORS_H_
#define TOPONYM_SERVER_TRANSPORT_ERRORS_H_

#include <string>

#include <absl/status/status.h>

namespace toponym::server {

// Connect's `{"code", "message", "details"}`, and the HTTP status that goes with it.
std::string ConnectErrorJson(const absl::Status& error);
int HttpStatusOf(absl::StatusCode code);

// For gRPC and gRPC-Web. The message is cut so that the two fit the trailers that clients accept.
struct GrpcError {
  explicit GrpcError(const absl::Status& error);

  std::string message;
  std::string details;  // A binary `google.rpc.Status`.
};

// The block of header lines with which gRPC-Web ends a response.
std::string GrpcWebTrailers(const absl::Status& status);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_TRANSPORT_ERRORS_H_
