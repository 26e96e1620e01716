#include "kernel_adapter/attachment/course.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>
#include <utility>

#include <BRepAdaptor_Curve.hxx>
#include <BRepBndLib.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <Geom_Circle.hxx>
#include <IntCurvesFace_Intersector.hxx>
#include <Precision.hxx>
#include <TopoDS_Compound.hxx>
#include <gp_Ax3.hxx>
#include <gp_Lin.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/surface.h"

namespace toponym::kernel::attachment {
namespace {

constexpr double kDegree = std::numbers::pi / 180;
// A plane that is taken for parallel is replaced by one that is, so this is strict.
constexpr double kParallel = 1e-9;
constexpr double kGrazing = 1e-6;
// Nearer to the axis than this, a point's angle is noise.
constexpr double kOnAxis = 1e-3;
constexpr int kSamples = 32;

double WithinTurn(double degrees) { return degrees - kFullTurn * std::floor(degrees / kFullTurn); }

std::vector<Vec3> PointsAlong(const TopoDS_Edge& edge) {
  if (BRep_Tool::Degenerated(edge)) return {};
  const BRepAdaptor_Curve curve(edge);
  std::vector<Vec3> points;
  for (int i = 0; i <= kSamples; ++i) {
    const double share = static_cast<double>(i) / kSamples;
    points.push_back(
        ToVec3(curve.Value(std::lerp(curve.FirstParameter(), curve.LastParameter(), share))));
  }
  return points;
}

std::vector<Vec3> PointsAcross(const TopoDS_Face& face) {
  const BRepAdaptor_Surface surface(face);
  const BRepTopAdaptor_FClass2d border(face, Precision::PConfusion());
  std::vector<Vec3> points;
  for (int i = 0; i < kSamples; ++i) {
    for (int j = 0; j < kSamples; ++j) {
      const gp_Pnt2d uv(
          std::lerp(surface.FirstUParameter(), surface.LastUParameter(), (i + 0.5) / kSamples),
          std::lerp(surface.FirstVParameter(), surface.LastVParameter(), (j + 0.5) / kSamples));
      if (border.Perform(uv) == TopAbs_IN) points.push_back(ToVec3(surface.Value(uv.X(), uv.Y())));
    }
  }
  return points;
}

// All of the turn but the widest gap between the pieces.
Stretch Spanning(std::vector<Stretch> pieces) {
  std::ranges::sort(pieces, {}, &Stretch::first);
  double reached = -kFullTurn;
  for (const Stretch& piece : pieces) reached = std::max(reached, piece.last - kFullTurn);
  Stretch best{0, kFullTurn};
  for (const Stretch& piece : pieces) {
    const Stretch rest{piece.first, reached + kFullTurn};
    if (rest.length() < best.length()) best = rest;
    reached = std::max(reached, piece.last);
  }
  return best;
}

}  // namespace

Stretch HeightsOf(const TopoDS_Shape& shape, const Axis& plane) {
  gp_Trsf into_plane;
  into_plane.SetTransformation(gp_Ax3(ToPoint(plane.origin), ToDirection(plane.direction)));
  Bnd_Box box;
  BRepBndLib::AddOptimal(shape.Moved(into_plane), box, /*useTriangulation=*/false,
                         /*useShapeTolerance=*/false);
  box.SetGap(0);
  return {box.CornerMin().Z(), box.CornerMax().Z()};
}

Course::Course(const Frame& frame, const Travel& travel, Vec3 inside)
    : frame_(frame), travel_(travel) {
  naming::Sweep& sweep = travel_.sweep;
  heading_ = {sweep.origin, travel.backwards ? -sweep.direction : sweep.direction};
  if (turns()) sweep.start = Unit(Reject(inside - sweep.origin, sweep.direction));
}

double Course::StationOf(Vec3 point) const {
  if (!turns()) {
    return Dot(point - frame_.origin, frame_.normal) / Dot(heading_.direction, frame_.normal);
  }
  const Vec3 offset = point - heading_.origin, start = travel_.sweep.start;
  return WithinTurn(std::atan2(Dot(offset, Cross(heading_.direction, start)), Dot(offset, start)) /
                    kDegree);
}

gp_Trsf Course::Advance(double by) const {
  gp_Trsf motion;
  if (turns()) {
    motion.SetRotation({ToPoint(heading_.origin), ToDirection(heading_.direction)}, by * kDegree);
  } else {
    motion.SetTranslation(ToVector(by * heading_.direction));
  }
  return motion;
}

int Course::Facing(const SurfacePoint& on) const {
  const double cosine = (travel_.backwards ? -1 : 1) * Dot(on.normal, travel_.sweep.At(on.point));
  return int{cosine > kGrazing} - int{cosine < -kGrazing};
}

std::vector<double> Course::StationsIn(const Axis& plane) const {
  if (!turns()) {
    if (Norm(Cross(plane.direction, frame_.normal)) > kParallel) return {};
    return {StationOf(plane.origin)};
  }
  if (std::abs(Dot(plane.direction, heading_.direction)) > kParallel ||
      std::abs(Dot(plane.direction, heading_.origin - plane.origin)) > Precision::Confusion()) {
    return {};
  }
  const double one = StationOf(heading_.origin + Cross(heading_.direction, plane.direction));
  const double earlier = std::fmod(one, kFullTurn / 2);
  return {earlier, earlier + kFullTurn / 2};
}

Stretch Course::FromHeights(double low, double high) const {
  const double rise = Dot(heading_.direction, frame_.normal);
  return rise > 0 ? Stretch{low / rise, high / rise} : Stretch{high / rise, low / rise};
}

void Course::Cover(const Face& face, std::vector<Stretch>& pieces) const {
  const auto cover = [&](const std::vector<Vec3>& points, bool are_joined) {
    std::optional<double> previous;
    for (const Vec3 point : points) {
      if (Norm(Reject(point - heading_.origin, heading_.direction)) < kOnAxis) continue;
      const double station = StationOf(point);
      const double step = std::remainder(previous.value_or(station) - station, kFullTurn);
      const double first = WithinTurn(station + std::min(step, 0.0));
      pieces.push_back({first, first + std::abs(step)});
      if (are_joined) previous = station;
    }
  };
  for (const TopoDS_Shape& edge : SubShapes(face.shape(), TopAbs_EDGE)) {
    cover(PointsAlong(TopoDS::Edge(edge)), true);
  }
  // Only a face that is curved both ways can bulge past its border.
  if (SurfaceKind(face.shape()) >= naming::Geometry::kSphere) {
    cover(PointsAcross(face.shape()), false);
  }
}

Stretch Course::StretchOf(const Faces& faces) const {
  if (turns()) {
    std::vector<Stretch> pieces;
    for (const auto& face : faces) Cover(*face, pieces);
    return Spanning(std::move(pieces));
  }
  const BRep_Builder builder;
  TopoDS_Compound all;
  builder.MakeCompound(all);
  for (const auto& face : faces) builder.Add(all, face->shape());
  const Stretch heights = HeightsOf(all, {frame_.origin, frame_.normal});
  return FromHeights(heights.first, heights.last);
}

Stretch Course::StretchOf(const Part& part, bool tight) const {
  if (part.empty()) return {};
  const auto [low, high] = part.Extent(frame_, tight);
  return FromHeights(low, high);
}

double Course::After(double origin, double station) const {
  return turns() ? origin - slack() + WithinTurn(station - origin + slack()) : station;
}

Stretch Course::After(double origin, Stretch stretch) const {
  const double first = After(origin, stretch.first);
  return {first, first + stretch.length()};
}

std::vector<Crossing> Course::Crossings(Vec3 point, const Face& face) const {
  const gp_Lin line(ToPoint(point), ToDirection(heading_.direction));
  if (!turns() && face.Box().IsOut(line)) return {};
  IntCurvesFace_Intersector hits(face.shape(), Precision::Confusion());
  if (turns()) {
    const Vec3 radial = Reject(point - heading_.origin, heading_.direction);
    const gp_Ax2 axes(ToPoint(point - radial), line.Direction(), ToDirection(radial));
    const Handle(Adaptor3d_Curve) circle =
        new GeomAdaptor_Curve(new Geom_Circle(axes, Norm(radial)));
    hits.Perform(circle, 0, kFullTurn * kDegree);
  } else {
    hits.Perform(line, -Precision::Infinite(), Precision::Infinite());
  }
  const BRepAdaptor_Surface surface(face.shape(), /*R=*/false);
  std::vector<Crossing> crossings;
  for (int i = 1; hits.IsDone() && i <= hits.NbPnt(); ++i) {
    const Vec3 hit = ToVec3(hits.Pnt(i));
    const Vec3 normal = OutwardNormal(surface, {hits.UParameter(i), hits.VParameter(i)});
    crossings.push_back({StationOf(hit), hit, Facing({hit, normal})});
  }
  return crossings;
}

}  // namespace toponym::kernel::attachment
