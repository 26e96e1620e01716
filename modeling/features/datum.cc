#include "modeling/errors.h"
#include "modeling/features/feature.h"
#include "modeling/references.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

absl::Status Check(const v1::Feature& feature, const Scope&, const std::string& path) {
  const v1::DatumFrame& frame = feature.datum_frame();
  const int axes = int{frame.has_x()} + int{frame.has_y()} + int{frame.has_z()};
  if (axes == 0 || (axes == 2 && !frame.has_plane())) return absl::OkStatus();
  return Refusal(path, "give plane, or two of x, y and z, or none of them");
}

absl::Status Build(const v1::Feature& feature, v1::Feature& saved, Workbench& bench) {
  ASSIGN_OR_RETURN(const kernel::Frame frame, ResolveDatum(feature, saved, bench));
  bench.CommitDatum(frame);
  return absl::OkStatus();
}

}  // namespace

const FeatureKind kDatumPlane = {v1::Feature::kDatumPlane, "datumPlane", Check, Build};
const FeatureKind kDatumAxis = {v1::Feature::kDatumAxis, "datumAxis", Check, Build};
const FeatureKind kDatumPoint = {v1::Feature::kDatumPoint, "datumPoint", Check, Build};
const FeatureKind kDatumFrame = {v1::Feature::kDatumFrame, "datumFrame", Check, Build};

}  // namespace toponym::modeling
