// HTTP/1.1 on one socket. The only code that includes Beast.
#ifndef TOPONYM_SERVER_TRANSPORT_HTTP_CONNECTION_H_
#define TOPONYM_SERVER_TRANSPORT_HTTP_CONNECTION_H_

#include <stop_token>

#include "server/transport/connect_gateway.h"

namespace toponym::server {

// Answers requests until the peer closes, falls silent or breaks the protocol. The caller closes
// `socket`, and may shut it down from another thread to end this early, after
// requesting `stop`.
void ServeHttpConnection(int socket, const ConnectGateway& gateway, const std::stop_token& stop);

// Sends `response` without reading a request.
void TurnAway(int socket, HttpResponse response);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_TRANSPORT_HTTP_CONNECTION_H_
