#include "kernel_adapter/sweep.h"

#include <cmath>
#include <numbers>

#include <BRepSweep_Prism.hxx>
#include <BRepSweep_Revol.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/guard.h"
#include "kernel_adapter/internal/heritage.h"
#include "kernel_adapter/internal/section.h"
#include "naming/name.h"
#include "naming/status_macros.h"

namespace toponym::kernel {
namespace {

using naming::Carrier;
using naming::Sweep;

// Gathers the solids that the regions of one profile sweep.
class ProtoFeature {
 public:
  ProtoFeature(const Author& author, bool backwards)
      : author_(author), backwards_(backwards), book_(author.feature) {}

  // The sweeper's own table is used, since the history of a full turn omits faces.
  template <typename Sweeper>
  absl::Status Add(const Section& section, const Sweep& sweep, Vec3 cap_x, Sweeper& sweeper) {
    Heritage heritage(sweeper.Shape());
    const auto give = [&](const TopoDS_Shape& face, Carrier carrier) {
      if (face.IsNull() || face.ShapeType() != TopAbs_FACE || !heritage.Has(face)) return;
      heritage.Give(face, book_.Enter(std::move(carrier), heritage.Oriented(face)));
    };
    for (const auto& [id, edge] : section.edges) give(sweeper.Shape(edge), Side(id, sweep));
    give(sweeper.FirstShape(), Cap("start", cap_x));
    give(sweeper.LastShape(), Cap("end", cap_x));
    ASSIGN_OR_RETURN(const Solids solids, heritage.Settle({book_.Enter(CarrierFor("solid"))}));
    solids_.insert(solids_.end(), solids.begin(), solids.end());
    return absl::OkStatus();
  }

  Part Finish() const {
    auto data = std::make_shared<Part::Data>(Part::Data{.solids = solids_});
    book_.AppendTo(data->sources);
    return Part(std::move(data));
  }

 private:
  Carrier CarrierFor(const char* role, const std::string& detail = "") const {
    return {.key = naming::CarrierKey(author_.feature.id, role, detail),
            .rank = author_.rank,
            .body = absl::StrCat(author_.rank, "/", solids_.size()),
            .subtracted = author_.subtracts};
  }

  Carrier Side(const std::string& curve, const Sweep& sweep) const {
    const auto known = author_.curves.find(curve);
    const Identity identity = known == author_.curves.end() ? Identity{curve} : known->second;
    Carrier side = CarrierFor("side", naming::EscapeId(identity.id));
    for (const std::string& alias : identity.aliases) {
      side.aliases.push_back(CarrierFor("side", naming::EscapeId(alias)).key);
    }
    side.matched = !side.aliases.empty();
    side.sweep = sweep;
    return side;
  }

  Carrier Cap(const char* role, Vec3 x_direction) const {
    Carrier cap = CarrierFor(role);
    cap.x_direction = x_direction;
    cap.mirrored = backwards_;
    return cap;
  }

  const Author& author_;
  const bool backwards_;
  SourceBook book_;
  Solids solids_;
};

// From the axis towards the side on which the section lies.
Vec3 Towards(const Section& section, const Axis& axis) {
  return Unit(Reject(Face(section.face, {}).Area().Centroid() - axis.origin, axis.direction));
}

}  // namespace

absl::StatusOr<Part> Extrude(const Profile& profile, double start, double end,
                             const Author& author) {
  return Guarded([&]() -> absl::StatusOr<Part> {
    Frame frame = profile.frame;
    frame.origin = frame.origin + start * frame.normal;
    const Sweep sweep{.motion = Sweep::Motion::kLinear, .direction = frame.normal};
    ProtoFeature feature(author, end < start);
    for (const Region& region : profile.regions) {
      const Section section = SectionOf(frame, region);
      BRepSweep_Prism prism(section.face, ToVector((end - start) * frame.normal), /*Copy=*/true);
      RETURN_IF_ERROR(feature.Add(section, sweep, frame.x, prism));
    }
    return feature.Finish();
  });
}

absl::StatusOr<Part> Revolve(const Profile& profile, const Axis& axis, double degrees,
                             const Author& author) {
  return Guarded([&]() -> absl::StatusOr<Part> {
    const gp_Ax1 turn(ToPoint(axis.origin),
                      ToDirection(degrees < 0 ? -axis.direction : axis.direction));
    ProtoFeature feature(author, degrees < 0);
    for (const Region& region : profile.regions) {
      const Section section = SectionOf(profile.frame, region);
      const Sweep sweep{Sweep::Motion::kRotary, axis.origin, axis.direction,
                        Towards(section, axis)};
      BRepSweep_Revol revolution(section.face, turn, std::abs(degrees) / 180 * std::numbers::pi,
                                 /*C=*/true);
      RETURN_IF_ERROR(feature.Add(section, sweep, axis.direction, revolution));
    }
    return feature.Finish();
  });
}

}  // namespace toponym::kernel
