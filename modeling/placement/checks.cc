#include "modeling/placement/checks.h"

#include <algorithm>
#include <initializer_list>

#include "modeling/errors.h"
#include "modeling/sketch/members.h"
#include "modeling/walk.h"
#include "naming/name.h"
#include "naming/status_macros.h"
#include "proto/json/text.h"

namespace toponym::modeling {
namespace {

using Kind = v1::Feature::KindCase;

bool IsOne(std::initializer_list<bool> given) { return std::ranges::count(given, true) == 1; }

absl::Status CheckCount(int count, int wanted, const std::string& path) {
  if (count == 0 || count == wanted) return absl::OkStatus();
  return Refusal(path, "expected ", wanted, ", not ", count);
}

// The id in the feature's own field `sketch`, if it has one.
std::string OwnSketch(const v1::Feature& feature) {
  const google::protobuf::Message& kind = feature.GetReflection()->GetMessage(
      feature, v1::Feature::descriptor()->FindFieldByNumber(feature.kind_case()));
  const google::protobuf::FieldDescriptor* field = kind.GetDescriptor()->FindFieldByName("sketch");
  return field == nullptr ? "" : kind.GetReflection()->GetString(kind, field);
}

absl::Status CheckCoordinatesOf(const v1::Plane& plane, const std::string& path) {
  if (!plane.origin().empty() && plane.normal().empty()) {
    return Refusal(path + ".origin", "it goes only with normal; originAt goes with any plane");
  }
  RETURN_IF_ERROR(CheckOptionalVector(plane.origin(), path + ".origin"));
  RETURN_IF_ERROR(CheckOptionalVector(plane.normal(), path + ".normal"));
  return CheckOptionalVector(plane.x(), path + ".x");
}

absl::Status CheckMove(const v1::Move& move, const std::string& path) {
  if (!IsOne({!move.shift().empty(), !move.about().empty(), move.has_hinge()}) ||
      move.has_angle() != move.shift().empty()) {
    return Refusal(path, "give shift, or angle with one of about and hinge");
  }
  RETURN_IF_ERROR(CheckOptionalVector(move.shift(), path + ".shift"));
  return CheckOptionalVector(move.about(), path + ".about");
}

// Each check looks at one message alone, not at those inside it.
class Checker {
 public:
  Checker(const v1::Feature& feature, const Scope& scope)
      : scope_(scope), own_sketch_(OwnSketch(feature)) {}

  absl::Status Check(const v1::Plane& plane, const std::string& path) const {
    if (plane.through_size() > 1) {
      RETURN_IF_ERROR(CheckCount(plane.through_size(), 3, path + ".through"));
    }
    if (!IsOne({plane.named() != v1::Plane::NAMED_UNSPECIFIED || !plane.datum().empty(),
                !plane.normal().empty(), plane.has_face(), plane.has_normal_to(),
                !plane.between().empty(), plane.through_size() == 3})) {
      return Refusal(path,
                     "give one of named, normal, face, datum, normalTo, between, and three points "
                     "in through");
    }
    if (plane.has_x_along() && !plane.x().empty())
      return Refusal(path, "give x or xAlong, not both");
    RETURN_IF_ERROR(CheckCount(plane.between_size(), 2, path + ".between"));
    RETURN_IF_ERROR(CheckDatum(plane.datum(), v1::Feature::kDatumPlane, "plane, frame", path));
    return CheckCoordinatesOf(plane, path);
  }

  absl::Status Check(const v1::Axis& axis, const std::string& path) const {
    if (axis.through_size() > 1) {
      RETURN_IF_ERROR(CheckCount(axis.through_size(), 2, path + ".through"));
    }
    const bool is_named = axis.named() != v1::Axis::NAMED_UNSPECIFIED;
    if (!IsOne({is_named || !axis.datum().empty(), !axis.direction().empty(), !axis.curve().empty(),
                axis.has_edge(), axis.has_face(), axis.has_normal_to(),
                !axis.intersection().empty(), axis.through_size() == 2})) {
      return Refusal(path,
                     "give one of direction, named, curve, edge, face, datum, normalTo, "
                     "intersection, and two points in through");
    }
    if (!axis.origin().empty() && axis.direction().empty()) {
      return Refusal(path + ".origin", "it goes only with direction; through goes with any axis");
    }
    RETURN_IF_ERROR(CheckCount(axis.intersection_size(), 2, path + ".intersection"));
    RETURN_IF_ERROR(
        is_named ? CheckDatum(axis.datum(), v1::Feature::kDatumPlane, "plane, frame", path)
                 : CheckDatum(axis.datum(), v1::Feature::kDatumAxis, "axis, plane, frame", path));
    RETURN_IF_ERROR(CheckCurve(axis.sketch(), axis.curve(), path));
    RETURN_IF_ERROR(CheckOptionalVector(axis.origin(), path + ".origin"));
    return CheckOptionalVector(axis.direction(), path + ".direction");
  }

  absl::Status Check(const v1::Location& point, const std::string& path) const {
    if (!IsOne({!point.at().empty() || !point.datum().empty(), point.has_vertex(), point.has_edge(),
                point.has_face(), !point.curve().empty(), !point.between().empty(),
                point.has_axis()}) ||
        point.has_axis() != point.has_plane()) {
      return Refusal(
          path, "give one of at, datum, vertex, edge, face, curve, between, and axis with plane");
    }
    if (point.has_fraction() && !point.has_edge() && point.curve().empty() &&
        point.between().empty()) {
      return Refusal(path + ".fraction", "it goes only with edge, curve or between");
    }
    RETURN_IF_ERROR(CheckCount(point.between_size(), 2, path + ".between"));
    RETURN_IF_ERROR(
        CheckDatum(point.datum(), v1::Feature::kDatumPoint, "point, plane, frame", path));
    RETURN_IF_ERROR(CheckCurve(point.sketch(), point.curve(), path));
    RETURN_IF_ERROR(CheckOptionalVector(point.at(), path + ".at"));
    return CheckOptionalVector(point.shift(), path + ".shift");
  }

 private:
  // A frame serves wherever a datum of `kind` does.
  absl::Status CheckDatum(const std::string& id, Kind kind, const char* kinds,
                          const std::string& path) const {
    if (id.empty()) return absl::OkStatus();
    const std::string place = path + ".datum";
    const auto found = scope_.positions.find(id);
    if (found == scope_.positions.end())
      return Refusal(place, "there is no datum ", json::Excerpt(id));
    const Kind given = scope_.features[found->second].kind_case();
    if (given != kind && given != v1::Feature::kDatumPlane && given != v1::Feature::kDatumFrame &&
        given != v1::Feature::kSketch) {
      return Refusal(place, naming::Quote(id), " is no datum ", kinds, " or sketch");
    }
    if (found->second < scope_.position) return absl::OkStatus();
    return Refusal(place, naming::Quote(id), " does not come before this feature");
  }

  absl::Status CheckCurve(const std::string& sketch_id, const std::string& curve,
                          const std::string& path) const {
    if (curve.empty()) {
      return sketch_id.empty() ? absl::OkStatus()
                               : Refusal(path + ".sketch", "it goes only with curve");
    }
    ASSIGN_OR_RETURN(
        const v1::Sketch* sketch,
        scope_.FindSketch(sketch_id.empty() ? own_sketch_ : sketch_id, path + ".sketch"));
    if (MayHaveCurve(*sketch, curve)) return absl::OkStatus();
    return Refusal(path + ".curve", "the sketch has no curve ", json::Excerpt(curve));
  }

  const Scope& scope_;
  std::string own_sketch_;
};

}  // namespace

absl::Status CheckPlacements(v1::Feature& feature, const Scope& scope, const std::string& path) {
  const Checker checker(feature, scope);
  const auto check = [&](const auto& one, const std::string& at) { return checker.Check(one, at); };
  RETURN_IF_ERROR(WalkEach<v1::Plane>(feature, path, check));
  RETURN_IF_ERROR(WalkEach<v1::Axis>(feature, path, check));
  RETURN_IF_ERROR(WalkEach<v1::Location>(feature, path, check));
  return WalkEach<v1::Move>(feature, path, CheckMove);
}

absl::Status CheckFixedPlane(const v1::Plane& plane, const std::string& path) {
  if (!IsFixed(plane) ||
      (plane.named() != v1::Plane::NAMED_UNSPECIFIED) != plane.normal().empty()) {
    return Refusal(path, "give either named, or normal with origin");
  }
  return CheckCoordinatesOf(plane, path);
}

bool IsFixed(const v1::Plane& plane) {
  v1::Plane rest = plane;
  rest.clear_named();
  rest.clear_origin();
  rest.clear_normal();
  rest.clear_offset();
  rest.clear_x();
  return rest.ByteSizeLong() == 0;
}

}  // namespace toponym::modeling
