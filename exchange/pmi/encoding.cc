#include "exchange/pmi/encoding.h"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstdint>
#include <optional>

#include <absl/strings/str_format.h>

namespace toponym::pmi {
namespace {

using Code = std::uint32_t;

constexpr Code kLastCode = 0x10FFFF, kReplacement = 0xFFFD;
constexpr Code kHighSurrogates = 0xD800, kLowSurrogates = 0xDC00, kSurrogates = 0x400;
// The least code that needs one more byte.
constexpr std::array<Code, 3> kLonger = {0x80, 0x800, 0x10000};

bool IsCharacter(Code code) {
  return code <= kLastCode && code - kHighSurrogates >= 2 * kSurrogates;
}

void Append(Code code, std::string& utf8) {
  if (!IsCharacter(code)) code = kReplacement;
  const auto more = static_cast<int>(std::ranges::upper_bound(kLonger, code) - kLonger.begin());
  utf8 += static_cast<char>(more == 0 ? code : (0xFF80U >> more) | (code >> (6 * more)));
  for (int i = more - 1; i >= 0; --i) utf8 += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3F));
}

// Takes one character of UTF-8, or else one byte.
Code TakeCharacter(std::string_view& text) {
  const auto first = static_cast<unsigned char>(text.front());
  const size_t length = std::countl_one(first);
  Code code = first & (0xFFU >> length);
  bool is_valid = length >= 2 && length <= 4 && length <= text.size();
  for (size_t i = 1; is_valid && i < length; ++i) {
    is_valid = (text[i] & 0xC0) == 0x80;
    code = (code << 6) | (text[i] & 0x3F);
  }
  is_valid = is_valid && code >= kLonger[length - 2] && IsCharacter(code);
  text.remove_prefix(is_valid ? length : 1);
  return is_valid ? code : first;
}

bool Take(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

std::optional<Code> TakeHex(std::string_view& text, size_t digits) {
  Code code = 0;
  if (text.size() < digits ||
      std::from_chars(text.data(), text.data() + digits, code, 16).ptr != text.data() + digits) {
    return std::nullopt;
  }
  text.remove_prefix(digits);
  return code;
}

// Some programs write UTF-16 here, with its surrogates.
void TakeRun(std::string_view& text, size_t digits, std::string& utf8) {
  while (std::optional<Code> code = TakeHex(text, digits)) {
    if (*code - kHighSurrogates < kSurrogates) {
      const Code low = TakeHex(text, digits).value_or(0) - kLowSurrogates;
      if (low < kSurrogates) code = kLonger.back() + (*code - kHighSurrogates) * kSurrogates + low;
    }
    Append(*code, utf8);
  }
  Take(text, "\\X0\\");
}

}  // namespace

std::string Encode(std::string_view utf8) {
  std::string content;
  while (!utf8.empty()) {
    const Code code = TakeCharacter(utf8);
    if (code >= kLonger.back()) {
      absl::StrAppendFormat(&content, "\\X4\\%08X\\X0\\", code);
    } else if (code > '~') {
      absl::StrAppendFormat(&content, "\\X2\\%04X\\X0\\", code);
    } else if (code < ' ' || code == '\'' || code == ';') {
      absl::StrAppendFormat(&content, "\\X\\%02X", code);
    } else {
      content.append(code == '\\' ? 2 : 1, static_cast<char>(code));
    }
  }
  return content;
}

std::string Decode(std::string_view content) {
  std::string utf8;
  while (!content.empty()) {
    if (Take(content, "''")) {
      utf8 += '\'';
    } else if (Take(content, "\\\\")) {
      utf8 += '\\';
    } else if (Take(content, "\\X2\\")) {
      TakeRun(content, 4, utf8);
    } else if (Take(content, "\\X4\\")) {
      TakeRun(content, 8, utf8);
    } else if (Take(content, "\\X\\")) {
      Append(TakeHex(content, 2).value_or(kReplacement), utf8);
    } else if (content.size() > 3 && Take(content, "\\S\\")) {
      Append(TakeCharacter(content) | 0x80, utf8);
    } else {
      Append(TakeCharacter(content), utf8);
    }
  }
  return utf8;
}

}  // namespace toponym::pmi
