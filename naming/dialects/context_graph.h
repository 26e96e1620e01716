// The labelled context graph of Capoyleas, Chen and Hoffmann, "Generic Naming in Generative,
// Constraint-Based Design", sections 3.1 and 3.2. A face is next to its edges, and an edge to its
// faces and vertices.
//
//   faces      X.start_f  X.end_f  X.f(a)  X.r(FACE, FACE)  X.c(FACE, FACE)
//   edges      X.start_e(a)  X.end_e(a)  X.e(v(a, b))  Ie
//   vertices   X.start_v(a, b)  X.end_v(a, b)  Iv
//
// X is a feature and a, b are curves. A sketch's points have no ids, so v(a, b) is where a ends and
// b starts, going counter-clockwise round the profile.
#ifndef TOPONYM_NAMING_DIALECTS_CONTEXT_GRAPH_H_
#define TOPONYM_NAMING_DIALECTS_CONTEXT_GRAPH_H_

#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "naming/dialects/part.h"

namespace toponym::naming::dialects {

// The labels of what arises only where features collide.
inline constexpr char kIntersectionEdge[] = "Ie";
inline constexpr char kIntersectionVertex[] = "Iv";

inline constexpr int kContextDepth = 4;

// How many nodes there are at each distance with each label.
using Spectrum = std::map<std::pair<int, std::string>, int>;

// Whether `spectrum` has each of these classes, with the same count.
bool Has(const Spectrum& spectrum, const Spectrum& classes);

class ContextGraph {
 public:
  explicit ContextGraph(const Part& part);

  const std::string& LabelOf(EntityId id) const { return labels_[Index(id)]; }

  Spectrum FullContext(EntityId id, int depth) const;

  // The classes that tell `id` from some of `rivals`, at the least depth that tells it from as many
  // as any does, and those on the way to them. Empty if no class does.
  Spectrum ReducedContext(EntityId id, std::span<const EntityId> rivals) const;

 private:
  // The nodes by their distance from `root`.
  std::vector<std::vector<EntityId>> Levels(EntityId root, int depth) const;
  std::vector<EntityId> Star(EntityId id) const;

  const Complex& complex_;
  std::vector<std::string> labels_;
};

}  // namespace toponym::naming::dialects

#endif  // TOPONYM_NAMING_DIALECTS_CONTEXT_GRAPH_H_
