#include "server/transport/gzip.h"

#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <new>

#include <absl/cleanup/cleanup.h>

#include "server/transport/method.h"

namespace toponym::server {
namespace {

constexpr int kGzipWindow = MAX_WBITS + 16;  // zlib's way to ask for gzip's header.
constexpr int kDefaultMemoryLevel = 8;

z_stream Reading(std::string_view bytes) {
  z_stream stream{};
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = bytes.size();
  return stream;
}

// Appends what one call of `deflate` or `inflate` gives, and returns its code.
int Step(int (*convert)(z_stream*, int), int flush, z_stream& stream, std::string& output) {
  std::array<char, 16 << 10> piece;
  stream.next_out = reinterpret_cast<Bytef*>(piece.data());
  stream.avail_out = piece.size();
  const int code = convert(&stream, flush);
  output.append(piece.data(), piece.size() - stream.avail_out);
  return code;
}

}  // namespace

std::string Gzip(std::string_view bytes) {
  z_stream stream = Reading(bytes);
  if (deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, kGzipWindow, kDefaultMemoryLevel,
                   Z_DEFAULT_STRATEGY) != Z_OK) {
    throw std::bad_alloc();
  }
  const absl::Cleanup end = [&] { deflateEnd(&stream); };
  std::string compressed;
  while (Step(deflate, Z_FINISH, stream, compressed) == Z_OK) continue;
  return compressed;
}

absl::StatusOr<std::string> Gunzip(std::string_view compressed) {
  z_stream stream = Reading(compressed);
  if (inflateInit2(&stream, kGzipWindow) != Z_OK) throw std::bad_alloc();
  const absl::Cleanup end = [&] { inflateEnd(&stream); };
  std::string bytes;
  while (true) {
    const int code = Step(inflate, Z_NO_FLUSH, stream, bytes);
    if (bytes.size() > kLargestRequest) return TooLarge();
    if (code == Z_STREAM_END) {
      if (stream.avail_in == 0) return bytes;
      inflateReset(&stream);  // Another member follows.
    } else if (code != Z_OK) {
      return absl::InvalidArgumentError("the request is said to be gzip, and is damaged or is not");
    }
  }
}

}  // namespace toponym::server
