#include "modeling/sketch/checks.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include <absl/strings/str_join.h>

#include "modeling/errors.h"
#include "modeling/sketch/drawing.h"
#include "modeling/sketch/members.h"
#include "modeling/sketch/shorthands.h"
#include "modeling/sketch/targets.h"
#include "naming/name.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;
using naming::Quote;
using solver::Form;
using v1::Constraint;
using Fields = std::vector<std::string>;

constexpr int kMostPoles = 500;
constexpr int kHighestDegree = 25;

// Of `message`, the fields that are in any of `ways` must be just those of one. Lists of scalars
// must be points.
absl::Status CheckFields(const Message& message, const std::vector<Fields>& ways,
                         const std::string& path) {
  std::vector<const FieldDescriptor*> fields;
  message.GetReflection()->ListFields(message, &fields);
  Fields given;
  for (const FieldDescriptor* field : fields) {
    if (field->is_repeated() && field->message_type() == Scalar::descriptor()) {
      const int count = message.GetReflection()->FieldSize(message, field);
      if (count != 2)
        return Refusal(path + "." + field->json_name(), "expected 2 coordinates, not ", count);
    }
    const auto lists = [&](const Fields& way) { return naming::Contains(way, field->json_name()); };
    if (std::ranges::any_of(ways, lists)) given.push_back(field->json_name());
  }
  std::vector<std::string> choices;
  for (const Fields& way : ways) {
    if (std::is_permutation(way.begin(), way.end(), given.begin(), given.end()))
      return absl::OkStatus();
    choices.push_back(absl::StrJoin(way, ", "));
  }
  if (ways.size() > 1) return Refusal(path, "give ", absl::StrJoin(choices, "; or "));
  const auto is_given = [&](const std::string& field) { return naming::Contains(given, field); };
  return Require(false, path + "." + *std::ranges::find_if_not(ways.front(), is_given));
}

absl::Status CheckKnots(const kernel::Spline& spline, const std::string& path) {
  const auto& [poles, weights, knots, counts, degree, periodic, reversed] = spline;
  const double least_gap = 1e-9 * std::max(std::abs(knots.front()), std::abs(knots.back()));
  const auto is_stuck = [&](double a, double b) {
    return !std::isfinite(b - a) || b - a <= least_gap;
  };
  if (knots.size() < 2 || std::ranges::adjacent_find(knots, is_stuck) != knots.end()) {
    return Refusal(path + ".knots", "give two or more that rise; multiplicities repeat them");
  }
  const std::string place = path + ".multiplicities";
  if (counts.size() != knots.size()) return Refusal(place, "give one for each knot");
  for (size_t i = 0; i < counts.size(); ++i) {
    const int most = degree + (!periodic && (i == 0 || i + 1 == counts.size()) ? 1 : 0);
    if (counts[i] < 1 || counts[i] > most) {
      return Refusal(absl::StrCat(place, "[", i, "]"), "it must be from 1 to ", most);
    }
  }
  if (periodic && counts.front() != counts.back())
    return Refusal(place, "the first must equal the last");
  const int sum = std::accumulate(counts.begin(), counts.end(), 0);
  const int fit = sum - (periodic ? counts.back() : degree + 1);
  if (fit != std::ssize(poles)) {
    return Refusal(path, "its degree and its knots need ", fit, " poles, and it has ",
                   poles.size());
  }
  // The curve runs from the knot at `degree` to that at `fit`, counted with their repeats.
  for (int passed = 0; const int count : counts) {
    if (!periodic && passed <= degree && passed + count > fit)
      return Refusal(place, "they leave it no length");
    passed += count;
  }
  return absl::OkStatus();
}

absl::Status CheckSpline(const v1::Curve::Spline& spline, const std::string& path) {
  const int poles = spline.poles_size();
  if (poles < 2 || poles > kMostPoles)
    return Refusal(path + ".poles", "give from 2 to ", kMostPoles, ", not ", poles);
  for (int i = 0; i < poles; ++i) {
    RETURN_IF_ERROR(CheckFields(spline.poles(i), {{"at"}}, absl::StrCat(path, ".poles[", i, "]")));
  }
  const int highest = std::min(kHighestDegree, spline.periodic() ? poles : poles - 1);
  if (spline.degree() < 0 || spline.degree() > highest) {
    return Refusal(path + ".degree", "with ", poles, " poles it must be from 1 to ", highest);
  }
  return CheckKnots(SplineOf(spline), path);
}

Form FormOf(const v1::Curve& curve) {
  if (curve.has_point()) return Form::kPoint;
  if (curve.has_line()) return Form::kLine;
  if (curve.has_circle()) return Form::kCircle;
  if (curve.has_arc()) return Form::kArc;
  if (curve.has_ellipse())
    return curve.ellipse().has_start_angle() ? Form::kEllipticalArc : Form::kEllipse;
  if (curve.has_spline()) return curve.spline().periodic() ? Form::kPeriodicSpline : Form::kSpline;
  return Form::kUnknown;
}

Form FormOfMember(const std::string& suffix) {
  if (suffix == ".center") return Form::kPoint;
  if (suffix == "-circle") return Form::kCircle;
  const bool is_arc = suffix == "-start" || suffix == "-end" || suffix.ends_with("Left") ||
                      suffix.ends_with("Right");
  return is_arc ? Form::kArc : Form::kLine;
}

solver::Targets TargetsOf(const v1::Sketch& sketch) {
  solver::Targets targets;
  for (const v1::Curve& curve : sketch.curves()) {
    for (const std::string& id : MemberIds(curve)) {
      targets.Add(id,
                  IsShorthand(curve) ? FormOfMember(id.substr(curve.id().size())) : FormOf(curve),
                  curve.spline().poles_size());
    }
  }
  return targets;
}

absl::Status CheckProjection(const v1::Curve& curve, const Scope& scope, const std::string& path) {
  const v1::Curve::Projection& projection = curve.project();
  RETURN_IF_ERROR(CheckFields(
      projection, {{"edge"}, {"vertex"}, {"sketch", "curve"}, {"plane"}, {"axis"}, {"point"}},
      path));
  if (projection.profile() &&
      (curve.construction() || projection.has_plane() || projection.has_axis())) {
    return Refusal(path + ".profile", "it goes with none of construction, plane and axis");
  }
  if (projection.reverse() && !projection.start_near().empty())
    return Refusal(path, "give reverse or startNear, not both");
  if (!std::ranges::all_of(projection.drawn(), [](double x) { return std::abs(x) <= 1e12; })) {
    return Refusal(path + ".drawn", "it is out of range; leave it out, and the server writes it");
  }
  if (projection.sketch().empty()) return absl::OkStatus();
  ASSIGN_OR_RETURN(const v1::Sketch* source,
                   scope.FindSketch(projection.sketch(), path + ".sketch"));
  if (source == &scope.features[scope.position].sketch())
    return Refusal(path + ".sketch", "a sketch cannot project itself");
  const std::string& text = projection.curve();
  if (MayHaveCurve(*source, text)) return absl::OkStatus();
  const absl::Status found = TargetsOf(*source).Find(text).status();
  return found.ok() ? found : Refusal(path + ".curve", found.message());
}

absl::Status CheckCurve(const v1::Curve& curve, const Scope& scope, const std::string& path) {
  switch (curve.kind_case()) {
    case v1::Curve::kPoint:
      return CheckFields(curve.point(), {{"at"}}, path + ".point");
    case v1::Curve::kLine:
      return CheckFields(curve.line(), {{"from", "to"}}, path + ".line");
    case v1::Curve::kCircle:
      return CheckFields(curve.circle(), {{"center", "radius"}}, path + ".circle");
    case v1::Curve::kArc:
      if (curve.arc().clockwise() && !curve.arc().through().empty()) {
        return Refusal(path + ".arc.clockwise", "it does not go with through");
      }
      return CheckFields(curve.arc(),
                         {{"from", "through", "to"},
                          {"center", "radius", "startAngle", "endAngle"},
                          {"center", "from", "to"},
                          {"from", "to", "radius"}},
                         path + ".arc");
    case v1::Curve::kEllipse:
      if (curve.ellipse().has_start_angle() != curve.ellipse().has_end_angle()) {
        return Refusal(path + ".ellipse", "give both startAngle and endAngle, or neither");
      }
      return CheckFields(curve.ellipse(), {{"center", "majorRadius", "minorRadius"}},
                         path + ".ellipse");
    case v1::Curve::kSpline:
      return CheckSpline(curve.spline(), path + ".spline");
    case v1::Curve::kRectangle:
      return CheckFields(curve.rectangle(), {{"from", "to"}, {"from", "size"}, {"center", "size"}},
                         path + ".rectangle");
    case v1::Curve::kPolygon:
      if (const double sides = curve.polygon().sides().number_value(); sides > kMostSides) {
        return Refusal(path + ".polygon.sides", "a polygon has at most ", kMostSides);
      }
      return CheckFields(curve.polygon(),
                         {{"center", "sides", "radius"}, {"center", "sides", "acrossFlats"}},
                         path + ".polygon");
    case v1::Curve::kSlot:
      return CheckFields(curve.slot(), {{"from", "to", "width"}}, path + ".slot");
    case v1::Curve::kProject:
      return CheckProjection(curve, scope, path + ".project");
    default:
      return Refusal(path,
                     "give one of point, line, circle, arc, ellipse, spline, rectangle, polygon, "
                     "slot and project");
  }
}

// What depends on the parameters or the part is counted at its least here, and again when it is
// built.
absl::Status CheckSize(const v1::Sketch& sketch, const std::string& path) {
  if (sketch.constraints_size() > kMostConstraints) {
    return Refusal(path + ".constraints", "a sketch has at most ", kMostConstraints,
                   ", and this has ", sketch.constraints_size());
  }
  int curves = 0, unknowns = 0;
  for (const v1::Curve& curve : sketch.curves()) {
    const bool has_free_count = curve.has_polygon() && curve.polygon().sides().number_value() < 3;
    curves += has_free_count ? 5 : static_cast<int>(MemberIds(curve).size());
    unknowns += 2 * curve.spline().poles_size();
    if (curves > kMostCurves)
      return Refusal(path + ".curves", "a sketch has at most ", kMostCurves, " curves");
  }
  if (unknowns <= kMostUnknowns) return absl::OkStatus();
  return Refusal(path + ".curves", "a sketch has at most ", kMostUnknowns,
                 " unknowns, and each pole of a spline is two");
}

absl::Status CheckConstraint(const Constraint& constraint, const solver::Targets& targets,
                             const std::string& path) {
  RETURN_IF_ERROR(Require(constraint.kind() != Constraint::KIND_UNSPECIFIED, path + ".kind"));
  const auto found = targets.Of(constraint);
  if (!found.ok()) return absl::InvalidArgumentError(absl::StrCat(path, found.status().message()));
  if (constraint.of_size() > 1 && constraint.of(0) == constraint.of(1)) {
    return Refusal(path + ".of", "it has ", Quote(constraint.of(0)), " twice");
  }
  if (!solver::IsDimension(constraint.kind())) {
    if (constraint.has_value() || constraint.reference())
      return Refusal(path, "only a dimension has value or reference");
  } else if (constraint.has_value() == constraint.reference()) {
    return Refusal(path, "give either value or reference");
  }
  if (constraint.side() != Constraint::SIDE_UNSPECIFIED &&
      constraint.kind() != Constraint::DISTANCE && constraint.kind() != Constraint::TANGENT) {
    return Refusal(path + ".side", "it goes only with DISTANCE and TANGENT");
  }
  return absl::OkStatus();
}

// Refuses an id that an earlier item of one list has.
class Ids {
 public:
  explicit Ids(const char* list) : list_(list) {}

  absl::Status Claim(const std::string& id, int position, const std::string& path) {
    const auto [first, is_new] = positions_.emplace(id, position);
    if (is_new) return absl::OkStatus();
    return Refusal(path + ".id", "duplicate id ", Quote(id), ", also at ", list_, "[",
                   first->second, "]");
  }

 private:
  const char* list_;
  std::map<std::string, int> positions_;
};

}  // namespace

absl::Status CheckSketch(const v1::Sketch& sketch, const Scope& scope, const std::string& path) {
  RETURN_IF_ERROR(Require(sketch.has_plane(), path + ".plane"));
  RETURN_IF_ERROR(CheckSize(sketch, path));
  Ids curve_ids("curves"), constraint_ids("constraints");
  for (int i = 0; i < sketch.curves_size(); ++i) {
    const v1::Curve& curve = sketch.curves(i);
    const std::string place = absl::StrCat(path, ".curves[", i, "]");
    RETURN_IF_ERROR(CheckId(curve.id(), place + ".id"));
    if (IsShorthand(curve)) RETURN_IF_ERROR(curve_ids.Claim(curve.id(), i, place));
    for (const std::string& id : MemberIds(curve)) RETURN_IF_ERROR(curve_ids.Claim(id, i, place));
    RETURN_IF_ERROR(CheckCurve(curve, scope, place));
  }
  if (sketch.constraints().empty()) return absl::OkStatus();
  const solver::Targets targets = TargetsOf(sketch);
  for (int i = 0; i < sketch.constraints_size(); ++i) {
    const Constraint& constraint = sketch.constraints(i);
    const std::string place = absl::StrCat(path, ".constraints[", i, "]");
    if (!constraint.id().empty()) {
      RETURN_IF_ERROR(CheckId(constraint.id(), place + ".id"));
      RETURN_IF_ERROR(constraint_ids.Claim(constraint.id(), i, place));
    }
    RETURN_IF_ERROR(CheckConstraint(constraint, targets, place));
  }
  return absl::OkStatus();
}

}  // namespace toponym::modeling
