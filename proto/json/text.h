// Turns the bytes of a text file, as editors save it, into UTF-8.
#ifndef TOPONYM_PROTO_JSON_TEXT_H_
#define TOPONYM_PROTO_JSON_TEXT_H_

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>

namespace toponym::json {

// Takes UTF-8 and UTF-16, and drops a byte-order mark. UTF-16 without a mark must start with an
// ASCII character. Anything else is INVALID_ARGUMENT with the place: no code page is guessed.
absl::StatusOr<std::string> DecodeText(std::string_view bytes);

// Removes the first character from UTF-8 text. Removes nothing if it starts with no valid one.
std::optional<char32_t> ConsumeCharacter(std::string_view& text);

// "line 3, column 14" for a byte offset in UTF-8 text. Columns count characters.
std::string DescribePosition(std::string_view text, size_t offset);

// The start of UTF-8 text on one line, short enough for a message.
std::string Shorten(std::string_view text);

// The same in quotes.
std::string Excerpt(std::string_view text);

}  // namespace toponym::json

#endif  // TOPONYM_PROTO_JSON_TEXT_H_
