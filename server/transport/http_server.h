// Accepts HTTP connections, and gives each a thread: a call that waits for geometry then holds up
// no other.
#ifndef TOPONYM_SERVER_TRANSPORT_HTTP_SERVER_H_
#define TOPONYM_SERVER_TRANSPORT_HTTP_SERVER_H_

#include <condition_variable>
#include <mutex>
#include <set>
#include <thread>

#include "server/transport/endpoint.h"
#include "server/transport/http_connection.h"
#include "server/transport/http_gateway.h"
#include "server/transport/method.h"

namespace toponym::server {

class HttpServer {
 public:
  // Serves at once. `methods` must outlive this.
  HttpServer(Listener listener, const Methods& methods, Pages pages = {},
             TransportOptions options = {});
  // Waits for the calls in progress, and sends their answers.
  ~HttpServer();

  const Endpoint& endpoint() const { return listener_.endpoint; }

 private:
  void AcceptUntilStopped(const std::stop_token& stop);
  void Admit(FileDescriptor socket, const std::stop_token& stop);
  void Serve(FileDescriptor socket, const std::stop_token& stop);

  const Listener listener_;
  const HttpGateway gateway_;
  BodyBudget budget_ = 4 * kLargestRequest;

  std::mutex mutex_;
  std::condition_variable closed_;
  std::set<int> open_sockets_;  // Each is owned by its connection's thread.
  std::jthread acceptor_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_TRANSPORT_HTTP_SERVER_H_
