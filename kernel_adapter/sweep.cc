#include "kernel_adapter/sweep.h"

#include <cmath>
#include <numbers>

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepSweep_Prism.hxx>
#include <BRepSweep_Revol.hxx>
#include <BRep_Builder.hxx>
#include <GC_MakeArcOfCircle.hxx>
#include <Geom_Plane.hxx>
#include <Precision.hxx>
#include <TopoDS_Wire.hxx>
#include <gp_Circ.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/guard.h"
#include "kernel_adapter/internal/heritage.h"
#include "naming/name.h"
#include "naming/status_macros.h"

namespace toponym::kernel {
namespace {

using naming::Carrier;
using naming::Sweep;

// A region as a face, and the id of the curve under each of its edges.
struct Section {
  TopoDS_Face face;
  std::vector<std::pair<std::string, TopoDS_Edge>> edges;
};

TopoDS_Edge CircleEdge(const Frame& frame, const Segment& circle, bool is_hole) {
  const Vec3 from = frame.At(circle.from), centre = 0.5 * (from + frame.At(*circle.through));
  const gp_Ax2 axes(ToPoint(centre), ToDirection(frame.normal), ToDirection(from - centre));
  TopoDS_Edge edge = BRepBuilderAPI_MakeEdge(gp_Circ(axes, Distance(from, centre)));
  if (is_hole) edge.Reverse();
  return edge;
}

std::vector<TopoDS_Edge> LoopEdges(const Frame& frame, const Loop& loop, bool is_hole) {
  if (loop.size() == 1) return {CircleEdge(frame, loop.front(), is_hole)};
  std::vector<TopoDS_Vertex> corners;
  for (const Segment& segment : loop) {
    corners.push_back(BRepBuilderAPI_MakeVertex(ToPoint(frame.At(segment.from))));
  }
  std::vector<TopoDS_Edge> edges;
  for (size_t i = 0; i < loop.size(); ++i) {
    const size_t next = (i + 1) % loop.size();
    if (!loop[i].through) {
      edges.push_back(BRepBuilderAPI_MakeEdge(corners[i], corners[next]));
      continue;
    }
    const Handle(Geom_TrimmedCurve) arc =
        GC_MakeArcOfCircle(ToPoint(frame.At(loop[i].from)), ToPoint(frame.At(*loop[i].through)),
                           ToPoint(frame.At(loop[next].from)));
    edges.push_back(BRepBuilderAPI_MakeEdge(arc, corners[i], corners[next], arc->FirstParameter(),
                                            arc->LastParameter()));
  }
  return edges;
}

Section SectionOf(const Frame& frame, const Region& region) {
  const BRep_Builder builder;
  const gp_Ax3 axes(ToPoint(frame.origin), ToDirection(frame.normal), ToDirection(frame.x));
  Section section;
  builder.MakeFace(section.face, new Geom_Plane(axes), Precision::Confusion());
  for (const Loop& loop : region) {
    const std::vector<TopoDS_Edge> edges = LoopEdges(frame, loop, &loop != &region.front());
    TopoDS_Wire wire;
    builder.MakeWire(wire);
    for (size_t i = 0; i < loop.size(); ++i) {
      builder.Add(wire, edges[i]);
      section.edges.emplace_back(loop[i].id, edges[i]);
    }
    wire.Closed(true);
    builder.Add(section.face, wire);
  }
  return section;
}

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
