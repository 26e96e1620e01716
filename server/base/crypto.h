// Ids that cannot be guessed, and digests that cannot be made to collide.
#ifndef TOPONYM_SERVER_BASE_CRYPTO_H_
#define TOPONYM_SERVER_BASE_CRYPTO_H_

#include <string>
#include <string_view>

namespace toponym::server {

// 128 random bits, in hexadecimal.
std::string RandomId();

// SHA-256, in hexadecimal.
std::string Digest(std::string_view content);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_BASE_CRYPTO_H_
