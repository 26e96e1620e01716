#include "kernel_adapter/arrangement/locus.h"

#include <algorithm>
#include <numbers>

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <GC_MakeArcOfCircle.hxx>
#include <Geom2dAPI_InterCurveCurve.hxx>
#include <GeomAPI.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_BezierSurface.hxx>
#include <Geom_Circle.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Line.hxx>
#include <Geom_Plane.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <Precision.hxx>
#include <ShapeAnalysis_Curve.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <TopoDS_Face.hxx>
#include <gp_Pln.hxx>

#include "kernel_adapter/internal/convert.h"
#include "naming/status_macros.h"

namespace toponym::kernel {
namespace {

using Nature = Figure::Nature;

constexpr double kSmallest = 10 * kCoincident;
// Seams and poles lie askew, since the kernel is least sure where other carriers run along them.
constexpr Vec3 kAskew{0.3719, 0.5483, 0.7491};
constexpr double kSeamAngle = 0.6173, kGoldenAngle = 2.39996;

absl::Status Demand(bool holds, const char* otherwise) {
  return holds ? absl::OkStatus() : absl::FailedPreconditionError(otherwise);
}

absl::Status CheckSizes(const Figure& figure) {
  const auto [first, second] = figure.sizes;
  const std::vector<Vec3>& points = figure.points;
  switch (figure.nature) {
    case Nature::kSegment:
    case Nature::kBezier:
      return Demand(Distance(points.front(), points.back()) > kSmallest, "its ends coincide");
    case Nature::kArc:
      return Demand(Norm(Cross(Unit(points[2] - points[0]), points[1] - points[0])) > kSmallest,
                    "its points are in a line");
    case Nature::kCircle:
    case Nature::kSphere:
    case Nature::kCylinder:
      return Demand(first > kSmallest, "its radius is not positive");
    case Nature::kEllipse:
      RETURN_IF_ERROR(Demand(Norm(Cross(Unit(figure.axis), Unit(figure.x))) > kSmallest,
                             "its x is zero, or along its normal"));
      return Demand(std::min(first, second) > kSmallest, "one of its radii is not positive");
    case Nature::kCone:
      return Demand(first >= 0.01 && first <= 89.99, "its angle is not between 0 and 90");
    case Nature::kTorus:
      return Demand(second > kSmallest && first > second + kSmallest,
                    "its minor radius is not between 0 and the major one");
    default:
      return absl::OkStatus();
  }
}

gp_Ax2 AxesOf(const Figure& figure) {
  const Vec3 poles = kAskew + Vec3{0, 0, -0.9 * figure.layout};
  const gp_Ax2 axes(ToPoint(figure.points.front()),
                    ToDirection(figure.nature == Nature::kSphere ? poles : Unit(figure.axis)));
  if (figure.nature == Nature::kPlane) return axes;
  return axes.Rotated(axes.Axis(), kSeamAngle + figure.layout * kGoldenAngle);
}

Handle(Geom_Curve) Stretch(Vec3 from, Vec3 to) {
  return new Geom_TrimmedCurve(new Geom_Line(ToPoint(from), ToDirection(to - from)), 0,
                               Distance(from, to));
}

Handle(Geom_Curve) EllipseOf(const Figure& figure) {
  const auto [along, across] = figure.sizes;
  if (along == across) return new Geom_Circle(AxesOf(figure), along);
  const Vec3 major = along > across ? Unit(figure.x) : Cross(Unit(figure.axis), Unit(figure.x));
  return new Geom_Ellipse(
      gp_Ax2(ToPoint(figure.points.front()), ToDirection(Unit(figure.axis)), ToDirection(major)),
      std::max(along, across), std::min(along, across));
}

// All of the space is well within `reach` of `middle`.
Handle(Geom_Curve) CurveOf(const Figure& figure, Vec3 middle, double reach) {
  const std::vector<Vec3>& points = figure.points;
  switch (figure.nature) {
    case Nature::kLine: {
      const Vec3 along = Unit(figure.axis), nearest = middle + Reject(points[0] - middle, along);
      return Stretch(nearest - reach * along, nearest + reach * along);
    }
    case Nature::kSegment:
      return Stretch(points[0], points[1]);
    case Nature::kArc:
      return GC_MakeArcOfCircle(ToPoint(points[0]), ToPoint(points[1]), ToPoint(points[2]))
          .Value()
          .get();
    case Nature::kCircle:
      return new Geom_Circle(AxesOf(figure), figure.sizes[0]);
    case Nature::kEllipse:
      return EllipseOf(figure);
    default: {
      TColgp_Array1OfPnt poles(1, static_cast<int>(points.size()));
      std::ranges::transform(points, &poles.ChangeFirst(), ToPoint);
      return new Geom_BezierCurve(poles);
    }
  }
}

Handle(Geom_Surface) SurfaceOf(const Figure& figure) {
  const gp_Ax3 axes(AxesOf(figure));
  const auto [first, second] = figure.sizes;
  switch (figure.nature) {
    case Nature::kPlane:
      return new Geom_Plane(axes);
    case Nature::kSphere:
      return new Geom_SphericalSurface(axes, first);
    case Nature::kCylinder:
      return new Geom_CylindricalSurface(axes, first);
    case Nature::kCone:
      return new Geom_ConicalSurface(axes, first * std::numbers::pi / 180, 0);
    case Nature::kTorus:
      return new Geom_ToroidalSurface(axes, first, second);
    default: {
      const int count = static_cast<int>(figure.points.size()), columns = count / figure.rows;
      TColgp_Array2OfPnt poles(1, figure.rows, 1, columns);
      for (int i = 0; i < count; ++i) {
        poles(i / columns + 1, i % columns + 1) = ToPoint(figure.points[i]);
      }
      return new Geom_BezierSurface(poles);
    }
  }
}

TopoDS_Shape FaceOf(const Figure& figure, const Handle(Geom_Surface) & surface, Vec3 middle,
                    double reach) {
  double u0 = 0, u1 = 0, v0 = 0, v1 = 0;
  surface->Bounds(u0, u1, v0, v1);
  const gp_Ax2 axes = AxesOf(figure);
  const Vec3 offset = middle - figure.points.front();
  const auto span = [&](const gp_Dir& direction, double& low, double& high) {
    low = Dot(offset, ToVec3(direction)) - reach;
    high = low + 2 * reach;
  };
  if (figure.nature == Nature::kPlane) {
    span(axes.XDirection(), u0, u1);
    span(axes.YDirection(), v0, v1);
  } else if (figure.nature == Nature::kCylinder) {
    span(axes.Direction(), v0, v1);
  } else if (figure.nature == Nature::kCone) {
    v0 = 0;
    v1 = Norm(offset) + reach;
  }
  return BRepBuilderAPI_MakeFace(surface, u0, u1, v0, v1, Precision::Confusion()).Face();
}

}  // namespace

absl::StatusOr<Locus> Locus::Of(const Figure& figure, const Space& space) {
  RETURN_IF_ERROR(Demand(Norm(figure.axis) > 1e-12, "its direction, normal or axis is zero"));
  RETURN_IF_ERROR(CheckSizes(figure));
  const Vec3 middle = 0.5 * (space.min + space.max);
  const double reach = 0.5713 * Distance(space.min, space.max);
  Locus locus;
  locus.figure_ = figure;
  if (locus.dimension() == 0) {
    locus.shape_ = BRepBuilderAPI_MakeVertex(ToPoint(figure.points.front())).Vertex();
  } else if (locus.dimension() == 1) {
    locus.curve_ = CurveOf(figure, middle, reach);
    locus.shape_ = BRepBuilderAPI_MakeEdge(locus.curve_).Edge();
  } else {
    locus.surface_ = SurfaceOf(figure);
    locus.shape_ = FaceOf(figure, locus.surface_, middle, reach);
  }
  if (figure.nature == Nature::kBezier && space.dimension == 2) {
    const Geom2dAPI_InterCurveCurve crossings(GeomAPI::To2d(locus.curve_, gp_Pln()));
    RETURN_IF_ERROR(Demand(crossings.NbPoints() == 0, "it crosses itself"));
  }
  return locus;
}

Vec2 Locus::ParametersAt(Vec3 point) const {
  if (dimension() == 2) {
    const gp_Pnt2d uv = ShapeAnalysis_Surface(surface_).ValueOfUV(ToPoint(point), kCoincident);
    return {uv.X(), uv.Y()};
  }
  gp_Pnt foot;
  double parameter = 0;
  ShapeAnalysis_Curve().Project(curve_, ToPoint(point), kCoincident, foot, parameter);
  return {parameter};
}

Vec3 Locus::DirectionAt(Vec3 point) const {
  if (dimension() == 0 || HasApexAt(point)) return {};
  const auto [u, v] = ParametersAt(point);
  if (dimension() == 1) return Unit(ToVec3(curve_->DN(u, 1)));
  // The kernel's DN leaves the axis out of a cone's derivative.
  gp_Pnt foot;
  gp_Vec du, dv;
  surface_->D1(u, v, foot, du, dv);
  return Unit(ToVec3(du.Crossed(dv)));
}

bool Locus::HasApexAt(Vec3 point) const {
  return figure_.nature == Nature::kCone && Distance(point, figure_.points.front()) < kSmallest;
}

}  // namespace toponym::kernel
