#include "kernel_adapter/blend.h"

#include "modeling/errors.h"
#include "modeling/features/feature.h"
#include "modeling/references.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

absl::Status CheckFillet(const v1::Feature& feature, const Scope&, const std::string& path) {
  RETURN_IF_ERROR(Require(!feature.fillet().edges().empty(), path + ".edges"));
  return Require(feature.fillet().has_radius(), path + ".radius");
}

absl::Status CheckChamfer(const v1::Feature& feature, const Scope&, const std::string& path) {
  RETURN_IF_ERROR(Require(!feature.chamfer().edges().empty(), path + ".edges"));
  return Require(feature.chamfer().has_distance(), path + ".distance");
}

absl::Status Build(const v1::Feature& feature, v1::Feature&, Workbench& bench) {
  const bool rounds = feature.has_fillet();
  const double size =
      (rounds ? feature.fillet().radius() : feature.chamfer().distance()).number_value();
  if (size <= kResolution) {
    return Failure("its ", rounds ? "radius" : "distance", " is ", size, ", and must be positive");
  }
  ASSIGN_OR_RETURN(
      const std::vector<naming::EntityId> edges,
      ResolveCreases(rounds ? feature.fillet().edges() : feature.chamfer().edges(), bench));
  ASSIGN_OR_RETURN(const kernel::Survey survey, bench.Survey());
  const auto kind = rounds ? kernel::BlendKind::kFillet : kernel::BlendKind::kChamfer;
  ASSIGN_OR_RETURN(kernel::Part next, kernel::Blend(survey, edges, kind, size, bench.author()));
  return bench.Commit(std::move(next));
}

}  // namespace

const FeatureKind kFillet = {v1::Feature::kFillet, "fillet", CheckFillet, Build};
const FeatureKind kChamfer = {v1::Feature::kChamfer, "chamfer", CheckChamfer, Build};

}  // namespace toponym::modeling
