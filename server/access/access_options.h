// How callers are known, and what each may use.
#ifndef TOPONYM_SERVER_ACCESS_ACCESS_OPTIONS_H_
#define TOPONYM_SERVER_ACCESS_ACCESS_OPTIONS_H_

#include <chrono>
#include <filesystem>

namespace toponym::server {

struct AccessOptions {
  // Holds a secret that acts as an admin's token, and is in no store.
  std::filesystem::path admin_token_file;
  // For each token, on each replica.
  int calls_per_minute = 120'000;
  int calls_at_once = 256;
  // For each user.
  int storage_mib = 102'400;
  int sessions = 100'000;
  // A session that is not used for this long is deleted. Zero keeps it for ever.
  std::chrono::duration<double> session_expiry{0};
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_ACCESS_ACCESS_OPTIONS_H_
