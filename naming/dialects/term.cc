#include "naming/dialects/term.h"

#include <algorithm>
#include <utility>

#include <absl/strings/ascii.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::naming::dialects {
namespace {

constexpr int kMaxDepth = 32;
constexpr std::string_view kOpening = "([{", kClosing = ")]}";

char Closing(char opening) { return kClosing[kOpening.find(opening)]; }

bool IsInWord(char c) {
  return !absl::ascii_isspace(c) && c != ',' && !Contains(kOpening, c) && !Contains(kClosing, c);
}

class Parser {
 public:
  explicit Parser(std::string_view text) : text_(text) {}

  absl::StatusOr<Term> ParseAll() {
    ASSIGN_OR_RETURN(Term term, Parse(0));
    if (SkipSpace()) return Expected("the end");
    return term;
  }

 private:
  absl::StatusOr<Term> Parse(int depth) {
    if (depth > kMaxDepth) {
      return absl::InvalidArgumentError(absl::StrCat("it nests deeper than ", kMaxDepth));
    }
    Term term;
    for (SkipSpace(); at_ < text_.size() && IsInWord(text_[at_]); ++at_) term.word += text_[at_];
    if (!SkipSpace() || !Contains(kOpening, text_[at_])) {
      if (term.word.empty()) return Expected("a word or a list");
      return term;
    }
    term.bracket = text_[at_++];
    const char closing = Closing(term.bracket);
    if (Take(closing)) return term;
    do {
      ASSIGN_OR_RETURN(term.items.emplace_back(), Parse(depth + 1));
    } while (Take(','));
    if (!Take(closing)) return Expected(std::string("a comma or ") + closing);
    return term;
  }

  // Whether any text is left.
  bool SkipSpace() {
    while (at_ < text_.size() && absl::ascii_isspace(text_[at_])) ++at_;
    return at_ < text_.size();
  }

  bool Take(char c) {
    const bool is_next = SkipSpace() && text_[at_] == c;
    if (is_next) ++at_;
    return is_next;
  }

  absl::Status Expected(const std::string& what) const {
    return absl::InvalidArgumentError(absl::StrCat("expected ", what, " at byte ", at_ + 1));
  }

  std::string_view text_;
  size_t at_ = 0;
};

}  // namespace

std::optional<int> Term::Integer() const {
  int value = 0;
  if (bracket != 0 || !absl::SimpleAtoi(word, &value)) return std::nullopt;
  return value;
}

absl::StatusOr<Term> ParseTerm(std::string_view text) { return Parser(text).ParseAll(); }

std::string Format(const Term& term) {
  if (term.bracket == 0) return term.word;
  std::vector<std::string> items;
  items.reserve(term.items.size());
  for (const Term& item : term.items) items.push_back(Format(item));
  return term.word + List(term.bracket, std::move(items));
}

std::string List(char opening, std::vector<std::string> items) {
  if (opening == '{') std::ranges::sort(items);
  return opening + absl::StrJoin(items, ", ") + Closing(opening);
}

}  // namespace toponym::naming::dialects
