#include "server/transport/endpoint.h"

#include <sys/socket.h>
#include <sys/un.h>

#include <algorithm>
#include <filesystem>

#include <absl/strings/match.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_cat.h>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/local/stream_protocol.hpp>

#include "server/base/status.h"

namespace toponym::server {
namespace {

namespace asio = boost::asio;
using asio::ip::tcp;
using boost::system::error_code;

// Where the colon before the port is, or npos.
size_t PortColon(const std::string& authority) {
  const size_t last = authority.find_last_of(":]");
  return last != std::string::npos && authority[last] == ':' ? last : std::string::npos;
}

absl::StatusOr<std::string> LookUp(const std::string& host) {
  asio::io_context context;
  error_code error;
  const auto found = tcp::resolver(context).resolve(host, "0", tcp::resolver::flags(), error);
  if (error)
    return absl::InvalidArgumentError("cannot find " + Quoted(host) + ": " + error.message());
  const auto ipv4 = std::find_if(found.begin(), found.end(), [](const auto& entry) {
    return entry.endpoint().address().is_v4();
  });
  return (ipv4 != found.end() ? ipv4 : found.begin())->endpoint().address().to_string();
}

}  // namespace

absl::StatusOr<Endpoint> Endpoint::Resolve(const std::string& text) {
  Endpoint endpoint{.host = HostOf(text)};
  const size_t colon = PortColon(text);
  uint32_t port = 0;
  const bool stray_colon = absl::StrContains(endpoint.host, ':') && !text.starts_with('[');
  if (endpoint.host.empty() || stray_colon || colon == std::string::npos ||
      !absl::SimpleAtoi(text.substr(colon + 1), &port) || port > UINT16_MAX) {
    return absl::InvalidArgumentError(Quoted(text) + " is not HOST:PORT, such as 127.0.0.1:8080");
  }
  endpoint.port = port;
  ASSIGN_OR_RETURN(endpoint.ip, LookUp(endpoint.host));
  return endpoint;
}

std::string Endpoint::ToString() const {
  return absl::StrCat(absl::StrContains(ip, ':') ? "[" + ip + "]" : ip, ":", port);
}

bool Endpoint::IsLoopback() const { return IsLoopbackHost(ip); }

absl::StatusOr<Listener> Listener::Open(const Endpoint& endpoint) {
  try {
    asio::io_context context;
    tcp::acceptor acceptor(context, {asio::ip::make_address(endpoint.ip), endpoint.port});
    Listener listener{.endpoint = endpoint};
    listener.endpoint.port = acceptor.local_endpoint().port();
    listener.socket = FileDescriptor(acceptor.release());
    return listener;
  } catch (const boost::system::system_error& error) {
    return SystemError("cannot listen on " + endpoint.ToString(), error.code().value());
  }
}

bool IsLoopbackHost(const std::string& host) {
  if (absl::EndsWithIgnoreCase("." + host, ".localhost")) return true;
  error_code error;
  const asio::ip::address address = asio::ip::make_address(host, error);
  return !error && address.is_loopback();
}

std::string HostOf(const std::string& authority) {
  const std::string host = authority.substr(0, PortColon(authority));
  return host.starts_with('[') && host.ends_with(']') ? host.substr(1, host.size() - 2) : host;
}

std::string PeerOf(int socket) {
  tcp::endpoint peer;
  socklen_t size = peer.capacity();
  if (getpeername(socket, peer.data(), &size) != 0) return "";
  return Endpoint{.ip = peer.address().to_string(), .port = peer.port()}.ToString();
}

absl::Status CheckSocketPathIsFree(const std::string& path) {
  namespace fs = std::filesystem;
  const auto refuse = [&](const std::string& cause) {
    return absl::InvalidArgumentError("cannot listen on " + Quoted(path) + ": " + cause);
  };
  constexpr size_t kLongestPath = sizeof(sockaddr_un::sun_path) - 1;
  if (path.empty() || path.size() > kLongestPath) {
    return refuse(absl::StrCat("a socket's path has 1 to ", kLongestPath, " bytes"));
  }
  std::error_code ignored;
  if (!fs::is_directory(fs::absolute(path, ignored).parent_path(), ignored)) {
    return refuse("its folder does not exist");
  }
  if (!fs::exists(path, ignored)) return absl::OkStatus();
  if (!fs::is_socket(path, ignored)) return refuse("a file that is no socket is in the way");
  asio::io_context context;
  error_code error;
  asio::local::stream_protocol::socket(context).connect(path, error);
  return error ? absl::OkStatus() : refuse("another program listens there");
}

}  // namespace toponym::server
