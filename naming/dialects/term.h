// Words and bracketed lists: the syntax that most of the papers' forms share.
//
//   term = word | [word] open [term {"," term}] close
//
// A word is anything but space, commas and the three kinds of bracket.
#ifndef TOPONYM_NAMING_DIALECTS_TERM_H_
#define TOPONYM_NAMING_DIALECTS_TERM_H_

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

namespace toponym::naming::dialects {

// The longest text that any form reads.
inline constexpr size_t kMaxTextBytes = size_t{256} * 1024;

struct Term {
  std::string word;
  // The opening bracket, or 0 for a bare word.
  char bracket = 0;
  std::vector<Term> items;

  // Whether it is a list in such brackets, with no word before it.
  bool IsList(char opening) const { return word.empty() && bracket == opening; }
  bool IsList(char opening, size_t size) const { return IsList(opening) && items.size() == size; }
  // None unless it is a bare integer, with or without a sign.
  std::optional<int> Integer() const;
};

// INVALID_ARGUMENT says where the text goes wrong. Nesting is limited, and with it all recursion.
absl::StatusOr<Term> ParseTerm(std::string_view text);

// One spelling for each term: ", " between items, and those in braces sorted.
std::string Format(const Term& term);

// Formatted items in brackets, spelled likewise.
std::string List(char opening, std::vector<std::string> items);

}  // namespace toponym::naming::dialects

#endif  // TOPONYM_NAMING_DIALECTS_TERM_H_
