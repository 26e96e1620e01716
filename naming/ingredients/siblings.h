// A piece among its siblings: what bordered each of them when the name was given, three letters to
// a neighbour. An edit can take away the few neighbours that a name spells out, but it seldom makes
// one piece look more like another than like itself.
//
//   among 4k2m9x 7qq1zz      the piece had the neighbours 4k2 and m9x, and its one rival two others
#ifndef TOPONYM_NAMING_INGREDIENTS_SIBLINGS_H_
#define TOPONYM_NAMING_INGREDIENTS_SIBLINGS_H_

#include <optional>
#include <string>
#include <vector>

#include "naming/borders.h"

namespace toponym::naming {

inline constexpr char kAmong[] = "among";

// The tokens of some neighbours, sorted.
using Signature = std::vector<std::string>;

struct Siblings {
  // The piece's own comes first.
  std::vector<Signature> signatures;
  // Of many rivals, only the nearest are listed.
  bool has_more = false;
};

// `pieces` has the neighbours of the piece, then those of its rivals, the nearest first. None if a
// rival has the same as the piece.
std::optional<Siblings> SiblingsOf(const Complex& complex, const Shortlist& shortlist,
                                   const std::vector<std::vector<Neighbour>>& pieces);

// All the tokens that a signature may have for these borders.
Signature TokensOf(const Complex& complex, const std::vector<Border>& borders);

Clause WriteSiblings(const Siblings& siblings);
std::optional<Siblings> ReadSiblings(const Clause& clause);
std::string ExplainSiblings(const Siblings& siblings);

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_SIBLINGS_H_
