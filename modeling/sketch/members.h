// The ids that a document's curve brings into its sketch: its own, or those of the members that a
// shorthand stands for.
#ifndef TOPONYM_MODELING_SKETCH_MEMBERS_H_
#define TOPONYM_MODELING_SKETCH_MEMBERS_H_

#include <algorithm>
#include <string>
#include <vector>

#include "naming/ranges.h"
#include "toponym/v1/sketch.pb.h"

namespace toponym::modeling {

inline constexpr int kMostSides = 360;

// Those of its outline in order, and then those of its construction. A polygon whose number of
// sides is no plain number has as many as it could have.
inline std::vector<std::string> MemberIds(const v1::Curve& curve) {
  std::vector<std::string> ids;
  if (curve.rectangle().has_corner_radius()) {
    ids = {"-bottom",  "-bottomRight", "-right",      "-topRight", "-top",
           "-topLeft", "-left",        "-bottomLeft", ".center"};
  } else if (curve.has_rectangle()) {
    ids = {"-bottom", "-right", "-top", "-left", ".center"};
  } else if (curve.has_slot()) {
    ids = {"-right", "-end", "-left", "-start"};
  } else if (curve.has_polygon()) {
    const double sides = curve.polygon().sides().number_value();
    const int count = sides >= 3 && sides < kMostSides ? static_cast<int>(sides) : kMostSides;
    for (int i = 1; i <= count; ++i) ids.push_back("-" + std::to_string(i));
    ids.insert(ids.end(), {"-circle", ".center"});
  } else {
    ids = {""};
  }
  for (std::string& id : ids) id.insert(0, curve.id());
  return ids;
}

inline std::vector<std::string> CurveIds(const v1::Sketch& sketch) {
  std::vector<std::string> ids;
  for (const v1::Curve& curve : sketch.curves()) {
    const std::vector<std::string> members = MemberIds(curve);
    ids.insert(ids.end(), members.begin(), members.end());
  }
  return ids;
}

// Whether it has a curve or a point with this id, for some values of the parameters.
inline bool MayHaveCurve(const v1::Sketch& sketch, const std::string& id) {
  return std::ranges::any_of(sketch.curves(), [&](const v1::Curve& curve) {
    return id.starts_with(curve.id()) && naming::Contains(MemberIds(curve), id);
  });
}

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_SKETCH_MEMBERS_H_
