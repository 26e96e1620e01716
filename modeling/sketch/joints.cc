#include "modeling/sketch/joints.h"

#include <cmath>

namespace toponym::modeling::solver {
namespace {

using v1::Constraint;
using Part = Target::Part;

// Of each figure: a point itself, or the ends, the middle and the centre of a curve.
constexpr int kSlots = static_cast<int>(Part::kCentre) + 1;

std::optional<int> SlotOf(const Target& point) {
  if (point.part > Part::kCentre) return std::nullopt;
  return kSlots * point.figure + static_cast<int>(point.part);
}

// How far two curves are from tangent, as drawn. Each is an end, or is met at the other's.
double Kink(const Target& a, const Target& b, const Pose& drawing) {
  if (!a.is_end() || !b.is_end()) return 1;
  const auto direction = [&](const Target& end) {
    return Unit(drawing.At(end, end.part == Part::kTo ? 1 : 0).direction);
  };
  return std::abs(Cross(direction(a), direction(b)).value);
}

}  // namespace

Joints::Joints(int figures, const std::vector<Rule>& rules) : sets_(kSlots * figures) {
  for (const Rule& rule : rules) {
    if (!rule.joins && rule.kind != Constraint::COINCIDENT &&
        rule.kind != Constraint::POINT_ON_CURVE)
      continue;
    const Target &a = rule.of[0], &b = rule.of[1];
    if (a.is_point() && b.is_point()) {
      Join(a, b);
    } else {
      riders_.emplace(a.is_point() ? b.figure : a.figure, a.is_point() ? a : b);
    }
  }
}

bool Joints::Join(const Target& a, const Target& b) {
  const std::optional<int> of_a = JointOf(a), of_b = JointOf(b);
  if (!of_a || !of_b) return true;
  sets_.Join(*of_a, *of_b);
  return of_a != of_b;
}

std::optional<int> Joints::JointOf(const Target& point) {
  const std::optional<int> slot = SlotOf(point);
  return slot ? std::optional(sets_.Find(*slot)) : std::nullopt;
}

bool Joints::Meet(const Target& end, const Target& other) {
  if (other.is_end()) return JointOf(end) == JointOf(other);
  for (auto [rider, last] = riders_.equal_range(other.figure); rider != last; ++rider) {
    if (JointOf(rider->second) == JointOf(end)) return true;
  }
  return false;
}

void Joints::Localise(Rule& rule, const Pose& drawing) {
  if (rule.kind != Constraint::TANGENT || rule.joins || rule.of.size() != 2) return;
  const std::vector<Target> curves = rule.of;
  double least = HUGE_VAL;
  for (const int own : {0, 1}) {
    std::vector<Target> others = EndsOf(curves[1 - own]);
    others.push_back(curves[1 - own]);
    for (const Target& end : EndsOf(curves[own])) {
      for (const Target& other : others) {
        if (!Meet(end, other) || Kink(end, other, drawing) >= least) continue;
        least = Kink(end, other, drawing);
        rule.of = {end, other};
      }
    }
  }
}

std::vector<Target> EndsOf(const Target& curve) {
  const Form form = curve.form;
  if (form != Form::kLine && form != Form::kArc && form != Form::kEllipticalArc &&
      form != Form::kSpline)
    return {};
  return {{curve.figure, form, Part::kFrom}, {curve.figure, form, Part::kTo}};
}

}  // namespace toponym::modeling::solver
