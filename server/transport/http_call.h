// A call over HTTP/1.1, in the Connect protocol or in gRPC-Web. The content type says which, and
// none of those is one that a web form can send.
#ifndef TOPONYM_SERVER_TRANSPORT_HTTP_CALL_H_
#define TOPONYM_SERVER_TRANSPORT_HTTP_CALL_H_

#include <absl/status/status.h>

#include "server/transport/http_message.h"
#include "server/transport/method.h"

namespace toponym::server {

// `method` must outlive the response, whose stream may be what runs it.
HttpResponse AnswerCall(const Method& method, HttpRequest request);

// The error as the request's protocol writes it. The request needs no body.
HttpResponse RefuseCall(const Method& method, const HttpRequest& request,
                        const absl::Status& error);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_TRANSPORT_HTTP_CALL_H_
