#include "server/base/crypto.h"

#include <openssl/sha.h>
#include <unistd.h>

#include <array>
#include <span>
#include <stdexcept>

#include <absl/strings/escaping.h>

namespace toponym::server {
namespace {

std::string Hex(std::span<const unsigned char> bytes) {
  return absl::BytesToHexString({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
}

}  // namespace

std::string RandomId() {
  std::array<unsigned char, 16> bytes{};
  if (getentropy(bytes.data(), bytes.size()) != 0) {
    throw std::runtime_error("the system gives no random numbers");
  }
  return Hex(bytes);
}

std::string Digest(std::string_view content) {
  std::array<unsigned char, SHA256_DIGEST_LENGTH> bytes{};
  SHA256(reinterpret_cast<const unsigned char*>(content.data()), content.size(), bytes.data());
  return Hex(bytes);
}

}  // namespace toponym::server
