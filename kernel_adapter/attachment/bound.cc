#include "kernel_adapter/attachment/bound.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>
#include <utility>

#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Precision.hxx>
#include <gp_Cone.hxx>
#include <gp_Pln.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/surface.h"
#include "kernel_adapter/internal/survey_data.h"
#include "naming/status_macros.h"

namespace toponym::kernel::attachment {
namespace {

constexpr double kLeastSine = 1e-6;

double Diagonal(const Bnd_Box& box) { return std::sqrt(box.SquareExtent()); }

bool IsFlat(const Face& face) { return SurfaceKind(face.shape()) == naming::Geometry::kPlane; }

Axis PlaneUnder(const Face& face) { return {face.Inner().point, face.Inner().normal}; }

std::shared_ptr<const Face> Bare(const TopoDS_Shape& face) {
  return std::make_shared<Face>(TopoDS::Face(face), Sources{});
}

Faces Advanced(const Faces& faces, double by, const Course& course) {
  const BRep_Builder builder;
  TopoDS_Shell shell;
  builder.MakeShell(shell);
  for (const auto& face : faces) builder.Add(shell, face->shape());
  BRepBuilderAPI_Transform moved(shell, course.Advance(by), /*Copy=*/true);
  Faces copies;
  for (const TopoDS_Shape& face : SubShapes(moved.Shape(), TopAbs_FACE))
    copies.push_back(Bare(face));
  return copies;
}

Bound SheetBound(const Faces& faces, double offset, const Course& course) {
  Bound bound{.sheet = Advanced(faces, offset, course)};
  if (!course.turns()) bound.reach = course.StretchOf(bound.sheet);
  return bound;
}

// The stations between which an extrusion crosses a plane.
Stretch ReachOf(const Axis& plane, const ProtoFeature& proto) {
  const Stretch heights = HeightsOf(proto.profile().shape(), plane);
  const double rise = Dot(proto.course().heading().direction, plane.direction);
  const double a = -heights.first / rise, b = -heights.last / rise;
  return {std::min(a, b), std::max(a, b)};
}

absl::StatusOr<Bound> PlaneBound(const Axis& given, double offset, End end,
                                 const ProtoFeature& proto) {
  const Course& course = proto.course();
  const gp_Ax1 moved = gp_Ax1(ToPoint(given.origin), ToDirection(given.direction))
                           .Transformed(course.Advance(offset));
  const Axis plane{ToVec3(moved.Location()), ToVec3(moved.Direction())};
  Bound bound{.stations = course.StationsIn(plane)};
  if (!bound.stations.empty()) return bound;

  const Axis& heading = course.heading();
  const Vec3 middle = CentreOf(proto.profile().Box());
  double size = Diagonal(proto.profile().Box());
  if (course.turns()) {
    if (Norm(Cross(plane.direction, heading.direction)) <= kLeastSine) {
      return FailureAt(end, "the plane is square to the axis, so the profile never reaches it");
    }
    size += 2 * Norm(Reject(middle - heading.origin, heading.direction));
  } else {
    if (std::abs(Dot(plane.direction, heading.direction)) <= kLeastSine) {
      return FailureAt(end, "the extrusion runs along the plane, and never reaches it");
    }
    bound.reach = ReachOf(plane, proto);
    size += std::abs(bound.reach.first) + std::abs(bound.reach.last);
  }
  const gp_Pln centred(ToPoint(plane.origin + Reject(middle - plane.origin, plane.direction)),
                       moved.Direction());
  bound.sheet = {Bare(BRepBuilderAPI_MakeFace(centred, -2 * size, 2 * size, -2 * size, 2 * size))};
  bound.plane = plane;
  return bound;
}

// The surface under a face, out to `reach` beyond it where it has no end of its own.
TopoDS_Face WholeSurface(const TopoDS_Face& face, double reach) {
  Handle(Geom_Surface) surface = BRep_Tool::Surface(face);
  if (const auto trimmed = Handle(Geom_RectangularTrimmedSurface)::DownCast(surface)) {
    surface = trimmed->BasisSurface();
  }
  const BRepAdaptor_Surface own(face);
  double u0 = 0, u1 = 0, v0 = 0, v1 = 0;
  surface->Bounds(u0, u1, v0, v1);
  if (Precision::IsInfinite(u0)) u0 = own.FirstUParameter() - reach;
  if (Precision::IsInfinite(u1)) u1 = own.LastUParameter() + reach;
  if (Precision::IsInfinite(v0)) v0 = own.FirstVParameter() - reach;
  if (Precision::IsInfinite(v1)) v1 = own.LastVParameter() + reach;
  if (own.GetType() == GeomAbs_Cone) {
    const double apex = -own.Cone().RefRadius() / std::sin(own.Cone().SemiAngle());
    if (v0 + v1 > 2 * apex) {
      v0 = std::max(v0, apex);
    } else {
      v1 = std::min(v1, apex);
    }
  }
  return BRepBuilderAPI_MakeFace(surface, u0, u1, v0, v1, Precision::Confusion());
}

// The centroid, unless that lies outside, as a ring's does.
Vec3 ProbeOf(const Face& profile) {
  const Vec3 centroid = profile.Area().Centroid();
  return Holds(profile, centroid) ? centroid : profile.Inner().point;
}

// How far the profile goes to reach a station, looking towards that end. Negative if it lies the
// other way.
double WayTo(double station, End end, const Course& course) {
  return course.After(0, static_cast<int>(end) * station);
}

double DistanceTo(const Faces& faces, Vec3 point) {
  const TopoDS_Vertex vertex = BRepBuilderAPI_MakeVertex(ToPoint(point));
  double least = std::numeric_limits<double>::infinity();
  for (const auto& face : faces) {
    least = std::min(least, BRepExtrema_DistShapeShape(vertex, face->shape()).Value());
  }
  return least;
}

// A sweep can cross a surface several times. It is meant to stop where `distance` is least, and
// among equals at the first that it comes to.
template <typename Distance>
absl::StatusOr<Bound> SurfaceBound(const Face& face, Distance distance, double offset, End end,
                                   const ProtoFeature& proto) {
  const Course& course = proto.course();
  if (IsFlat(face) && !course.turns()) return PlaneBound(PlaneUnder(face), offset, end, proto);
  const Vec3 probe = ProbeOf(proto.profile());
  Bnd_Box both = face.Box();
  both.Add(proto.profile().Box());
  if (course.turns()) both.Add(ToPoint(course.heading().origin));
  const auto whole = Bare(WholeSurface(face.shape(), 4 * Diagonal(both)));
  const std::vector<Crossing> crossings = course.Crossings(probe, *whole);
  if (crossings.empty()) return FailureAt(end, "the profile passes the face's surface by");
  const Crossing stop = std::ranges::min(crossings, {}, [&](const Crossing& one) {
    const double way = WayTo(one.station, end, course);
    return std::tuple(way <= course.slack(), std::round(distance(one.point) / 1e-4), std::abs(way));
  });
  if (IsFlat(face) && !course.StationsIn(PlaneUnder(face)).empty()) {
    return Bound{.stations = {stop.station + offset}};
  }
  Bound bound = SheetBound({whole}, offset, course);
  bound.facing = stop.facing;
  return bound;
}

absl::StatusOr<Bound> FirstOrLast(const Limit& limit, End end, const ProtoFeature& proto,
                                  const Part& part) {
  struct Hit {
    double way;
    Vec3 point;
    const Face* face;
  };
  const Course& course = proto.course();
  const Vec3 probe = ProbeOf(proto.profile());
  std::vector<Hit> hits;
  for (const auto& solid : part.data().solids) {
    for (const auto& face : solid->faces) {
      for (const Crossing& one : course.Crossings(probe, *face)) {
        const double way = WayTo(one.station, end, course);
        if (one.facing != 0 && way > course.slack()) hits.push_back({way, one.point, face.get()});
      }
    }
  }
  if (hits.empty()) return FailureAt(end, "the profile's centroid meets no face in that direction");
  const Hit hit = limit.kind == Limit::Kind::kFirst ? std::ranges::min(hits, {}, &Hit::way)
                                                    : std::ranges::max(hits, {}, &Hit::way);
  const BRepAdaptor_Surface surface(hit.face->shape());
  const auto is_rival = [&](const Hit& other) {
    return std::abs(other.way - hit.way) <= course.slack() &&
           !IsSameSurface(surface, BRepAdaptor_Surface(other.face->shape()));
  };
  if (std::ranges::any_of(hits, is_rival)) {
    return FailureAt(end,
                     "the profile's centroid meets two faces at their edge. Use next, or surface");
  }
  return SurfaceBound(
      *hit.face, [&](Vec3 point) { return Distance(point, hit.point); }, limit.offset, end, proto);
}

// `patch`, and all of `others` that it leads to across edges.
Faces Spread(Faces patch, Faces others) {
  TopTools_IndexedMapOfShape edges;
  for (size_t done = 0; done < patch.size();) {
    for (; done < patch.size(); ++done) TopExp::MapShapes(patch[done]->shape(), TopAbs_EDGE, edges);
    std::erase_if(others, [&](const auto& face) {
      const bool borders =
          std::ranges::any_of(SubShapes(face->shape(), TopAbs_EDGE),
                              [&](const auto& edge) { return edges.Contains(edge); });
      if (borders) patch.push_back(face);
      return borders;
    });
  }
  return patch;
}

}  // namespace

bool Holds(const Face& face, Vec3 point) {
  if (face.Box().IsOut(ToPoint(point))) return false;
  const std::optional<gp_Pnt2d> uv = ParametersOn(face.shape(), point);
  return uv &&
         BRepTopAdaptor_FClass2d(face.shape(), Precision::PConfusion()).Perform(*uv) != TopAbs_OUT;
}

Faces FacesOf(const FaceSet& set) {
  Faces faces;
  for (const naming::EntityId id : set.faces) {
    for (const TopoDS_Shape& face : set.survey.data().shapes[Index(id)])
      faces.push_back(Bare(face));
  }
  return faces;
}

absl::StatusOr<Bound> BoundOf(const Limit& limit, End end, const ProtoFeature& proto,
                              const Part& part) {
  switch (limit.kind) {
    case Limit::Kind::kProfile:
    case Limit::Kind::kAll:
      return Bound{.stations = {limit.offset}};
    case Limit::Kind::kPlane:
      return PlaneBound(limit.plane, limit.offset, end, proto);
    case Limit::Kind::kSurface: {
      const Faces faces = FacesOf(*limit.faces);
      const auto distance = [&](Vec3 point) { return DistanceTo(faces, point); };
      return SurfaceBound(*faces.front(), distance, limit.offset, end, proto);
    }
    case Limit::Kind::kFirst:
    case Limit::Kind::kLast:
      return FirstOrLast(limit, end, proto, part);
    default:
      return Bound{};
  }
}

absl::StatusOr<Bound> BoundOf(const Solids& volumes, double offset, End end,
                              const ProtoFeature& proto) {
  const Course& course = proto.course();
  Faces caps, others;
  for (const auto& volume : volumes) {
    for (const auto& face : volume->faces) {
      if (proto.SideUnder(*face)) continue;
      (course.Facing(face->Inner()) == static_cast<int>(end) ? caps : others).push_back(face);
    }
  }
  if (caps.empty())
    return FailureAt(end, "the volume has no face at that end for an offset to move");
  const Face& cap = *caps.front();
  const bool is_one_plane = IsFlat(cap) && std::ranges::all_of(caps, [&](const auto& face) {
                              return LiesOn(*face, cap.shape());
                            });
  if (is_one_plane && !course.turns()) return PlaneBound(PlaneUnder(cap), offset, end, proto);
  if (is_one_plane && volumes.size() == 1 && !course.StationsIn(PlaneUnder(cap)).empty()) {
    return Bound{.stations = {course.StationOf(cap.Inner().point) + offset}};
  }
  return SheetBound(Spread(std::move(caps), std::move(others)), offset, course);
}

}  // namespace toponym::kernel::attachment
