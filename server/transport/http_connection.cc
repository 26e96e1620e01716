#include "server/transport/http_connection.h"

#include <poll.h>
#include <sys/socket.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>
#include <boost/beast/core/buffers_prefix.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/http/parser.hpp>
#include <boost/beast/http/read.hpp>
#include <boost/beast/http/string_body.hpp>
#include <boost/beast/http/write.hpp>

#include "server/base/refusal.h"
#include "server/base/sockets.h"

namespace toponym::server {
namespace {

namespace beast = boost::beast;
namespace http = beast::http;
using beast::error_code;
using Seconds = std::chrono::duration<double>;

constexpr std::chrono::seconds kLingerLimit(5);
constexpr double kLeastBytesPerSecond = 4096;
constexpr size_t kLargestHeader = 64 << 10;
constexpr size_t kReadSize = 64 << 10;
// A body up to this size is read before its sender is known, and outside the budget.
constexpr size_t kSmallBody = 64 << 10;

// A blocking stream for Beast that gives up on a slow peer, which Asio's own cannot. The peer has
// `patience` for each message, and wins time back only by moving bytes.
class TimedStream {
 public:
  TimedStream(int socket, Seconds patience, TlsSession* tls = nullptr)
      : socket_(socket), patience_(std::chrono::ceil<Clock::duration>(patience)), tls_(tls) {}

  void BeginMessage() { deadline_ = Clock::now() + patience_; }

  template <typename Buffers>
  size_t read_some(const Buffers& buffers, error_code& error) {
    const auto buffer = beast::buffers_front(buffers);
    const std::span bytes(static_cast<char*>(buffer.data()), buffer.size());
    return Count(
        tls_ ? tls_->ReceiveSome(bytes, deadline_) : ReceiveSome(socket_, bytes, deadline_), error);
  }

  // Gathers the many small pieces of a header, so that a short response is one packet.
  template <typename Buffers>
  size_t write_some(const Buffers& buffers, error_code& error) {
    const size_t size = boost::asio::buffer_copy(boost::asio::buffer(gathered_), buffers);
    return Write({gathered_.data(), size}, error);
  }

  bool WriteAll(std::string_view bytes) {
    BeginMessage();
    error_code error;
    while (!bytes.empty() && !error) bytes.remove_prefix(Write(bytes, error));
    return !error;
  }

  // Beast asks that the throwing forms are declared, and never calls them here.
  template <typename Buffers>
  size_t read_some(const Buffers& buffers);
  template <typename Buffers>
  size_t write_some(const Buffers& buffers);

 private:
  size_t Write(std::span<const char> bytes, error_code& error) {
    return Count(tls_ ? tls_->SendSome(bytes, deadline_) : SendSome(socket_, bytes, deadline_),
                 error);
  }

  size_t Count(const absl::StatusOr<size_t>& moved, error_code& error) {
    error = {};
    if (absl::IsDeadlineExceeded(moved.status())) error = boost::asio::error::timed_out;
    if (absl::IsUnavailable(moved.status())) error = boost::asio::error::eof;
    const Seconds won(moved.value_or(0) / kLeastBytesPerSecond);
    deadline_ =
        std::min(deadline_ + std::chrono::ceil<Clock::duration>(won), Clock::now() + patience_);
    return moved.value_or(0);
  }

  const int socket_;
  const Clock::duration patience_;
  TlsSession* const tls_;
  Deadline deadline_;
  std::array<char, kReadSize> gathered_;
};

// One body's part of the budget, for as long as it lives.
class Reservation {
 public:
  explicit Reservation(BodyBudget& budget) : budget_(budget) {}
  Reservation(const Reservation&) = delete;
  Reservation& operator=(const Reservation&) = delete;
  ~Reservation() { budget_ += held_; }

  bool GrowTo(int64_t size) {
    if (size <= static_cast<int64_t>(kSmallBody)) return true;
    return (budget_ -= size - std::exchange(held_, size)) >= 0;
  }

 private:
  BodyBudget& budget_;
  int64_t held_ = 0;
};

using Parser = http::request_parser<http::string_body>;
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
    return whole;
  });
  return chunked && whole && stream.WriteAll("0\r\n\r\n");
}

// For a request that was not read, pass an empty one. False if the connection is of no more use.
bool Send(TimedStream& stream, HttpResponse answer, const Request& request, bool keep_alive) {
  stream.BeginMessage();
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

HttpRequest HeadOf(const Request& request) {
  HttpRequest head{.verb = std::string{request.method_string()},
                   .target = std::string{request.target()}};
  for (const auto& field : request) {
    std::string& value = head.headers[absl::AsciiStrToLower(std::string{field.name_string()})];
    value.append(value.empty() ? "" : ", ").append(field.value());
  }
  return head;
}

bool MayBeLarge(const Parser& parser, const HttpRequest& head) {
  const auto is_encoding = [](const auto& header) {
    return header.first.ends_with("content-encoding") || header.first == "grpc-encoding";
  };
  return parser.chunked() || parser.content_length().value_or(0) > kSmallBody ||
         std::ranges::any_of(head.headers, is_encoding);
}

// Closing a socket with unread input resets it, and the peer would lose the answer.
void Linger(int socket) {
  shutdown(socket, SHUT_WR);
  const Deadline deadline = Clock::now() + kLingerLimit;
  std::array<char, kReadSize> discarded;
  while (Clock::now() < deadline && ReceiveSome(socket, discarded, deadline).ok()) continue;
}

class Connection {
 public:
  Connection(int socket, TlsSession* tls, const HttpGateway& gateway, BodyBudget& budget,
             std::stop_token stop)
      : socket_(socket),
        peer_(PeerOf(socket)),
        gateway_(gateway),
        budget_(budget),
        stop_(std::move(stop)),
        stream_(socket, gateway.options().idle_timeout, tls) {
    buffer_.reserve(kReadSize);
  }

  // False if the connection is of no more use.
  bool ServeRequest() {
    Parser parser;
    parser.header_limit(kLargestHeader);
    parser.body_limit(kLargestRequest);
    error_code error;
    stream_.BeginMessage();
    http::read_header(stream_, buffer_, parser, error);
    HttpRequest request = HeadOf(parser.get());
    if (error) return Fail(request, error);
    if (MayBeLarge(parser, request)) {
      if (auto refusal = gateway_.Screen(request)) return EndWith(*std::move(refusal));
    }
    if (beast::iequals(request.Header("expect"), "100-continue")) {
      Send(stream_, {.status = 100}, Request(), /*keep_alive=*/true);
    }
    Reservation memory(budget_);
    while (!parser.is_done()) {
      http::read_some(stream_, buffer_, parser, error);
      if (error) return Fail(request, error);
      if (memory.GrowTo(parser.get().body().size())) continue;
      const absl::Status busy = PastLimit(
          "TOO_MANY_UPLOADS", "the server holds too many large requests. Try again shortly.");
      return EndWith(gateway_.Refuse(request, busy, 429));
    }
    request.body = std::move(parser.get().body());
    request.peer = peer_;
    request.client_has_left = [this] { return PeerHasClosed(); };
    const bool keep_alive = parser.get().keep_alive();
    return Send(stream_, gateway_.Handle(std::move(request)), parser.get(), keep_alive) &&
           keep_alive;
  }

 private:
  // A server that is stopping shuts the socket's input itself.
  bool PeerHasClosed() const {
    return AwaitEvents(socket_, POLLRDHUP, Clock::now()) && !stop_.stop_requested();
  }

  bool Fail(const HttpRequest& head, const error_code& error) {
    if (error == http::error::end_of_stream || error == boost::asio::error::timed_out) return false;
    if (error == http::error::body_limit) return EndWith(gateway_.Refuse(head, TooLarge(), 413));
    const char* const hint = gateway_.options().tls ? ". This port does not take gRPC."
                                                    : ". This port takes neither TLS nor gRPC.";
    return EndWith(ErrorResponse(
        absl::InvalidArgumentError("the request is not valid HTTP/1.1: " + error.message() + hint),
        error == http::error::header_limit ? 431 : 400));
  }

  bool EndWith(HttpResponse refusal) {
    Send(stream_, std::move(refusal), Request(), /*keep_alive=*/false);
    Linger(socket_);
    return false;
  }

  const int socket_;
  const std::string peer_;
  const HttpGateway& gateway_;
  BodyBudget& budget_;
  const std::stop_token stop_;
  TimedStream stream_;
  beast::flat_buffer buffer_;
};

}  // namespace

void ServeHttpConnection(int socket, const HttpGateway& gateway, BodyBudget& budget,
                         const std::stop_token& stop) {
  const TransportOptions& options = gateway.options();
  std::optional<TlsSession> tls;
  if (options.tls) {
    const Deadline deadline = DeadlineIn(options.idle_timeout);
    if (const absl::Status status = tls.emplace(*options.tls, socket).Accept(deadline);
        !status.ok()) {
      if (absl::IsInvalidArgument(status)) TurnAway(socket, ErrorResponse(status));
      return Linger(socket);
    }
  }
  Connection connection(socket, tls ? &*tls : nullptr, gateway, budget, stop);
  while (connection.ServeRequest()) continue;
}

void TurnAway(int socket, HttpResponse response) {
  TimedStream stream(socket, kLingerLimit);
  Send(stream, std::move(response), Request(), /*keep_alive=*/false);
}

}  // namespace toponym::server
