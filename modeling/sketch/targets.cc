#include "modeling/sketch/targets.h"

#include <algorithm>
#include <optional>
#include <string_view>

#include <absl/strings/numbers.h>

#include "modeling/errors.h"
#include "naming/name.h"
#include "proto/json/text.h"

namespace toponym::modeling::solver {
namespace {

using v1::Constraint;
using Part = Target::Part;

// A way to give targets is a letter for each: Point, End, Line, Circle or arc, Arc, Oval, or K for
// any curve.
struct Signature {
  std::vector<std::string_view> ways;
  const char* in_words;
};

Signature SignatureOf(Constraint::Kind kind) {
  switch (kind) {
    case Constraint::COINCIDENT:
      return {{"PP"}, "two points"};
    case Constraint::HORIZONTAL:
    case Constraint::VERTICAL:
      return {{"L", "PP"}, "a line, or two points"};
    case Constraint::PARALLEL:
      return {{"LL"}, "two lines"};
    case Constraint::PERPENDICULAR:
    case Constraint::TANGENT:
      return {{"KK", "EE", "EK", "KE", "KKP"},
              "two curves or their ends, or two curves and a point"};
    case Constraint::EQUAL:
      return {{"LL", "CC", "OO"}, "two lines, two circles or arcs, or two ellipses"};
    case Constraint::SYMMETRIC:
      return {{"PPL", "PPP"}, "two points, and then a line or a point"};
    case Constraint::POINT_ON_CURVE:
      return {{"PK", "KP"}, "a point and a curve"};
    case Constraint::FIXED:
      return {{"P", "K"}, "one point or one curve"};
    case Constraint::DISTANCE:
      return {{"L", "A", "PP", "PL", "LP", "PC", "CP", "LL", "LC", "CL", "CC"},
              "a line, an arc, or any two of points, lines and circles"};
    case Constraint::DISTANCE_X:
    case Constraint::DISTANCE_Y:
      return {{"P", "PP", "L"}, "one point, two points, or a line"};
    case Constraint::RADIUS:
    case Constraint::DIAMETER:
      return {{"C"}, "a circle or an arc"};
    default:
      return {
          {"L", "A", "LL", "EE", "EK", "KE", "KKP"},
          "a line, an arc, two lines, an end with an end or a curve, or two curves and a point"};
  }
}

bool IsOval(Form form) { return form == Form::kEllipse || form == Form::kEllipticalArc; }

bool Suits(const Target& target, char letter) {
  if (target.form == Form::kUnknown && target.part == Part::kWhole) return letter != 'E';
  if (target.is_point()) return letter == 'P' || (letter == 'E' && target.is_end());
  return letter == 'K' || (letter == 'L' && target.is_line()) ||
         (letter == 'C' && target.is_circular()) || (letter == 'A' && target.form == Form::kArc) ||
         (letter == 'O' && IsOval(target.form));
}

std::optional<Part> PartOf(Form form, const std::string& name) {
  const auto is = [&](auto... forms) { return form == Form::kUnknown || ((form == forms) || ...); };
  const bool is_open = is(Form::kLine, Form::kArc, Form::kEllipticalArc, Form::kSpline);
  const bool is_oval = is(Form::kEllipse, Form::kEllipticalArc);
  // A projected line may have shrunk to a point, or a circle to a line.
  if (form == Form::kPoint && (name == "from" || name == "to" || name == "middle"))
    return Part::kWhole;
  if (form == Form::kLine && name == "center") return Part::kMiddle;
  if (name == "from" && is_open) return Part::kFrom;
  if (name == "to" && is_open) return Part::kTo;
  if (name == "middle" && is(Form::kLine, Form::kArc)) return Part::kMiddle;
  if (name == "center" && (is_oval || is(Form::kCircle, Form::kArc))) return Part::kCentre;
  if (name == "major" && is_oval) return Part::kMajor;
  if (name == "minor" && is_oval) return Part::kMinor;
  if (name == "focus1" && is_oval) return Part::kFocus1;
  if (name == "focus2" && is_oval) return Part::kFocus2;
  return std::nullopt;
}

}  // namespace

Targets::Targets() {
  Add("origin", Form::kPoint);
  Add("xAxis", Form::kLine);
  Add("yAxis", Form::kLine);
}

void Targets::Add(const std::string& id, Form form, int poles) {
  entries_.insert_or_assign(id, Entry{count_++, form, poles});
}

absl::StatusOr<Target> Targets::Find(const std::string& text) const {
  if (const auto whole = entries_.find(text); whole != entries_.end()) {
    return Target{whole->second.position, whole->second.form};
  }
  const size_t dot = text.rfind('.');
  const auto owner = entries_.find(text.substr(0, dot));
  if (owner == entries_.end()) {
    return Failure("the sketch has no curve or point ", json::Excerpt(text.substr(0, dot)));
  }
  const auto [position, form, poles] = owner->second;
  const std::string name = text.substr(dot + 1);
  if (const std::optional<Part> part = PartOf(form, name)) return Target{position, form, *part};
  if (int pole = 0; name.starts_with("pole") && absl::SimpleAtoi(name.substr(4), &pole) &&
                    pole >= 1 && (pole <= poles || form == Form::kUnknown)) {
    return Target{position, form, Part::kPole, pole - 1};
  }
  return Failure(naming::Quote(owner->first), " has no point ", json::Excerpt(name));
}

absl::StatusOr<std::vector<Target>> Targets::Of(const Constraint& constraint) const {
  std::vector<Target> targets;
  for (const std::string& text : constraint.of()) {
    const absl::StatusOr<Target> target = Find(text);
    if (!target.ok()) return Failure(".of[", targets.size(), "]: ", target.status().message());
    targets.push_back(*target);
  }
  const Signature signature = SignatureOf(constraint.kind());
  const auto fits = [&](std::string_view way) { return std::ranges::equal(targets, way, Suits); };
  if (std::ranges::any_of(signature.ways, fits)) return targets;
  return Failure(".of: ", Constraint::Kind_Name(constraint.kind()), " takes ", signature.in_words);
}

}  // namespace toponym::modeling::solver
