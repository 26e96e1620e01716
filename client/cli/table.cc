#include "client/cli/table.h"

#include <utf8proc.h>

#include <algorithm>
#include <cstdint>
#include <optional>

#include <absl/strings/str_format.h>

#include "proto/json/text.h"

namespace toponym::cli {
namespace {

constexpr size_t kGap = 2;

size_t Width(std::string_view text) {
  size_t width = 0;
  while (const std::optional<char32_t> character = json::ConsumeCharacter(text)) {
    width += utf8proc_charwidth(*character);
  }
  return width;
}

std::vector<size_t> ColumnWidths(const std::vector<Row>& rows) {
  std::vector<size_t> widths;
  for (const Row& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (size_t i = 0; i + 1 < row.size(); ++i) {
      widths[i] = std::max(widths[i], Width(Printable(row[i])));
    }
  }
  return widths;
}

}  // namespace

std::string FormatTable(const std::vector<Row>& rows) {
  const std::vector<size_t> widths = ColumnWidths(rows);
  std::string text;
  for (const Row& row : rows) {
    std::string line;
    for (size_t i = 0; i < row.size(); ++i) {
      const std::string cell = Printable(row[i]);
      line += cell;
      if (i + 1 < row.size()) line.append(widths[i] - Width(cell) + kGap, ' ');
    }
    text += line.erase(line.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

std::string Printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const char* const start = text.data();
    const std::optional<char32_t> character = json::ConsumeCharacter(text);
    if (!character) text.remove_prefix(1);
    if (character && utf8proc_category(*character) != UTF8PROC_CATEGORY_CC) {
      shown.append(start, text.data());
    } else {
      const uint32_t code = character.value_or(static_cast<uint8_t>(*start));
      absl::StrAppendFormat(&shown, "\\x%02X", code);
    }
  }
  return shown;
}

}  // namespace toponym::cli
