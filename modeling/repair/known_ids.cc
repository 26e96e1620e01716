#include "modeling/repair/known_ids.h"

#include <algorithm>

namespace toponym::modeling {

KnownIds::KnownIds(const v1::Document& document) {
  for (const v1::Match& match : document.matches()) matches_.emplace(match.feature(), match);
}

const std::string& KnownIds::Of(const std::string& feature, const std::string& curve) const {
  for (auto [one, last] = matches_.equal_range(feature); one != last; ++one) {
    if (one->second.curve() == curve && !one->second.shared()) return one->second.known_as();
  }
  return curve.empty() ? feature : curve;
}

bool KnownIds::IsLent(const std::string& feature, const std::string& curve) const {
  return std::ranges::any_of(matches_, [&](const auto& entry) {
    const v1::Match& match = entry.second;
    if (match.shared() || match.curve().empty() != curve.empty()) return false;
    if (curve.empty()) return match.known_as() == feature && match.feature() != feature;
    return match.feature() == feature && match.known_as() == curve && match.curve() != curve;
  });
}

kernel::Author KnownIds::AuthorOf(const std::string& feature, int rank) const {
  // Names given between an edit and its `Rebind` say the new id, so that leads here too.
  const auto identity = [&](const std::string& curve) {
    const std::string& own = curve.empty() ? feature : curve;
    kernel::Identity result{Of(feature, curve)};
    if (result.id != own && !IsLent(feature, curve)) result.aliases.push_back(own);
    return result;
  };
  kernel::Author author{identity(kNoCurve), rank};
  for (auto [one, last] = matches_.equal_range(feature); one != last; ++one) {
    const v1::Match& match = one->second;
    if (match.curve().empty()) continue;
    kernel::Identity& curve =
        author.curves.emplace(match.curve(), identity(match.curve())).first->second;
    if (match.shared()) curve.aliases.push_back(match.known_as());
  }
  return author;
}

}  // namespace toponym::modeling
