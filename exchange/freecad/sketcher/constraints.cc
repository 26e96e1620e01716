#include "exchange/freecad/sketcher/constraints.h"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <string>
#include <utility>

#include "exchange/freecad/constraint_type.h"
#include "modeling/sketch/solver.h"
#include "naming/status_macros.h"

namespace toponym::freecad {
namespace {

using v1::Constraint;
using Type = ConstraintType;
using Targets = std::vector<std::string>;
// Constraints that together say what one of FreeCAD's does.
using Wording = std::vector<Constraint>;

// The values are the file's.
constexpr int kXAxis = -1, kYAxis = -2, kFirstExternal = -3, kNoCurve = -2000;
enum Position { kWhole, kStart, kEnd, kCentre };
enum Alignment { kMajor = 1, kMinor, kFocus1, kFocus2, kPole = 9, kKnot };

constexpr auto kKinds = std::to_array<std::pair<Type, Constraint::Kind>>({
    {Type::kCoincident, Constraint::COINCIDENT},
    {Type::kHorizontal, Constraint::HORIZONTAL},
    {Type::kVertical, Constraint::VERTICAL},
    {Type::kParallel, Constraint::PARALLEL},
    {Type::kTangent, Constraint::TANGENT},
    {Type::kPerpendicular, Constraint::PERPENDICULAR},
    {Type::kEqual, Constraint::EQUAL},
    {Type::kPointOnObject, Constraint::POINT_ON_CURVE},
    {Type::kSymmetric, Constraint::SYMMETRIC},
    {Type::kBlock, Constraint::FIXED},
    {Type::kDistance, Constraint::DISTANCE},
    {Type::kDistanceX, Constraint::DISTANCE_X},
    {Type::kDistanceY, Constraint::DISTANCE_Y},
    {Type::kAngle, Constraint::ANGLE},
    {Type::kRadius, Constraint::RADIUS},
    {Type::kDiameter, Constraint::DIAMETER},
});

struct Operand {
  int curve;
  int position;
};

std::vector<Operand> OperandsOf(pugi::xml_node constraint) {
  std::vector<Operand> operands;
  for (const std::string place : {"First", "Second", "Third"}) {
    const int curve = constraint.attribute(place.c_str()).as_int(kNoCurve);
    if (curve == kNoCurve) continue;
    operands.push_back({curve, constraint.attribute((place + "Pos").c_str()).as_int()});
  }
  const Type type = TypeOf(constraint);
  // With an angle between lines, an end only says in which direction a line is taken.
  if (type == Type::kBlock || (type == Type::kAngle && operands.size() < 3)) {
    for (Operand& operand : operands) operand.position = kWhole;
  }
  if ((type == Type::kDistanceX || type == Type::kDistanceY) && operands.size() == 1 &&
      operands[0].position == kWhole) {
    return {{operands[0].curve, kStart}, {operands[0].curve, kEnd}};
  }
  return operands;
}

Constraint Say(Constraint::Kind kind, const Targets& targets) {
  Constraint constraint;
  constraint.set_kind(kind);
  constraint.mutable_of()->Assign(targets.begin(), targets.end());
  return constraint;
}

std::string OwnerOf(const std::string& target) { return target.substr(0, target.find('.')); }

// Of the lines and points that FreeCAD keeps on an ellipse's axes and foci, or a spline's poles.
std::vector<Wording> Alignments(pugi::xml_node constraint, const Targets& targets) {
  if (targets.size() != 2) return {};
  const std::string aid = OwnerOf(targets[0]), curve = OwnerOf(targets[1]);
  const auto join = [&](const std::string& point, const std::string& part) {
    return Say(Constraint::COINCIDENT, {point, curve + "." + part});
  };
  const int alignment = constraint.attribute("InternalAlignmentType").as_int();
  if (alignment == kMajor || alignment == kMinor) {
    const char* tip = alignment == kMajor ? "major" : "minor";
    const Constraint centred =
        Say(Constraint::SYMMETRIC, {aid + ".from", aid + ".to", curve + ".center"});
    return {{join(aid + ".from", tip), centred}, {join(aid + ".to", tip), centred}};
  }
  if (alignment == kFocus1 || alignment == kFocus2) {
    return {{join(aid, "focus1")}, {join(aid, "focus2")}};
  }
  if (alignment == kPole) {
    const double number = NumberOf(constraint, "InternalAlignmentIndex") + 1;
    return {{join(aid + ".center", "pole" + Spell(number))}};
  }
  if (alignment != kKnot) return {};
  return {{join(aid, "from")}, {join(aid, "to")}, {Say(Constraint::POINT_ON_CURVE, {aid, curve})}};
}

class Writer {
 public:
  Writer(const Object& object, const std::vector<Figure>& own,
         const std::vector<std::optional<External>>& externals, v1::Sketch& sketch,
         Conversion& conversion)
      : object_(object),
        own_(own),
        externals_(externals),
        sketch_(sketch),
        conversion_(conversion) {
    for (const Figure& figure : own) figures_[figure.id] = figure;
    for (const std::optional<External>& external : externals) {
      if (external) figures_[external->built.id] = external->built;
    }
  }

  void Run() {
    size_t index = 0;
    for (const pugi::xml_node constraint : object_.Value("Constraints").children("Constrain")) {
      const std::string title = ConstraintTitle(constraint, index + 1);
      const bool is_active = constraint.attribute("IsActive").as_bool(true);
      const absl::Status added =
          is_active ? Add(constraint, index, title) : Failure("it is switched off");
      if (!added.ok()) {
        conversion_.ledger().Simplified(object_,
                                        absl::StrCat(title, " is left out: ", added.message()));
      }
      ++index;
    }
  }

 private:
  // Where FreeCAD's edge ends in the middle of an entity, a fixed point stands in for that end.
  std::string EndOf(const External& external, bool is_start) {
    const Figure& built = external.built;
    if (!built.curve || !external.stored.curve) return built.id;
    const Vec2 end = is_start ? external.stored.curve->from() : external.stored.curve->to();
    if (!built.curve->is_circle()) {
      if (Distance(built.curve->from(), end) <= kSamePlace) return built.id + ".from";
      if (Distance(built.curve->to(), end) <= kSamePlace) return built.id + ".to";
    }
    std::string id = built.id + (is_start ? "-start" : "-end");
    const auto [entry, is_new] = figures_.try_emplace(id, Figure{.id = id, .at = end});
    entry->second.projected = true;
    if (is_new) unwritten_.insert(id);
    return id;
  }

  absl::StatusOr<std::string> TargetOf(Operand operand, bool swaps_ends) {
    const auto [curve, position] = operand;
    if (curve == kXAxis || curve == kYAxis) {
      if (position != kWhole) return "origin";
      return curve == kXAxis ? "xAxis" : "yAxis";
    }
    const Figure* figure = curve >= 0 && curve < std::ssize(own_) ? &own_[curve] : nullptr;
    if (curve < 0 && kFirstExternal - curve < std::ssize(externals_)) {
      const std::optional<External>& external = externals_[kFirstExternal - curve];
      if (external && (position == kStart || position == kEnd)) {
        return EndOf(*external, (position == kStart) != swaps_ends);
      }
      if (external) figure = &external->built;
    }
    if (figure == nullptr) return Failure("its curve is missing");
    if (!figure->curve || position == kWhole) return figure->id;
    if (position == kCentre) return figure->id + ".center";
    return figure->id + (position == kStart ? ".from" : ".to");
  }

  std::vector<Wording> Dimensions(Constraint plain, pugi::xml_node constraint, size_t index) {
    if (!IsDriving(constraint)) {
      plain.set_reference(true);
      return {{plain}};
    }
    const std::string name = conversion_.variables().Of(object_, ConstraintPath(index));
    std::vector<std::string> values = {name};
    if (plain.kind() == Constraint::ANGLE) values.push_back(name + " + 180");
    if (plain.kind() == Constraint::DISTANCE && NumberOf(constraint, "Value") < 0) {
      values.push_back("-" + name);
    }
    std::vector<Wording> wordings;
    for (const std::string& value : values) {
      Put(plain.mutable_value(), value);
      wordings.push_back({plain});
    }
    return wordings;
  }

  std::vector<Wording> WordingsOf(pugi::xml_node constraint, size_t index, const Targets& targets) {
    const Type type = TypeOf(constraint);
    if (type == Type::kInternalAlignment) return Alignments(constraint, targets);
    // The spline keeps its weights, so this only holds the circle that shows one.
    if (type == Type::kWeight && targets.size() == 1) {
      const auto circle = figures_.find(targets[0]);
      if (circle == figures_.end() || !circle->second.curve) return {};
      Constraint size = Say(Constraint::RADIUS, targets);
      Put(size.mutable_value(), circle->second.curve->radius());
      return {{size}};
    }
    const auto* kind = std::ranges::find(kKinds, type, &decltype(kKinds)::value_type::first);
    if (kind == kKinds.end()) return {};
    const Constraint plain = Say(kind->second, targets);
    if (kind->second >= Constraint::DISTANCE) return Dimensions(plain, constraint, index);
    return {{plain}};
  }

  // Whether solving it alone leaves its curves where they are.
  absl::Status Check(const Wording& wording) {
    v1::Sketch alone;
    alone.mutable_constraints()->Assign(wording.begin(), wording.end());
    ASSIGN_OR_RETURN(const modeling::Parameters values, conversion_.variables().ValuesFor(alone));
    RETURN_IF_ERROR(values.Substitute(alone, ""));
    std::set<std::string> ids;
    for (const Constraint& constraint : wording) {
      for (const std::string& target : constraint.of()) ids.insert(OwnerOf(target));
    }
    modeling::Drawing drawing;
    for (const std::string& id : ids) {
      if (figures_.contains(id)) drawing.figures.push_back(figures_.at(id));
    }
    const modeling::Solution solution = modeling::Solve(drawing, alone);
    RETURN_IF_ERROR(solution.status);
    for (size_t i = 0; i < drawing.figures.size(); ++i) {
      if (Drift(drawing.figures[i], solution.figures[i]) > kSamePlace) {
        return Failure("the stored curves do not meet it");
      }
    }
    return absl::OkStatus();
  }

  void Write(const Wording& wording, const std::string& title) {
    for (const Constraint& constraint : wording) {
      for (const std::string& target : constraint.of()) {
        if (unwritten_.erase(target) == 0) continue;
        AddFixed(figures_.at(target), sketch_);
        conversion_.ledger().Simplified(
            object_, target + " is fixed where it is stored: no edge of the part ends there");
      }
      (*sketch_.add_constraints() = constraint).set_id(ids_.Claim(Plain(title)));
    }
  }

  absl::Status Add(pugi::xml_node constraint, size_t index, const std::string& title) {
    const std::vector<Operand> operands = OperandsOf(constraint);
    if (operands.empty()) return Failure("it has no curve");
    absl::Status first_error;
    std::set<Targets> tried;
    // Versions differ in which end comes first of a circle that is seen edge-on.
    for (unsigned swaps = 0; swaps < 1U << operands.size(); ++swaps) {
      Targets targets(operands.size());
      for (size_t i = 0; i < operands.size(); ++i) {
        ASSIGN_OR_RETURN(targets[i], TargetOf(operands[i], (swaps >> i & 1U) != 0));
      }
      if (!tried.insert(targets).second) continue;
      for (const Wording& wording : WordingsOf(constraint, index, targets)) {
        const absl::Status holds = Check(wording);
        first_error.Update(holds);
        if (!holds.ok()) continue;
        Write(wording, title);
        return absl::OkStatus();
      }
    }
    return first_error.ok() ? Failure("its kind is not imported") : first_error;
  }

  const Object& object_;
  const std::vector<Figure>& own_;
  const std::vector<std::optional<External>>& externals_;
  v1::Sketch& sketch_;
  Conversion& conversion_;
  std::map<std::string, Figure> figures_;
  // Fixed points that no constraint has needed yet.
  std::set<std::string> unwritten_;
  Namespace ids_;
};

}  // namespace

void AddConstraints(const Object& object, const std::vector<Figure>& own,
                    const std::vector<std::optional<External>>& externals, v1::Sketch& sketch,
                    Conversion& conversion) {
  Writer(object, own, externals, sketch, conversion).Run();
}

}  // namespace toponym::freecad
