#include "server/workers/channel.h"

#include <poll.h>
#include <sys/socket.h>

#include <climits>
#include <cstring>

#include "server/base/status.h"

namespace toponym::server {
namespace {

// Both ends are on one machine, so byte order is no concern.
struct Header {
  Frame::Type type;
  uint32_t size;
};

constexpr size_t kLargestPayload = INT_MAX;  // Protobuf's own limit.

}  // namespace

absl::Status Channel::Send(Frame::Type type, std::string_view payload, Deadline deadline) {
  if (payload.size() > kLargestPayload) return absl::ResourceExhaustedError("frame over 2 GiB");
  const Header header{type, static_cast<uint32_t>(payload.size())};
  RETURN_IF_ERROR(Write({reinterpret_cast<const char*>(&header), sizeof header}, deadline));
  return Write(payload, deadline);
}

absl::StatusOr<Frame> Channel::Receive(Deadline deadline) {
  Header header{};
  ASSIGN_OR_RETURN(const std::string header_bytes, Read(sizeof header, deadline));
  std::memcpy(&header, header_bytes.data(), sizeof header);
  if (header.size > kLargestPayload) return absl::DataLossError("garbled frame");
  ASSIGN_OR_RETURN(std::string payload, Read(header.size, deadline));
  return Frame{header.type, std::move(payload)};
}

bool Channel::AwaitInput(Deadline deadline) const {
  return AwaitEvents(socket_.get(), POLLIN, deadline);
}

bool Channel::PeerIsGone() const { return AwaitEvents(socket_.get(), POLLRDHUP, Clock::now()); }

void Channel::Shutdown() { shutdown(socket_.get(), SHUT_RDWR); }

absl::Status Channel::Write(std::string_view bytes, Deadline deadline) {
  while (!bytes.empty()) {
    ASSIGN_OR_RETURN(const size_t sent, SendSome(socket_.get(), bytes, deadline));
    bytes.remove_prefix(sent);
  }
  return absl::OkStatus();
}

absl::StatusOr<std::string> Channel::Read(size_t size, Deadline deadline) {
  std::string bytes(size, '\0');
  for (std::span<char> rest(bytes); !rest.empty();) {
    ASSIGN_OR_RETURN(const size_t received, ReceiveSome(socket_.get(), rest, deadline));
    rest = rest.subspan(received);
  }
  return bytes;
}

std::string EncodeError(const absl::Status& error) {
  return static_cast<char>(error.code()) + MessageOf(error);
}

absl::Status DecodeError(const std::string& payload) {
  if (payload.empty() || payload[0] == 0) return absl::InternalError("garbled error from a worker");
  return {static_cast<absl::StatusCode>(payload[0]), payload.substr(1)};
}

}  // namespace toponym::server
