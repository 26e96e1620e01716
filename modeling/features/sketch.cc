#include <map>

#include "modeling/errors.h"
#include "modeling/features/feature.h"
#include "modeling/references.h"
#include "modeling/sketch/drawing.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

absl::Status CheckCurve(const v1::Curve& curve, const std::string& path) {
  const auto point = [&](const Scalars& coordinates, const char* field) {
    return CheckCoordinates(coordinates, 2, path + field);
  };
  switch (curve.kind_case()) {
    case v1::Curve::kLine:
      RETURN_IF_ERROR(point(curve.line().from(), ".line.from"));
      return point(curve.line().to(), ".line.to");
    case v1::Curve::kCircle:
      RETURN_IF_ERROR(point(curve.circle().center(), ".circle.center"));
      return Require(curve.circle().has_radius(), path + ".circle.radius");
    case v1::Curve::kArc:
      RETURN_IF_ERROR(point(curve.arc().from(), ".arc.from"));
      RETURN_IF_ERROR(point(curve.arc().through(), ".arc.through"));
      return point(curve.arc().to(), ".arc.to");
    default:
      return Refusal(path, "give one of line, circle and arc");
  }
}

absl::Status Check(const v1::Feature& feature, const Scope&, const std::string& path) {
  RETURN_IF_ERROR(Require(feature.sketch().has_plane(), path + ".plane"));
  std::map<std::string, int> positions;
  for (const v1::Curve& curve : feature.sketch().curves()) {
    const int position = static_cast<int>(positions.size());
    const std::string place = absl::StrCat(path, ".curves[", position, "]");
    RETURN_IF_ERROR(CheckId(curve.id(), place + ".id"));
    if (const auto [first, is_new] = positions.emplace(curve.id(), position); !is_new) {
      return Refusal(place + ".id", "duplicate id ", naming::Quote(curve.id()), ", also at curves[",
                     first->second, "]");
    }
    RETURN_IF_ERROR(CheckCurve(curve, place));
  }
  return absl::OkStatus();
}

absl::Status Build(const v1::Feature& feature, v1::Feature& saved, Workbench& bench) {
  BuiltSketch sketch;
  ASSIGN_OR_RETURN(sketch.frame, ResolvePlane(feature.sketch().plane(),
                                              *saved.mutable_sketch()->mutable_plane(), bench));
  for (const v1::Curve& curve : feature.sketch().curves()) {
    ASSIGN_OR_RETURN(Curve drawn, Draw(curve));
    (curve.construction() ? sketch.construction : sketch.curves).push_back(std::move(drawn));
  }
  bench.Commit(std::move(sketch));
  return absl::OkStatus();
}

}  // namespace

const FeatureKind kSketch = {v1::Feature::kSketch, "sketch", Check, Build};

}  // namespace toponym::modeling
