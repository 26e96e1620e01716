#include "naming/generic/syntax.h"

#include <algorithm>
#include <array>

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <absl/strings/strip.h>

#include "naming/name.h"
#include "naming/status_macros.h"

namespace toponym::naming::generic {
namespace {

constexpr std::array kKinds = {"vertex", "edge", "face", "solid"};
constexpr char kInessential[] = "aux-";

bool IsInWord(char c) {
  return absl::ascii_isalnum(c) || static_cast<unsigned char>(c) >= 0x80 ||
         std::string_view("_-%+=/|#*").find(c) != std::string_view::npos;
}

class Parser {
 public:
  explicit Parser(absl::string_view text) : size_(text.size()), rest_(text) {}

  absl::StatusOr<Pattern> Whole() {
    ASSIGN_OR_RETURN(Pattern pattern, Name(0));
    if (!rest_.empty()) return Expected("the end");
    return pattern;
  }

 private:
  absl::Status Expected(const char* what) const {
    return absl::InvalidArgumentError(
        absl::StrCat("expected ", what, " at byte ", size_ - rest_.size() + 1));
  }

  bool Skip(const char* text) { return absl::ConsumePrefix(&rest_, text); }

  size_t WordLength() const { return std::ranges::find_if_not(rest_, IsInWord) - rest_.begin(); }
  bool IsAtName() const { return rest_.substr(WordLength(), 1) == ":"; }

  absl::StatusOr<std::string> TakeWord() {
    const std::string word(rest_.substr(0, WordLength()));
    if (word.empty()) return Expected("a word");
    rest_.remove_prefix(word.size());
    return word;
  }

  absl::StatusOr<Pattern> Name(int depth) {
    if (depth > kMostDepth) return absl::InvalidArgumentError("it is nested too deeply");
    Pattern pattern{.essential = !Skip(kInessential)};
    while (pattern.dimension < std::ssize(kKinds) && !Skip(kKinds[pattern.dimension])) {
      ++pattern.dimension;
    }
    if (pattern.dimension == std::ssize(kKinds)) return Expected("vertex, edge, face or solid");
    if (!Skip(":")) return Expected("\":\"");
    ASSIGN_OR_RETURN(pattern.carriers, TakeWord());
    if (!Skip("{")) return pattern;
    do {
      ASSIGN_OR_RETURN(pattern.clauses.emplace_back(), Clause(depth));
    } while (Skip(", "));
    if (!Skip("}")) return Expected("\"}\"");
    return pattern;
  }

  absl::StatusOr<Pattern::Clause> Clause(int depth) {
    if (++clauses_ > kMostClauses) return absl::InvalidArgumentError("it has too many clauses");
    Pattern::Clause clause{.negated = Skip("not ")};
    ASSIGN_OR_RETURN(clause.words, TakeWord());
    while (clause.other.empty() && Skip(" ")) {
      if (IsAtName()) {
        ASSIGN_OR_RETURN(clause.other.emplace_back(), Name(depth + 1));
      } else {
        ASSIGN_OR_RETURN(const std::string word, TakeWord());
        absl::StrAppend(&clause.words, " ", word);
      }
    }
    return clause;
  }

  size_t size_;
  absl::string_view rest_;
  int clauses_ = 0;
};

}  // namespace

absl::StatusOr<Pattern> ParsePattern(std::string_view text) {
  if (text.size() > kMostBytes) return absl::InvalidArgumentError("it is too long");
  return Parser(absl::StripAsciiWhitespace({text.data(), text.size()})).Whole();
}

const char* KindWord(int dimension) { return kKinds[dimension]; }

std::string FormatStem(bool essential, int dimension, const std::string& carriers) {
  return absl::StrCat(essential ? "" : kInessential, KindWord(dimension), ":", carriers);
}

std::string FormatName(const std::string& stem, const std::vector<std::string>& clauses) {
  return clauses.empty() ? stem : absl::StrCat(stem, "{", absl::StrJoin(clauses, ", "), "}");
}

std::string Word(const std::string& text) {
  const std::string word = EscapeId(text);
  return word.starts_with('-') ? "%2D" + word.substr(1) : word;
}

std::string Signed(int sign, const std::string& word) {
  if (sign == 0) return word;
  return (sign > 0 ? "+" : "-") + word;
}

std::string Abridge(std::vector<std::string> words, const char* separator) {
  constexpr size_t kMostInFull = 6, kKept = 4;
  std::string all = absl::StrJoin(words, separator);
  if (words.size() <= kMostInFull) return all;
  words.resize(kKept);
  words.push_back("#" + Digest(all));
  return absl::StrJoin(words, separator);
}

std::string JoinCarriers(const std::vector<std::string>& ids) {
  std::vector<std::string> words(ids.size());
  std::ranges::transform(ids, words.begin(), Word);
  return ids.empty() ? "*" : Abridge(std::move(words), "|");
}

}  // namespace toponym::naming::generic
