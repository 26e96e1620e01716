// Which points the rules of a sketch hold together, and which they hold on which curves.
#ifndef TOPONYM_MODELING_SKETCH_JOINTS_H_
#define TOPONYM_MODELING_SKETCH_JOINTS_H_

#include <map>
#include <optional>
#include <vector>

#include "modeling/sketch/rule.h"
#include "naming/generic/disjoint_sets.h"

namespace toponym::modeling::solver {

class Joints {
 public:
  Joints(int figures, const std::vector<Rule>& rules);

  // Holds two points together. False if they were already.
  bool Join(const Target& a, const Target& b);

  // Two curves that are tangent and share an end are tangent at that end. Said in terms of their
  // gap, that would be a double root, which can be neither found nor counted well. So this restates
  // such a rule in terms of directions at the end.
  void Localise(Rule& rule, const Pose& drawing);

 private:
  // The same for points that are held together. None for a point that is not kept track of.
  std::optional<int> JointOf(const Target& point);
  bool Meet(const Target& end, const Target& other);

  naming::generic::DisjointSets sets_;
  // By the position of a curve, the points on it.
  std::multimap<int, Target> riders_;
};

// Its two ends, if it has any.
std::vector<Target> EndsOf(const Target& curve);

}  // namespace toponym::modeling::solver

#endif  // TOPONYM_MODELING_SKETCH_JOINTS_H_
