#include "kernel_adapter/attachment/proto_feature.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>
#include <tuple>
#include <utility>

#include <BRepBuilderAPI_Transform.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepOffsetAPI_DraftAngle.hxx>
#include <BRepSweep_Prism.hxx>
#include <BRepSweep_Revol.hxx>
#include <gp_Cone.hxx>
#include <gp_Pln.hxx>

#include <absl/strings/str_cat.h>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/guard.h"
#include "kernel_adapter/internal/heritage.h"
#include "kernel_adapter/internal/surface.h"
#include "naming/name.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::kernel::attachment {
namespace {

constexpr double kDegree = std::numbers::pi / 180;
constexpr double kNoLength = 1e-5;
constexpr char kTooSteep[] = "its taper makes a side vanish, or two sides cross, before its end";

SourcePtr Draft(naming::Carrier carrier) {
  return std::make_shared<Source>(Source{std::move(carrier)});
}

absl::StatusOr<SolidPtr> OnlyOne(const absl::StatusOr<Solids>& solids) {
  if (!solids.ok()) return solids.status();
  if (solids->size() != 1) return absl::FailedPreconditionError("the kernel swept no one solid");
  return solids->front();
}

// The kernel takes a cone that runs through its apex for valid.
bool PassesApex(const std::shared_ptr<const Face>& face) {
  const BRepAdaptor_Surface surface(face->shape());
  if (surface.GetType() != GeomAbs_Cone) return false;
  const gp_Cone cone = surface.Cone();
  const auto radius = [&](double v) { return cone.RefRadius() + v * std::sin(cone.SemiAngle()); };
  return radius(surface.FirstVParameter()) * radius(surface.LastVParameter()) < -kNoLength;
}

auto Position(const Bnd_Box& box) {
  constexpr double kSteps = 1e4;
  const Vec3 centre = kSteps * CentreOf(box);
  return std::tuple(std::round(centre.x), std::round(centre.y), std::round(centre.z));
}

}  // namespace

bool IsOn(const Face& face, const SourcePtr& source) {
  return naming::Contains(face.sources(), source);
}

Part PartOf(Solids solids) {
  return Part(std::make_shared<Part::Data>(Part::Data{.solids = std::move(solids)}));
}

ProtoFeature::ProtoFeature(const Component& component, int index, const Course& course,
                           const Author& author)
    : course_(course),
      author_(author),
      body_(absl::StrCat(author.rank, "/", index)),
      profile_(component.face, {}),
      start_(Cap("start")),
      end_(Cap("end")),
      loose_(Cap("loose")),
      solid_(Draft(CarrierFor("solid"))) {
  for (const Component::Border& border : component.borders) {
    naming::Carrier side = CarrierFor("side", border.detail.id);
    for (const std::string& alias : border.detail.aliases) {
      side.aliases.push_back(CarrierFor("side", alias).key);
    }
    side.matched = border.matched;
    side.sweep = course.travel().sweep;
    sides_.push_back({border.edge, Draft(std::move(side))});
  }
}

naming::Carrier ProtoFeature::CarrierFor(const char* role, const std::string& detail) const {
  return {.key = naming::CarrierKey(author_.feature.id, role, detail),
          .rank = author_.rank,
          .body = body_,
          .subtracted = author_.subtracts};
}

SourcePtr ProtoFeature::Cap(const char* role) const {
  naming::Carrier cap = CarrierFor(role);
  cap.x_direction = course_.turns() ? course_.travel().sweep.direction : course_.frame().x;
  cap.mirrored = course_.travel().backwards;
  return Draft(std::move(cap));
}

SourcePtr ProtoFeature::SideUnder(const Face& face) const {
  const auto side = std::ranges::find_first_of(sides_, face.sources(), {}, &Side::source);
  return side == sides_.end() ? nullptr : side->source;
}

absl::StatusOr<SolidPtr> ProtoFeature::Straight(Stretch stretch, const SourcePtr& first,
                                                const SourcePtr& last) {
  const BRepBuilderAPI_Transform placed(profile_.shape(), course_.Advance(stretch.first),
                                        /*Copy=*/true);
  // The sweeper's own table is used, since the history of a full turn omits faces.
  const auto gather = [&](auto&& sweeper) {
    Heritage heritage(sweeper.Shape());
    const auto give = [&](const TopoDS_Shape& face, const SourcePtr& source) {
      return !face.IsNull() && face.ShapeType() == TopAbs_FACE && heritage.Give(face, source);
    };
    for (Side& side : sides_) {
      const TopoDS_Shape face = sweeper.Shape(placed.ModifiedShape(side.edge));
      if (give(face, side.source)) side.face = heritage.Oriented(face);
    }
    give(sweeper.FirstShape(), first);
    give(sweeper.LastShape(), last);
    return OnlyOne(heritage.Settle({solid_}));
  };
  const TopoDS_Shape base =
      placed.ModifiedShape(profile_.shape()).Oriented(profile_.shape().Orientation());
  const auto& [origin, direction] = course_.heading();
  if (!course_.turns()) {
    return gather(BRepSweep_Prism(base, ToVector(stretch.length() * direction), /*Copy=*/true));
  }
  return gather(BRepSweep_Revol(base, {ToPoint(origin), ToDirection(direction)},
                                stretch.length() * kDegree, /*C=*/true));
}

absl::StatusOr<SolidPtr> ProtoFeature::Tapered(Stretch stretch, const SourcePtr& first,
                                               const SourcePtr& last) {
  ASSIGN_OR_RETURN(SolidPtr prism, Straight(stretch, first, last));
  const bool is_ahead = stretch.first + stretch.last > 0;
  const double degrees = is_ahead ? course_.travel().taper : course_.travel().back_taper;
  if (degrees == 0) return prism;
  const gp_Dir away = ToDirection((is_ahead ? 1 : -1) * course_.heading().direction);
  const gp_Pln neutral(ToPoint(course_.frame().origin), away);
  BRepOffsetAPI_DraftAngle draft(prism->shape);
  for (const Side& side : sides_) {
    if (SurfaceKind(side.face) == naming::Geometry::kFreeformSurface) {
      return absl::FailedPreconditionError("only a profile of lines and arcs can have a taper");
    }
    draft.Add(side.face, away, degrees * kDegree, neutral);
    if (!draft.AddDone()) return absl::FailedPreconditionError(kTooSteep);
  }
  const absl::StatusOr<SolidPtr> solid = Guarded([&]() -> absl::StatusOr<SolidPtr> {
    draft.Build();
    Heritage heritage(draft.Shape());
    for (const auto& face : prism->faces) {
      heritage.Give(draft.ModifiedShape(face->shape()), face->sources().front());
    }
    return OnlyOne(heritage.Settle({solid_}));
  });
  if (!solid.ok() || std::ranges::any_of((*solid)->faces, PassesApex) ||
      !BRepCheck_Analyzer((*solid)->shape).IsValid()) {
    return absl::FailedPreconditionError(kTooSteep);
  }
  return *solid;
}

absl::StatusOr<SolidPtr> ProtoFeature::Over(Stretch stretch, const SourcePtr& first,
                                            const SourcePtr& last) {
  if (!course_.tapers()) return Straight(stretch, first, last);
  if (stretch.first > -kNoLength || stretch.last < kNoLength) return Tapered(stretch, first, last);
  ASSIGN_OR_RETURN(const SolidPtr behind, Tapered({stretch.first, 0}, first, loose_));
  ASSIGN_OR_RETURN(const SolidPtr ahead, Tapered({0, stretch.last}, loose_, last));
  ASSIGN_OR_RETURN(const Part whole, Combine(PartOf({behind}), PartOf({ahead}), Operation::kAdd));
  return OnlyOne(whole.data().solids);
}

SourcePtr ProtoFeature::RoleOf(const Face& face) const {
  if (SourcePtr side = SideUnder(face)) return side;
  const bool starts = IsOn(face, start_) != IsOn(face, end_) ? IsOn(face, start_)
                                                             : course_.Facing(face.Inner()) < 0;
  return starts ? start_ : end_;
}

bool ProtoFeature::IsEnteredAgainst(const Solid& solid, Vec3 ahead) const {
  return Norm(ahead) > 0 && std::ranges::any_of(solid.faces, [&](const auto& face) {
           return IsOn(*face, start_) && course_.Facing(face->Inner()) < 0 &&
                  Dot(face->Inner().normal, ahead) > 0;
         });
}

Solids ProtoFeature::Settle(Solids solids, Vec3 ahead, SourceBook& book) const {
  // A carrier takes its surface and its place from its first face. A cap can lie on several
  // surfaces, and names must then allow for the most curved.
  const auto order = [](const auto& face) {
    return std::pair(-static_cast<int>(SurfaceKind(face->shape())), Position(face->Box()));
  };
  std::ranges::stable_sort(solids, {}, [](const SolidPtr& one) { return Position(one->Box()); });
  std::set<SourcePtr> used;
  for (SolidPtr& draft : solids) {
    auto solid = std::make_shared<Solid>(*draft);
    solid->sources = {book.Enter(solid_->carrier)};
    std::vector<std::pair<decltype(order(draft->faces[0])), size_t>> ranking;
    for (const auto& face : draft->faces) ranking.emplace_back(order(face), ranking.size());
    std::ranges::sort(ranking);
    const bool is_opposite = IsEnteredAgainst(*draft, ahead);
    for (const auto& [key, i] : ranking) {
      const Face& face = *draft->faces[i];
      const SourcePtr role = *used.insert(RoleOf(face)).first;
      naming::Carrier carrier = role->carrier;
      if (is_opposite && (role == start_ || role == end_)) carrier.key += "(opposite)";
      solid->faces[i] =
          std::make_shared<Face>(face.On({book.Enter(std::move(carrier), face.shape())}));
    }
    draft = std::move(solid);
  }
  // A side that the limits have trimmed away is consumed, not unknown.
  for (const Side& side : sides_) {
    if (!side.face.IsNull() && !used.contains(side.source))
      book.Enter(side.source->carrier, side.face);
  }
  return solids;
}

}  // namespace toponym::kernel::attachment
