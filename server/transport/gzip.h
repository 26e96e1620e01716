// The gzip format, by zlib.
#ifndef TOPONYM_SERVER_TRANSPORT_GZIP_H_
#define TOPONYM_SERVER_TRANSPORT_GZIP_H_

#include <string>
#include <string_view>

#include <absl/status/statusor.h>

namespace toponym::server {

// Quick rather than small: a response waits for it.
std::string Gzip(std::string_view bytes);

// Stops with RESOURCE_EXHAUSTED as soon as the result is larger than a request may be.
absl::StatusOr<std::string> Gunzip(std::string_view compressed);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_TRANSPORT_GZIP_H_
