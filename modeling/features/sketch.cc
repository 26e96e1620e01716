#include <algorithm>
#include <utility>

#include <absl/strings/str_cat.h>

#include "modeling/features/feature.h"
#include "modeling/references.h"
#include "modeling/sketch/checks.h"
#include "modeling/sketch/projection.h"
#include "modeling/sketch/regions.h"
#include "modeling/sketch/shorthands.h"
#include "modeling/sketch/solver.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

absl::Status Check(const v1::Feature& feature, const Scope& scope, const std::string& path) {
  return CheckSketch(feature.sketch(), scope, path);
}

absl::StatusOr<Drawing> DrawAll(const v1::Sketch& sketch, v1::Sketch& saved,
                                const kernel::Frame& frame, Workbench& bench) {
  Drawing drawing;
  for (int i = 0; i < sketch.curves_size(); ++i) {
    const v1::Curve& curve = sketch.curves(i);
    if (curve.has_project()) {
      ASSIGN_OR_RETURN(drawing.figures.emplace_back(),
                       Project(curve, *saved.mutable_curves(i)->mutable_project(), frame,
                               absl::StrCat("curves[", i, "].project"), bench));
    } else {
      RETURN_IF_ERROR(Draw(curve, drawing));
    }
  }
  return drawing;
}

// Whether the document's own curves are the solution.
bool IsPlain(const v1::Sketch& sketch) {
  const auto is_derived = [](const v1::Curve& curve) {
    return curve.has_project() || IsShorthand(curve);
  };
  return sketch.constraints().empty() && !sketch.has_join() &&
         std::ranges::none_of(sketch.curves(), is_derived);
}

absl::Status Build(const v1::Feature& feature, v1::Feature& saved, Workbench& bench) {
  const v1::Sketch& sketch = feature.sketch();
  v1::Sketch& kept = *saved.mutable_sketch();
  BuiltSketch built;
  ASSIGN_OR_RETURN(built.frame, ResolvePlane(sketch.plane(), *kept.mutable_plane(), bench));
  ASSIGN_OR_RETURN(const Drawing drawing, DrawAll(sketch, kept, built.frame, bench));
  Solution solution = Solve(drawing, sketch);
  v1::SketchResult& report = bench.sketch_result().emplace(std::move(solution.report));
  RETURN_IF_ERROR(solution.status);
  if (solution.forked) {
    bench.Warn(
        "the way from its drawing to its solution forks, so another solution may be the one meant. "
        "Draw it nearer to that");
  }
  for (const auto& [position, side] : solution.sides)
    kept.mutable_constraints(position)->set_side(side);
  const bool is_plain = IsPlain(sketch);
  for (Figure& figure : solution.figures) {
    if (!is_plain) *report.add_curves() = Transcribe(figure);
    if (figure.curve) {
      (figure.construction ? built.construction : built.curves).push_back(*std::move(figure.curve));
    } else {
      built.points.push_back({figure.id, figure.at, figure.construction});
    }
  }
  if (sketch.ignore_open_curves()) SetStraysAside(built.curves, built.construction);
  bench.Commit(std::move(built));
  return absl::OkStatus();
}

}  // namespace

const FeatureKind kSketch = {v1::Feature::kSketch, "sketch", Check, Build};

}  // namespace toponym::modeling
