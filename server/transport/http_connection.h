// HTTP/1.1 on one socket. The only code that includes Beast.
#ifndef TOPONYM_SERVER_TRANSPORT_HTTP_CONNECTION_H_
#define TOPONYM_SERVER_TRANSPORT_HTTP_CONNECTION_H_

#include <atomic>
#include <cstdint>
#include <stop_token>

#include "server/transport/http_gateway.h"

namespace toponym::server {

// How many more bytes of large request bodies all connections together may hold.
using BodyBudget = std::atomic<int64_t>;

// Answers requests until the peer closes, is too slow or breaks the protocol. The caller closes
// `socket`, and may shut it down from another thread to end this early, after requesting `stop`.
void ServeHttpConnection(int socket, const HttpGateway& gateway, BodyBudget& budget,
                         const std::stop_token& stop);

// Sends `response` without reading a request, and without TLS.
void TurnAway(int socket, HttpResponse response);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_TRANSPORT_HTTP_CONNECTION_H_
