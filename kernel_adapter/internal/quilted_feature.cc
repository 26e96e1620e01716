#include "kernel_adapter/internal/quilted_feature.h"

#include <Geom_Plane.hxx>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/soundness.h"
#include "naming/name.h"

namespace toponym::kernel {
namespace {

std::string Detail(std::vector<std::string> curves, const std::string& place) {
  for (std::string& curve : curves) curve = naming::EscapeId(curve);
  if (!place.empty()) curves.push_back(place);
  return absl::StrJoin(curves, ",");
}

}  // namespace

naming::Carrier QuiltedFeature::CarrierFor(const char* role, const std::string& detail) const {
  return {.key = naming::CarrierKey(author_.feature.id, role, detail),
          .rank = author_.rank,
          .body = absl::StrCat(author_.rank, "/", solids_.size()),
          .subtracted = author_.subtracts};
}

void QuiltedFeature::Add(const Patch& patch, naming::Carrier carrier) {
  const TopoDS_Face face = quilt_.Add(patch);
  faces_.push_back(std::make_shared<Face>(face, Sources{book_.Enter(std::move(carrier), face)}));
}

void QuiltedFeature::AddSide(const Patch& patch, const SideName& name, naming::Sweep sweep) {
  std::vector<Identity> identities;
  std::vector<std::string> curves;
  for (const std::string& curve : name.curves) {
    const auto known = author_.curves.find(curve);
    identities.push_back(known == author_.curves.end() ? Identity{curve} : known->second);
    curves.push_back(identities.back().id);
  }
  naming::Carrier side = CarrierFor("side", Detail(curves, name.place));
  for (size_t i = 0; i < curves.size(); ++i) {
    std::vector<std::string> matched = curves;
    for (const std::string& alias : identities[i].aliases) {
      matched[i] = alias;
      side.aliases.push_back(CarrierFor("side", Detail(matched, name.place)).key);
    }
  }
  side.matched = !side.aliases.empty();
  for (const std::string& place : name.other_places) {
    side.aliases.push_back(CarrierFor("side", Detail(curves, place)).key);
  }
  if (backwards_) sweep.direction = -sweep.direction;
  side.sweep = sweep;
  Add(patch, std::move(side));
}

void QuiltedFeature::AddCap(const char* role, const std::vector<Strands>& loops,
                            const Frame& frame) {
  Patch patch{.surface = new Geom_Plane(
                  gp_Ax3(ToPoint(frame.origin), ToDirection(frame.normal), ToDirection(frame.x))),
              .middle = frame.origin};
  for (const Strands& loop : loops) {
    std::vector<Trace>& traces = patch.loops.emplace_back();
    for (const Strand& strand : loop) traces.push_back(strand.trace);
  }
  naming::Carrier cap = CarrierFor(role);
  cap.x_direction = frame.x;
  cap.mirrored = backwards_;
  Add(patch, std::move(cap));
}

void QuiltedFeature::AddStart(const std::vector<Strands>& loops, const Frame& frame) {
  std::vector<Strands> facing_back;
  facing_back.reserve(loops.size());
  for (const Strands& loop : loops) facing_back.push_back(Reversed(loop));
  AddCap("start", facing_back, frame);
}

void QuiltedFeature::AddEnd(const std::vector<Strands>& loops, const Frame& frame) {
  AddCap("end", loops, frame);
}

absl::Status QuiltedFeature::CloseSolid(bool is_known_clear) {
  const std::optional<TopoDS_Shape> shape = std::exchange(quilt_, {}).Close();
  if (!shape) {
    return absl::FailedPreconditionError(
        "its faces do not close up: it touches itself, or its profile does not come back to where "
        "it began");
  }
  auto solid = std::make_shared<Solid>(
      Solid{*shape, std::exchange(faces_, {}), {book_.Enter(CarrierFor("solid"))}});
  solid->apex = CentreOf(solid->Box());
  if (solid->Volume().amount <= 0 || !IsValid(*solid) ||
      (!is_known_clear && CrossesItself(*solid))) {
    return absl::FailedPreconditionError("it runs through itself");
  }
  solids_.push_back(std::move(solid));
  return absl::OkStatus();
}

Part QuiltedFeature::Finish() const {
  auto data = std::make_shared<Part::Data>(Part::Data{.solids = solids_});
  book_.AppendTo(data->sources);
  return Part(std::move(data));
}

}  // namespace toponym::kernel
