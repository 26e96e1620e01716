#include "naming/ingredient.h"

#include <absl/strings/numbers.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

namespace toponym::naming {

absl::Status Garbled(const Clause& clause) {
  return absl::InvalidArgumentError(
      absl::StrCat("the evidence \"", absl::StrJoin(clause, " "), "\" makes no sense here"));
}

std::optional<int> ReadOrdinal(const std::string& word, size_t count) {
  int number = 0;
  if (!absl::SimpleAtoi(word, &number) || number < 1 || static_cast<size_t>(number) > count) {
    return std::nullopt;
  }
  return number - 1;
}

std::string WriteOrdinal(size_t index) { return absl::StrCat(index + 1); }

std::string SideText(const Name& name, const std::string& ordinal) {
  const std::optional<int> side = ReadOrdinal(ordinal, name.sides.size());
  return side ? Format(name.sides[*side]) : "side " + ordinal;
}

}  // namespace toponym::naming
