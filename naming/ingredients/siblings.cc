#include "naming/ingredients/siblings.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

#include "naming/ranges.h"

namespace toponym::naming {
namespace {

using Neighbours = std::vector<Neighbour>;
using Pieces = std::vector<Neighbours>;

constexpr size_t kTokenLength = 3;
constexpr size_t kMostPieces = 6, kLeastOfOnePiece = 2, kMostOfOnePiece = 4;
constexpr char kNoNeighbour[] = "-", kMore[] = "more";

std::string TokenOf(const std::string& key, Mark mark) {
  return Digest(absl::StrCat(key, " ", static_cast<int>(mark))).substr(0, kTokenLength);
}

size_t CountHaving(const Pieces& pieces, Neighbour neighbour) {
  return std::ranges::count_if(pieces, [&](const auto& one) { return Contains(one, neighbour); });
}

// A later feature that touches one piece of a face alone has only trimmed it.
bool OnlyTrims(const Complex& complex, const Shortlist& shortlist, const Pieces& pieces,
               const Carrier& carrier) {
  if (shortlist.kind == Kind::kEdge || carrier.rank <= complex[shortlist.sides[0].front()].rank) {
    return false;
  }
  const auto is_of_it = [&](Neighbour one) { return complex[one.carrier].body == carrier.body; };
  const auto touches_it = [&](const auto& piece) { return std::ranges::any_of(piece, is_of_it); };
  return std::ranges::count_if(pieces, touches_it) < 2;
}

bool SetsApart(const Pieces& pieces, Neighbour neighbour) {
  if (neighbour.mark <= Mark::kAtEnd) return CountHaving(pieces, neighbour) < pieces.size();
  const Neighbour opposite{neighbour.carrier, Opposite(neighbour.mark)};
  return std::ranges::any_of(pieces, [&](const Neighbours& piece) {
    return Contains(piece, opposite) && !Contains(piece, neighbour);
  });
}

// Those of its neighbours that the fewest others have, and of these the earliest. What only trims
// it is the last resort.
Neighbours MostTelling(const Complex& complex, const Shortlist& shortlist, const Pieces& pieces,
                       Neighbours own) {
  const auto only_trims = [&](Neighbour one) {
    return OnlyTrims(complex, shortlist, pieces, complex[one.carrier]);
  };
  std::erase_if(own, [&](Neighbour one) { return !SetsApart(pieces, one); });
  const size_t framing = own.size() - std::ranges::count_if(own, only_trims);
  std::ranges::stable_sort(own, {}, [&](Neighbour one) {
    return std::tuple(only_trims(one), CountHaving(pieces, one), complex[one.carrier].rank);
  });
  own.resize(std::min(own.size(), std::clamp(framing, kLeastOfOnePiece, kMostOfOnePiece)));
  return own;
}

}  // namespace

std::optional<Siblings> SiblingsOf(const Complex& complex, const Shortlist& shortlist,
                                   const Pieces& pieces) {
  const std::span listed(pieces.data(), std::min(pieces.size(), kMostPieces));
  Neighbours telling;
  for (const Neighbours& piece : listed) {
    for (Neighbour one : MostTelling(complex, shortlist, pieces, piece)) AddOnce(telling, one);
  }
  const auto signature_of = [&](const Neighbours& piece) {
    Signature signature;
    for (Neighbour one : piece) {
      if (Contains(telling, one)) signature.push_back(TokenOf(complex[one.carrier].key, one.mark));
    }
    SortUnique(signature);
    return signature;
  };
  Siblings siblings{{signature_of(pieces.front())}, listed.size() < pieces.size()};
  for (size_t i = 1; i < pieces.size(); ++i) {
    Signature signature = signature_of(pieces[i]);
    if (signature == siblings.signatures.front()) return std::nullopt;
    if (i < listed.size()) siblings.signatures.push_back(std::move(signature));
  }
  std::sort(siblings.signatures.begin() + 1, siblings.signatures.end());
  return siblings;
}

Signature TokensOf(const Complex& complex, const std::vector<Border>& borders) {
  Signature tokens;
  for (const Border& border : borders) {
    const auto [id, mark] = border.neighbour;
    tokens.push_back(TokenOf(complex[id].key, mark));
    for (const std::string& alias : complex[id].aliases) tokens.push_back(TokenOf(alias, mark));
  }
  SortUnique(tokens);
  return tokens;
}

Clause WriteSiblings(const Siblings& siblings) {
  Clause clause = {kAmong};
  for (const Signature& signature : siblings.signatures) {
    clause.push_back(signature.empty() ? kNoNeighbour : absl::StrJoin(signature, ""));
  }
  if (siblings.has_more) clause.emplace_back(kMore);
  return clause;
}

std::optional<Siblings> ReadSiblings(const Clause& clause) {
  Siblings siblings{.has_more = clause.back() == kMore};
  const size_t count = clause.size() - (siblings.has_more ? 2 : 1);
  if (count < 2 || count > kMostPieces) return std::nullopt;
  for (const std::string& word : std::span(clause).subspan(1, count)) {
    Signature& signature = siblings.signatures.emplace_back();
    if (word == kNoNeighbour) continue;
    if (word.size() % kTokenLength != 0 || !std::ranges::all_of(word, absl::ascii_isalnum) ||
        word.size() > kTokenLength * kMostOfOnePiece * kMostPieces) {
      return std::nullopt;
    }
    signature = absl::StrSplit(word, absl::ByLength(kTokenLength));
    SortUnique(signature);
  }
  return siblings;
}

std::string ExplainSiblings(const Siblings& siblings) {
  return absl::StrCat("of ", siblings.has_more ? "more than " : "", siblings.signatures.size(),
                      " pieces, it is the one whose neighbours are most like those that it had");
}

}  // namespace toponym::naming
