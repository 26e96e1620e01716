#include "exchange/freecad/sketcher/sketch.h"

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "exchange/freecad/attachment.h"
#include "exchange/freecad/sketcher/constraints.h"
#include "modeling/sketch/checks.h"
#include "naming/status_macros.h"

namespace toponym::freecad {
namespace {

absl::Status AddIfUnmoved(const v1::Feature& feature, const std::vector<Figure>& drawn,
                          Rebuild& rebuild) {
  ASSIGN_OR_RETURN(Rebuild::Trial trial, rebuild.Try({feature}));
  ASSIGN_OR_RETURN(const modeling::BuiltSketch* built, trial.bench.Sketch(feature.id()));
  std::map<std::string, Figure> solved;
  for (const auto* curves : {&built->curves, &built->construction}) {
    for (const modeling::Curve& curve : *curves) solved[curve.id()].curve = curve;
  }
  for (const modeling::SketchPoint& point : built->points) solved[point.id].at = point.at;
  for (const Figure& figure : drawn) {
    if (Drift(figure, solved[figure.id]) > kSamePlace) {
      return Failure("together they move ", figure.id, " from where it is stored");
    }
  }
  rebuild.Keep(std::move(trial));
  return absl::OkStatus();
}

}  // namespace

absl::Status AddSketch(const Object& object, Conversion& conversion) {
  v1::Feature feature = conversion.Start(object);
  v1::Sketch& sketch = *feature.mutable_sketch();
  std::vector<Figure> own;
  for (const pugi::xml_node geometry : object.Value("Geometry").children("Geometry")) {
    if (own.size() == modeling::kMostCurves) {
      return Failure("it has more than the limit of ", modeling::kMostCurves, " curves");
    }
    ASSIGN_OR_RETURN(const v1::Curve curve, CurveOf(geometry, CurveId(geometry, own.size())));
    ASSIGN_OR_RETURN(own.emplace_back(), FigureOf(curve));
    *sketch.add_curves() = curve;
  }
  *sketch.mutable_plane() = AttachedPlane(object, conversion);
  const std::vector<std::optional<External>> externals = AddExternals(object, sketch, conversion);
  v1::Feature unconstrained = feature;
  AddConstraints(object, own, externals, sketch, conversion);
  const absl::Status added = AddIfUnmoved(feature, own, conversion.rebuild());
  if (added.ok()) return absl::OkStatus();
  RETURN_IF_ERROR(conversion.rebuild().Add(std::move(unconstrained)));
  conversion.ledger().Simplified(
      object, absl::StrCat("all its constraints are left out: ", added.message()));
  return absl::OkStatus();
}

}  // namespace toponym::freecad
