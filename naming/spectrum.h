// Capoyleas's topological context (section 3.2): how many entities with each label lie at each
// distance from one entity. A face is one step from its edges, an edge from its vertices, and a
// solid from its faces.
#ifndef TOPONYM_NAMING_SPECTRUM_H_
#define TOPONYM_NAMING_SPECTRUM_H_

#include <map>
#include <optional>
#include <span>
#include <string>
#include <tuple>

#include "naming/complex.h"
#include "naming/name.h"

namespace toponym::naming {

inline constexpr int kDeepestContext = 64;

struct ContextClass {
  int distance;
  // A face's first carrier, or those of the faces round it: "edge(A|B)".
  std::string label;

  friend bool operator<(const ContextClass& a, const ContextClass& b) {
    return std::tie(a.distance, a.label) < std::tie(b.distance, b.label);
  }
};

using Spectrum = std::map<ContextClass, int>;

Spectrum SpectrumOf(const Complex& complex, EntityId root, int depth);

// The greatest distance that stands as the second word of one of these clauses.
std::optional<int> DepthAsked(std::span<const Clause> clauses);

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_SPECTRUM_H_
