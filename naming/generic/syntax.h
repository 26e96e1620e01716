// The text of a name that rests on no history.
//
//   name   = stem ["{" clause {", " clause} "}"]
//   stem   = ["aux-"] kind ":" ("*" | carrier {"|" carrier})
//   clause = ["not "] keyword {" " word} [" " name]
//
//   vertex:c|l{+}
//   face:*{sides -c +l}
//   edge:a{from +b to -b, ends-at vertex:a|b{is end=north}}
//
// "aux-" marks an inessential entity, and "*" is space itself. Each clause is a fact that one
// ingredient states. The syntax is frozen: stored names must resolve in all later releases.
#ifndef TOPONYM_NAMING_GENERIC_SYNTAX_H_
#define TOPONYM_NAMING_GENERIC_SYNTAX_H_

#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

namespace toponym::naming::generic {

// No name that is given out exceeds these.
inline constexpr size_t kMostBytes = 65536;
inline constexpr int kMostClauses = 1024;
inline constexpr int kMostDepth = 32;

// The last clause of a name that several entities share, with their number.
inline constexpr char kAlike[] = "alike";

struct Pattern {
  struct Clause {
    bool negated = false;
    std::string words;
    // None or one.
    std::vector<Pattern> other;
  };

  bool essential = true;
  int dimension = 0;
  // As they stand in the text.
  std::string carriers;
  std::vector<Clause> clauses;
};

// INVALID_ARGUMENT says what is wrong with the text. Space round it is ignored.
absl::StatusOr<Pattern> ParsePattern(std::string_view text);

// "vertex", "edge", "face" or "solid".
const char* KindWord(int dimension);

std::string FormatStem(bool essential, int dimension, const std::string& carriers);
std::string FormatName(const std::string& stem, const std::vector<std::string>& clauses);

// An author's text as a word of a name. No two give the same word, and none starts with a sign.
std::string Word(const std::string& text);

// "+word", "-word" or "word".
std::string Signed(int sign, const std::string& word);

// Joins words. Of many, only the first few are kept, with "#" and a digest of all.
std::string Abridge(std::vector<std::string> words, const char* separator);

// Ids, in order, as they stand in a stem.
std::string JoinCarriers(const std::vector<std::string>& ids);

}  // namespace toponym::naming::generic

#endif  // TOPONYM_NAMING_GENERIC_SYNTAX_H_
