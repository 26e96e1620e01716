// The socket between the server and one worker. A frame is a type, a length and that many bytes.
//
//   worker: kReady    server: kJob    worker: kProgress ... kProgress, then kResult or kError
#ifndef TOPONYM_SERVER_WORKERS_CHANNEL_H_
#define TOPONYM_SERVER_WORKERS_CHANNEL_H_

#include <cstdint>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>

#include "server/base/file_descriptor.h"
#include "server/base/sockets.h"

namespace toponym::server {

// Where a worker finds its end. The geometry kernel prints to standard output, so that will not do.
inline constexpr int kWorkerChannelFd = 3;
// The exit code of a worker that has reached its memory cap.
inline constexpr int kOutOfMemoryExitCode = 12;

struct Frame {
  enum class Type : uint32_t {
    kReady = 1,  // Empty.
    kJob,        // A `Job`.
    kProgress,   // A feature's id, as `Evaluator::Progress` gives it.
    kResult,     // A `JobResult`.
    kError,      // One byte of status code, then the message.
  };

  Type type;
  std::string payload;
};

// Calls are DEADLINE_EXCEEDED if they are not through in time, UNAVAILABLE if the peer is gone.
class Channel {
 public:
  explicit Channel(FileDescriptor socket) : socket_(std::move(socket)) {}

  absl::Status Send(Frame::Type type, std::string_view payload,
                    Deadline deadline = Deadline::max());
  absl::StatusOr<Frame> Receive(Deadline deadline = Deadline::max());

  // False if by then `Receive` would still have nothing to start on.
  bool AwaitInput(Deadline deadline) const;
  bool PeerIsGone() const;

  // Makes this and all later calls fail. Any thread may call it.
  void Shutdown();

 private:
  absl::Status Write(std::string_view bytes, Deadline deadline);
  absl::StatusOr<std::string> Read(size_t size, Deadline deadline);

  FileDescriptor socket_;
};

std::string EncodeError(const absl::Status& error);
absl::Status DecodeError(const std::string& payload);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_WORKERS_CHANNEL_H_
