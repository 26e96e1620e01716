// What the fuzz targets demand, beyond what the sanitizers do.
#ifndef TOPONYM_TESTS_FUZZ_CHECKS_H_
#define TOPONYM_TESTS_FUZZ_CHECKS_H_

#include <utf8proc.h>

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string_view>

namespace toponym::fuzz {

// libFuzzer saves the input of a run that aborts.
inline void Require(bool holds, const char* claim) {
  if (holds) return;
  std::fprintf(stderr, "It is not true that %s.\n", claim);
  std::abort();
}

// A message that is not UTF-8 cannot be sent in a protobuf string.
inline bool IsUtf8(std::string_view text) {
  while (!text.empty()) {
    utf8proc_int32_t letter = 0;
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
    const utf8proc_ssize_t length = utf8proc_iterate(bytes, std::ssize(text), &letter);
    if (length <= 0) return false;
    text.remove_prefix(length);
  }
  return true;
}

inline void RequireReadable(std::string_view message, std::string_view input) {
  Require(!message.empty(), "there is a message");
  Require(IsUtf8(message) || !IsUtf8(input), "the message is UTF-8 where the input is");
}

}  // namespace toponym::fuzz

#endif  // TOPONYM_TESTS_FUZZ_CHECKS_H_
