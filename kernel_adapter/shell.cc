#include "kernel_adapter/shell.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepExtrema_DistShapeShape.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/guard.h"
#include "kernel_adapter/internal/hollow.h"
#include "kernel_adapter/internal/inner_carriers.h"
#include "kernel_adapter/internal/relocation.h"
#include "kernel_adapter/internal/soundness.h"
#include "kernel_adapter/internal/surface.h"
#include "naming/blend_carriers.h"
#include "naming/status_macros.h"

namespace toponym::kernel {
namespace {

using naming::Carrier;
using naming::EntityId;

// The kernel approximates the offset of a free-form surface.
constexpr double kSlack = 1e-3;

struct Order {
  const Survey& survey;
  std::span<const EntityId> open_faces;
  const Wall& wall;
  const Author& author;
};

struct Outcome {
  Solids solids;
  SourceBook book;
  Relocation relocation;
};

absl::Status TooThick(const Wall& wall) {
  return absl::FailedPreconditionError(
      absl::StrCat("a wall of ", wall.thickness,
                   " does not fit: the part is too narrow for it somewhere, or an open face runs "
                   "smoothly into one that stays"));
}

double DistanceTo(const Face& face, Vec3 point) {
  const BRepExtrema_DistShapeShape gap(BRepBuilderAPI_MakeVertex(ToPoint(point)), face.shape());
  return gap.IsDone() ? gap.Value() : std::numeric_limits<double>::max();
}

bool IsWithin(const Face& face, Vec3 point, double reach) {
  Bnd_Box box = face.Box();
  box.Enlarge(reach);
  return !box.IsOut(ToPoint(point)) && DistanceTo(face, point) < reach;
}

// Puts the faces of a hollowed solid on carriers. The kernel's history calls a lip modified and an
// offset new, and does not span the steps of `WaysToHollow`, so geometry alone decides: a face lies
// on an old one, or has one just behind it through the wall. That checks the kernel too.
class Christening {
 public:
  Christening(const Order& order, const Workpiece& workpiece, const TopoDS_Shape& hollowed)
      : order_(order),
        workpiece_(workpiece),
        hollowed_(hollowed),
        heritage_(hollowed),
        inner_(order.survey.complex(), order.author.feature.id, order.author.rank),
        outcome_{.book = SourceBook(order.author.feature)} {}

  absl::StatusOr<Outcome> Run() {
    for (const TopoDS_Shape& shape : SubShapes(hollowed_, TopAbs_FACE)) {
      if (!Place(Face(TopoDS::Face(shape), {}))) return TooThick(order_.wall);
    }
    const Solid& before = *workpiece_.solid;
    double kept = 0;
    for (const auto& face : before.faces) kept += IsOpen(*face) ? 0 : face->Area().amount;
    absl::StatusOr<Solids> solids = heritage_.Settle(before.sources);
    const auto is_sound = [&](const auto& solid) { return IsSound(before, *solid, offsets_); };
    if (!solids.ok() || offsets_.IsEmpty() || std::abs(kept_area_ - kept) > kSlack * kept ||
        !std::ranges::all_of(*solids, is_sound)) {
      return TooThick(order_.wall);
    }
    outcome_.solids = *std::move(solids);
    return std::move(outcome_);
  }

 private:
  struct Parent {
    const Face* face = nullptr;
    double distance = std::numeric_limits<double>::max();
    // Whether the new face looks the same way.
    bool agrees = false;
  };

  bool IsOpen(const Face& face) const {
    return IsAmong(workpiece_, face.shape(), order_.open_faces);
  }

  // The nearest old face whose surface passes through `place` square to its normal.
  template <typename Admits>
  Parent ParentAt(const SurfacePoint& place, Admits admits) const {
    Parent best;
    for (const auto& face : workpiece_.solid->faces) {
      const std::optional<gp_Pnt2d> uv = ParametersOn(face->shape(), place.point);
      if (!uv) continue;
      const double cosine =
          Dot(OutwardNormal(BRepAdaptor_Surface(face->shape(), /*R=*/false), *uv), place.normal);
      if (std::abs(cosine) < 0.9999 || !admits(*face, cosine > 0)) continue;
      const double distance = DistanceTo(*face, place.point);
      if (distance < best.distance) best = {face.get(), distance, cosine > 0};
    }
    return best;
  }

  bool Place(const Face& face) {
    const SurfacePoint& here = face.Inner();
    const SurfacePoint behind{here.point - order_.wall.thickness * here.normal, here.normal};
    const bool outward = order_.wall.outward;
    const Parent kept = ParentAt(
        here, [&](const Face& old, bool agrees) { return !IsOpen(old) && agrees != outward; });
    if (kept.distance <= kSlack) {
      kept_area_ += face.Area().amount;
      return Follow(face, kept, /*moved=*/false);
    }
    const Parent lip = ParentAt(here, [&](const Face& old, bool) { return IsOpen(old); });
    if (lip.face != nullptr && IsInWall(here.point)) return Follow(face, lip, /*moved=*/false);
    const Parent offset = ParentAt(
        behind, [&](const Face& old, bool agrees) { return !IsOpen(old) && agrees == outward; });
    if (offset.face == nullptr && lip.face != nullptr) return Follow(face, lip, /*moved=*/false);
    if (IsInWall(here.point)) return false;
    offsets_.Add(face.shape());
    if (offset.distance > kSlack && order_.wall.round_joins && Join(face, behind.point))
      return true;
    return offset.face != nullptr && Follow(face, offset, /*moved=*/true);
  }

  bool IsInWall(Vec3 point) const {
    return std::ranges::any_of(workpiece_.solid->faces, [&](const auto& face) {
      return !IsOpen(*face) && IsWithin(*face, point, order_.wall.thickness * (1 - 10 * kSlack));
    });
  }

  bool Follow(const Face& face, const Parent& parent, bool moved) {
    Sources sources = parent.face->sources();
    if (!parent.agrees) {
      for (auto& source : sources) {
        source = outcome_.book.Enter(inner_.Of(source->carrier), face.shape());
      }
    } else if (moved) {
      sources = outcome_.relocation.Move(*parent.face, face.shape());
    }
    for (const auto& source : sources) heritage_.Give(face.shape(), source);
    return true;
  }

  // A round join has an edge or a vertex at its centre.
  bool Join(const Face& face, Vec3 centre) {
    const naming::BlendCarriers blends(order_.survey.complex(), {}, order_.author.feature.id,
                                       order_.author.rank);
    for (const naming::Kind kind : {naming::Kind::kVertex, naming::Kind::kEdge}) {
      const auto near = order_.survey.Nearest(kind, centre, kSlack);
      if (!near.ok() || near->empty()) continue;
      const EntityId entity = near->front().entity;
      std::vector<Carrier> carriers = kind == naming::Kind::kEdge
                                          ? blends.OfEdge(entity)
                                          : std::vector{blends.OfVertex(entity)};
      for (Carrier& carrier : carriers) {
        carrier.one_of_several = false;  // Every piece of the edge has its join.
        if (!order_.wall.outward) carrier.replaces = inner_.KeysOf(carrier.replaces);
        heritage_.Give(face.shape(), outcome_.book.Enter(std::move(carrier), face.shape()));
      }
      return true;
    }
    return false;
  }

  const Order& order_;
  const Workpiece& workpiece_;
  const TopoDS_Shape& hollowed_;
  Heritage heritage_;
  const InnerCarriers inner_;
  TopTools_MapOfShape offsets_;
  double kept_area_ = 0;
  Outcome outcome_;
};

absl::StatusOr<Outcome> Attempt(const Order& order, const Workpiece& workpiece) {
  for (const Hollowing& way : WaysToHollow(workpiece, order.open_faces, order.wall)) {
    absl::StatusOr<Outcome> outcome = Guarded([&]() -> absl::StatusOr<Outcome> {
      const TopoDS_Shape hollowed = way();
      if (hollowed.IsNull()) return TooThick(order.wall);
      return Christening(order, workpiece, hollowed).Run();
    });
    if (!absl::IsFailedPrecondition(outcome.status())) return outcome;
  }
  return TooThick(order.wall);  // What the kernel says of it helps nobody.
}

}  // namespace

absl::StatusOr<Part> Shell(const Survey& survey, std::span<const EntityId> open_faces,
                           const Wall& wall, const Author& author) {
  const Order order{survey, open_faces, wall, author};
  const auto attempt = [&](const Workpiece& workpiece) { return Attempt(order, workpiece); };
  auto data = std::make_shared<Part::Data>(Part::Data{.sources = survey.part().data().sources});
  for (const auto& solid : survey.part().data().solids) {
    if (!open_faces.empty() && !HasAny(*solid, survey, open_faces)) {
      data->solids.push_back(solid);
      continue;
    }
    ASSIGN_OR_RETURN(const Outcome outcome, UnifiedOrNot(WorkpieceOf(survey, solid), attempt));
    data->solids.insert(data->solids.end(), outcome.solids.begin(), outcome.solids.end());
    outcome.book.AppendTo(data->sources);
    outcome.relocation.PrependTo(data->sources);
  }
  return Part(std::move(data));
}

}  // namespace toponym::kernel
