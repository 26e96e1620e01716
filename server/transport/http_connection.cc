#include "server/transport/http_connection.h"

#include <poll.h>
#include <sys/socket.h>

#include <array>
#include <utility>

#include <absl/strings/str_cat.h>
#include <boost/beast/core/buffers_prefix.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/http/parser.hpp>
#include <boost/beast/http/read.hpp>
#include <boost/beast/http/string_body.hpp>
#include <boost/beast/http/write.hpp>

#include "server/base/sockets.h"

namespace toponym::server {
namespace {

namespace beast = boost::beast;
namespace http = beast::http;
using beast::error_code;

constexpr std::chrono::seconds kSilenceLimit(120);
constexpr std::chrono::seconds kLingerLimit(5);
constexpr size_t kLargestHeader = 64 << 10;
constexpr size_t kReadSize = 64 << 10;

// A blocking stream for Beast that gives up on a silent peer, which Asio's own cannot.
class TimedStream {
 public:
  explicit TimedStream(int socket, std::stop_token stop = {})
      : socket_(socket), stop_(std::move(stop)) {}

  template <typename Buffers>
  size_t read_some(const Buffers& buffers, error_code& error) {
    const auto buffer = beast::buffers_front(buffers);
    const std::span bytes(static_cast<char*>(buffer.data()), buffer.size());
    return Count(ReceiveSome(socket_, bytes, Clock::now() + kSilenceLimit), error);
  }

  // Gathers the many small pieces of a header, so that a short response is one packet.
  template <typename Buffers>
  size_t write_some(const Buffers& buffers, error_code& error) {
    const size_t size = boost::asio::buffer_copy(boost::asio::buffer(gathered_), buffers);
    return Count(SendSome(socket_, {gathered_.data(), size}, Clock::now() + kSilenceLimit), error);
  }

  bool WriteAll(std::string_view bytes) {
    error_code error;
    while (!bytes.empty() && !error) {
      bytes.remove_prefix(Count(SendSome(socket_, bytes, Clock::now() + kSilenceLimit), error));
    }
    return !error;
  }

  // A server that is stopping shuts the socket's input itself.
  bool PeerHasClosed() const {
    return AwaitEvents(socket_, POLLRDHUP, Clock::now()) && !stop_.stop_requested();
  }

  // Beast asks that the throwing forms are declared, and never calls them here.
  template <typename Buffers>
  size_t read_some(const Buffers& buffers);
  template <typename Buffers>
  size_t write_some(const Buffers& buffers);

 private:
  static size_t Count(const absl::StatusOr<size_t>& moved, error_code& error) {
    error = {};
    if (absl::IsDeadlineExceeded(moved.status())) error = boost::asio::error::timed_out;
    if (absl::IsUnavailable(moved.status())) error = boost::asio::error::eof;
    return moved.value_or(0);
  }

  int socket_;
  std::stop_token stop_;
  std::array<char, kReadSize> gathered_;
};

using Request = http::request<http::string_body>;
using Response = http::response<http::string_body>;

// HTTP/1.0 has no chunks, so there the end of the connection is the end of the body.
bool SendStream(TimedStream& stream, Response& head, const HttpResponse& answer) {
  const bool chunked = head.version() >= 11;
  head.chunked(chunked);
  if (!chunked) head.keep_alive(false);
  http::response_serializer<http::string_body> serializer(head);
  error_code error;
  http::write_header(stream, serializer, error);
  if (error) return false;
  bool whole = true;
  answer.stream([&](const std::string& piece) {
    whole = whole &&
            stream.WriteAll(chunked ? absl::StrCat(absl::Hex(piece.size()), "\r\n", piece, "\r\n")
                                    : piece);
    // A write alone would show that only the next time.
    return whole && !stream.PeerHasClosed();
  });
  return chunked && whole && stream.WriteAll("0\r\n\r\n");
}

// For a request that was not read, pass an empty one. False if the connection is of no more use.
bool Send(TimedStream& stream, HttpResponse answer, const Request& request, bool keep_alive) {
  Response response;
  response.result(answer.status);
  response.version(request.version());
  response.keep_alive(keep_alive);
  for (const auto& [name, value] : answer.headers) response.set(name, value);
  if (answer.stream) return SendStream(stream, response, answer);
  if (answer.status >= 200) response.content_length(answer.body.size());
  if (request.method() != http::verb::head) response.body() = std::move(answer.body);
  error_code error;
  http::write(stream, response, error);
  return !error;
}

error_code Receive(TimedStream& stream, beast::flat_buffer& buffer, Request& request) {
  http::request_parser<http::string_body> parser;
  parser.header_limit(kLargestHeader);
  parser.body_limit(kLargestRequest);
  error_code error;
  http::read_header(stream, buffer, parser, error);
  if (!error && beast::iequals(parser.get()[http::field::expect], "100-continue")) {
    Send(stream, {.status = 100}, Request(), /*keep_alive=*/true);
  }
  if (!error) http::read(stream, buffer, parser, error);
  if (!error) request = parser.release();
  return error;
}

HttpRequest TakeFields(Request& request) {
  return {.verb = std::string(request.method_string()),
          .target = std::string(request.target()),
          .host = std::string(request[http::field::host]),
          .content_type = std::string(request[http::field::content_type]),
          .content_encoding = std::string(request[http::field::content_encoding]),
          .connect_protocol_version = std::string(request["Connect-Protocol-Version"]),
          .body = std::move(request.body())};
}

HttpResponse Refusal(const error_code& error) {
  if (error == http::error::body_limit) {
    return ErrorResponse(absl::ResourceExhaustedError(absl::StrCat("the request is larger than ",
                                                                   kLargestRequest >> 20, " MiB")),
                         413);
  }
  return ErrorResponse(
      absl::InvalidArgumentError("the request is not valid HTTP/1.1: " + error.message() +
                                 ". This port takes neither TLS nor gRPC."),
      error == http::error::header_limit ? 431 : 400);
}

// Closing a socket with unread input resets it, and the peer would lose the answer.
void Linger(int socket) {
  shutdown(socket, SHUT_WR);
  const Deadline deadline = Clock::now() + kLingerLimit;
  std::array<char, kReadSize> discarded;
  while (Clock::now() < deadline && ReceiveSome(socket, discarded, deadline).ok()) continue;
}

}  // namespace

void ServeHttpConnection(int socket, const ConnectGateway& gateway, const std::stop_token& stop) {
  TimedStream stream(socket, stop);
  beast::flat_buffer buffer;
  buffer.reserve(kReadSize);
  while (true) {
    Request request;
    if (const error_code error = Receive(stream, buffer, request)) {
      if (error == http::error::end_of_stream || error == boost::asio::error::timed_out) return;
      TurnAway(socket, Refusal(error));
      return Linger(socket);
    }
    const bool keep_alive = request.keep_alive();
    HttpResponse response = gateway.Handle(TakeFields(request));
    if (!Send(stream, std::move(response), request, keep_alive) || !keep_alive) return;
  }
}

void TurnAway(int socket, HttpResponse response) {
  TimedStream stream(socket);
  Send(stream, std::move(response), Request(), /*keep_alive=*/false);
}

}  // namespace toponym::server
