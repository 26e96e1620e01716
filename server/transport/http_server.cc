#include "server/transport/http_server.h"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>

#include <cerrno>
#include <exception>
#include <utility>

#include <absl/strings/str_cat.h>

#include "server/base/log.h"
#include "server/base/status.h"

namespace toponym::server {
namespace {

// How long a peer has to take its last answer when the server stops.
constexpr std::chrono::seconds kFarewellLimit(2);
// Errors of `accept`, such as too many open files, do not pass at once.
constexpr std::chrono::milliseconds kPauseAfterError(100);

}  // namespace

HttpServer::HttpServer(Listener listener, const Methods& methods, Pages pages,
                       TransportOptions options)
    : listener_(std::move(listener)),
      gateway_(methods, listener_.endpoint, std::move(pages), std::move(options)),
      acceptor_([this](const std::stop_token& stop) { AcceptUntilStopped(stop); }) {}

HttpServer::~HttpServer() {
  acceptor_.request_stop();
  shutdown(listener_.socket.get(), SHUT_RDWR);
  acceptor_.join();

  std::unique_lock lock(mutex_);
  const auto all_closed = [this] { return open_sockets_.empty(); };
  for (const int socket : open_sockets_) shutdown(socket, SHUT_RD);
  closed_.wait_for(lock, kFarewellLimit, all_closed);
  for (const int socket : open_sockets_) shutdown(socket, SHUT_RDWR);
  closed_.wait(lock, all_closed);
}

void HttpServer::AcceptUntilStopped(const std::stop_token& stop) {
  while (true) {
    FileDescriptor socket(accept4(listener_.socket.get(), nullptr, nullptr, SOCK_CLOEXEC));
    const int error = errno;
    if (stop.stop_requested()) return;
    if (socket.is_open()) {
      Admit(std::move(socket), stop);
    } else if (error != EINTR && error != ECONNABORTED) {
      LogWarning(MessageOf(SystemError("cannot accept a connection", error)));
      std::this_thread::sleep_for(kPauseAfterError);
    }
  }
}

void HttpServer::Admit(FileDescriptor socket, const std::stop_token& stop) {
  const int fd = socket.get();
  const int on = 1;
  setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
  const std::lock_guard lock(mutex_);
  const TransportOptions& options = gateway_.options();
  if (std::ssize(open_sockets_) >= options.most_connections) {
    if (options.tls) return;  // To say why would take a handshake.
    return TurnAway(fd, ErrorResponse(absl::UnavailableError(absl::StrCat(
                            "the server already has ", options.most_connections, " connections"))));
  }
  try {
    std::thread(&HttpServer::Serve, this, std::move(socket), stop).detach();
    open_sockets_.insert(fd);
  } catch (const std::system_error& error) {
    LogWarning(absl::StrCat("cannot start a thread for a connection: ", error.what()));
  }
}

void HttpServer::Serve(FileDescriptor socket, const std::stop_token& stop) {
  try {
    ServeHttpConnection(socket.get(), gateway_, budget_, stop);
  } catch (const std::exception& error) {
    LogError(absl::StrCat("dropped a connection: ", error.what()));
  }
  const std::lock_guard lock(mutex_);
  open_sockets_.erase(socket.get());
  closed_.notify_all();
}

}  // namespace toponym::server
