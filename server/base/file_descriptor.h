// Owns an open file or socket.
#ifndef TOPONYM_SERVER_BASE_FILE_DESCRIPTOR_H_
#define TOPONYM_SERVER_BASE_FILE_DESCRIPTOR_H_

#include <unistd.h>

#include <utility>

namespace toponym::server {

class FileDescriptor {
 public:
  FileDescriptor() = default;
  // Takes what `open`, `socket` or `accept` returned, which may be their failure.
  explicit FileDescriptor(int fd) : fd_(fd) {}
  FileDescriptor(FileDescriptor&& other) noexcept : fd_(std::exchange(other.fd_, -1)) {}
  FileDescriptor& operator=(FileDescriptor&& other) noexcept {
    std::swap(fd_, other.fd_);
    return *this;
  }
  ~FileDescriptor() {
    if (is_open()) close(fd_);
  }

  bool is_open() const { return fd_ >= 0; }
  int get() const { return fd_; }

 private:
  int fd_ = -1;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_BASE_FILE_DESCRIPTOR_H_
