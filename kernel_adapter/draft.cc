#include "kernel_adapter/draft.h"

#include <cmath>
#include <numbers>

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepOffsetAPI_DraftAngle.hxx>
#include <gp_Cone.hxx>
#include <gp_Pln.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/guard.h"
#include "kernel_adapter/internal/relocation.h"
#include "kernel_adapter/internal/soundness.h"
#include "kernel_adapter/internal/surface.h"
#include "kernel_adapter/internal/workpiece.h"
#include "naming/status_macros.h"

namespace toponym::kernel {
namespace {

using naming::EntityId;

struct Outcome {
  std::shared_ptr<const Solid> solid;
  Relocation relocation;
};

// The kernel takes such a face for a valid one.
bool PassesItsApex(const TopoDS_Face& face) {
  const BRepAdaptor_Surface surface(face);
  if (surface.GetType() != GeomAbs_Cone) return false;
  const auto radius = [cone = surface.Cone()](double v) {
    return cone.RefRadius() + v * std::sin(cone.SemiAngle());
  };
  return radius(surface.FirstVParameter()) * radius(surface.LastVParameter()) < -1e-6;
}

class Drafting {
 public:
  // The kernel adds curves to the edges that it is given, which earlier states share.
  Drafting(const Workpiece& workpiece, const DraftShape& shape)
      : workpiece_(workpiece),
        shape_(shape),
        copy_(workpiece.solid->shape, /*copyGeom=*/false),
        maker_(copy_.Shape()) {}

  absl::StatusOr<Outcome> Run(std::span<const EntityId> faces) {
    for (const EntityId entity : faces) {
      for (const auto& face : workpiece_.solid->faces) {
        if (IsAmong(workpiece_, face->shape(), {&entity, 1})) RETURN_IF_ERROR(Add(*face));
      }
    }
    try {
      maker_.Build();
    } catch (const Standard_ConstructionError&) {
      return TooSteep();
    }
    return maker_.IsDone() ? Christen() : TooSteep();
  }

 private:
  absl::Status TooSteep() const {
    return absl::FailedPreconditionError(absl::StrCat(
        "at ", shape_.degrees, "° the faces no longer meet their neighbours as they did"));
  }

  absl::Status Add(const Face& face) {
    const TopoDS_Shape copied =
        copy_.ModifiedShape(face.shape()).Oriented(face.shape().Orientation());
    maker_.Add(TopoDS::Face(copied), ToDirection(shape_.pull),
               shape_.degrees / 180 * std::numbers::pi,
               gp_Pln(ToPoint(shape_.neutral.origin), ToDirection(shape_.neutral.normal)));
    if (maker_.AddDone()) return absl::OkStatus();
    return absl::FailedPreconditionError(absl::StrCat(
        face.sources().front()->carrier.key,
        " cannot be tilted: it and the faces tangent to it must be planes that cross the neutral "
        "plane, or cylinders or cones along the pull"));
  }

  // The kernel's history calls a tilted face new, so its table of images is used.
  absl::StatusOr<Outcome> Christen() {
    Outcome outcome;
    Heritage heritage(maker_.Shape());
    TopTools_MapOfShape tilted;
    for (const auto& face : workpiece_.solid->faces) {
      const TopoDS_Shape image = maker_.ModifiedShape(copy_.ModifiedShape(face->shape()));
      if (!heritage.Has(image)) return TooSteep();
      const TopoDS_Face& now = heritage.Oriented(image);
      const bool stays = IsSameSurface(BRepAdaptor_Surface(now, /*R=*/false),
                                       BRepAdaptor_Surface(face->shape(), /*R=*/false));
      if (!stays && PassesItsApex(now)) return TooSteep();
      if (!stays) tilted.Add(now);
      for (const auto& source : stays ? face->sources() : outcome.relocation.Move(*face, now)) {
        heritage.Give(now, source);
      }
    }
    const absl::StatusOr<Solids> solids = heritage.Settle(workpiece_.solid->sources);
    if (!solids.ok() || solids->size() != 1 ||
        !IsSound(*workpiece_.solid, *solids->front(), tilted)) {
      return TooSteep();
    }
    outcome.solid = solids->front();
    return outcome;
  }

  const Workpiece& workpiece_;
  const DraftShape& shape_;
  BRepBuilderAPI_Copy copy_;
  BRepOffsetAPI_DraftAngle maker_;
};

}  // namespace

absl::StatusOr<Part> Draft(const Survey& survey, std::span<const EntityId> faces,
                           const DraftShape& shape) {
  const auto attempt = [&](const Workpiece& workpiece) {
    return Guarded([&] { return Drafting(workpiece, shape).Run(faces); });
  };
  auto data = std::make_shared<Part::Data>(Part::Data{.sources = survey.part().data().sources});
  for (const auto& solid : survey.part().data().solids) {
    if (!HasAny(*solid, survey, faces)) {
      data->solids.push_back(solid);
      continue;
    }
    ASSIGN_OR_RETURN(const Outcome outcome, UnifiedOrNot(WorkpieceOf(survey, solid), attempt));
    data->solids.push_back(outcome.solid);
    outcome.relocation.PrependTo(data->sources);
  }
  return Part(std::move(data));
}

}  // namespace toponym::kernel
