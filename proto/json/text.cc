#include "proto/json/text.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_format.h>

namespace toponym::json {
namespace {

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";
constexpr char32_t kHighSurrogates = 0xD800;
constexpr char32_t kLowSurrogates = 0xDC00;

bool IsHighSurrogate(char32_t unit) { return (unit & ~0x3FF) == kHighSurrogates; }
bool IsLowSurrogate(char32_t unit) { return (unit & ~0x3FF) == kLowSurrogates; }
bool IsSurrogate(char32_t unit) { return IsHighSurrogate(unit) || IsLowSurrogate(unit); }
bool IsContinuation(char byte) { return (byte & 0xC0) == 0x80; }

absl::Status BadText(std::string_view text, size_t offset, const std::string& cause) {
  return absl::InvalidArgumentError(
      absl::StrCat(DescribePosition(text, offset), ": ", cause, ". Save the text as UTF-8."));
}

void AppendCharacter(char32_t character, std::string& text) {
  std::array<uint8_t, 4> bytes;
  text.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(character, bytes.data()));
}

std::optional<std::endian> Utf16Order(std::string_view bytes) {
  if (bytes.size() < 2) return std::nullopt;
  if (bytes.starts_with("\xFF\xFE") || bytes[1] == 0) return std::endian::little;
  if (bytes.starts_with("\xFE\xFF") || bytes[0] == 0) return std::endian::big;
  return std::nullopt;
}

std::optional<char32_t> ConsumeUtf16Unit(std::string_view& bytes, std::endian order) {
  if (bytes.size() < 2) return std::nullopt;
  const auto first = static_cast<uint8_t>(bytes[0]);
  const auto second = static_cast<uint8_t>(bytes[1]);
  bytes.remove_prefix(2);
  return order == std::endian::big ? first << 8 | second : second << 8 | first;
}

std::optional<char32_t> ConsumeUtf16Character(std::string_view& bytes, std::endian order) {
  const std::optional<char32_t> high = ConsumeUtf16Unit(bytes, order);
  if (!high || !IsSurrogate(*high)) return high;
  const std::optional<char32_t> low = ConsumeUtf16Unit(bytes, order);
  if (!low || !IsHighSurrogate(*high) || !IsLowSurrogate(*low)) return std::nullopt;
  return 0x10000 + ((*high - kHighSurrogates) << 10) + (*low - kLowSurrogates);
}

absl::StatusOr<std::string> FromUtf16(std::string_view bytes, std::endian order) {
  std::string text;
  text.reserve(bytes.size() / 2);
  while (!bytes.empty()) {
    const std::optional<char32_t> character = ConsumeUtf16Character(bytes, order);
    if (!character) return BadText(text, text.size(), "half a UTF-16 character");
    AppendCharacter(*character, text);
  }
  return text;
}

absl::StatusOr<std::string> FromUtf8(std::string_view text) {
  while (text.starts_with(kUtf8Mark)) text.remove_prefix(kUtf8Mark.size());
  for (std::string_view rest = text; !rest.empty();) {
    if (rest[0] != 0 && ConsumeCharacter(rest)) continue;
    return BadText(text, text.size() - rest.size(),
                   absl::StrFormat("the byte 0x%02X is not valid in UTF-8 text",
                                   static_cast<uint8_t>(rest[0])));
  }
  return std::string(text);
}

}  // namespace

absl::StatusOr<std::string> DecodeText(std::string_view bytes) {
  const std::optional<std::endian> order = Utf16Order(bytes);
  if (!order) return FromUtf8(bytes);
  const absl::StatusOr<std::string> text = FromUtf16(bytes, *order);
  return text.ok() ? FromUtf8(*text) : text;
}

std::optional<char32_t> ConsumeCharacter(std::string_view& text) {
  int32_t character = 0;
  const auto length =
      utf8proc_iterate(reinterpret_cast<const uint8_t*>(text.data()), std::ssize(text), &character);
  if (length <= 0) return std::nullopt;
  text.remove_prefix(length);
  return character;
}

std::string DescribePosition(std::string_view text, size_t offset) {
  const std::string_view before = text.substr(0, offset);
  const std::string_view line = before.substr(before.rfind('\n') + 1);
  return absl::StrCat("line ", 1 + std::ranges::count(before, '\n'), ", column ",
                      1 + line.size() - std::ranges::count_if(line, IsContinuation));
}

std::string Shorten(std::string_view text) {
  constexpr int kMaxCharacters = 40;
  const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
  std::string_view rest = line;
  for (int i = 0; i < kMaxCharacters; ++i) ConsumeCharacter(rest);
  std::string shown(line.substr(0, line.size() - rest.size()));
  return shown.size() == text.size() ? shown : shown + "...";
}

std::string Excerpt(std::string_view text) { return absl::StrCat("\"", Shorten(text), "\""); }

}  // namespace toponym::json
