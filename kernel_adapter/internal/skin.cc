#include "kernel_adapter/internal/skin.h"

#include <algorithm>
#include <cmath>

#include <GeomConvert.hxx>
#include <GeomFill_Profiler.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_Plane.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <Precision.hxx>
#include <TColStd_Array2OfReal.hxx>
#include <TColgp_Array2OfPnt.hxx>
#include <gp_Pln.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/interpolation.h"

namespace toponym::kernel {
namespace {

// How far points may be from a simple surface that is taken for theirs.
constexpr double kOnSurface = 1e-5;
constexpr int kProbes = 16;

// The distance from the axis as x, and the height along it as z.
Vec3 InMeridian(Vec3 point, const gp_Ax1& axis) {
  const Vec3 offset = point - ToVec3(axis.Location()), up = ToVec3(axis.Direction());
  return {Norm(Reject(offset, up)), 0, Dot(offset, up)};
}

// Level with `point`, and with the seam on the far side of the axis from it.
gp_Ax3 AxesFacing(Vec3 point, const gp_Ax1& axis) {
  const Vec3 radial = Reject(point - ToVec3(axis.Location()), ToVec3(axis.Direction()));
  return {ToPoint(point - radial), axis.Direction(), ToDirection(-radial)};
}

// The plane, the cylinder or the cone about `axis` that has all these points, or null.
Handle(Geom_Surface) RuledAbout(const gp_Ax1& axis, Vec3 middle, std::span<const Vec3> points) {
  const Vec3 centre = InMeridian(middle, axis);
  const auto offset = [&](Vec3 point) { return InMeridian(point, axis) - centre; };
  const Vec3 reach =
      offset(std::ranges::max(points, {}, [&](Vec3 point) { return Norm(offset(point)); }));
  const auto is_off = [&](Vec3 point) {
    return Norm(Reject(offset(point), Unit(reach))) > kOnSurface;
  };
  if (centre.x <= kOnSurface || std::ranges::any_of(points, is_off)) return {};
  const gp_Ax3 axes = AxesFacing(middle, axis);
  if (std::abs(reach.z) <= kOnSurface) return new Geom_Plane(axes);
  if (std::abs(reach.x) <= kOnSurface) return new Geom_CylindricalSurface(axes, centre.x);
  return new Geom_ConicalSurface(axes, std::atan(reach.x / reach.z), centre.x);
}

Handle(Geom_Surface) Plainest(const Handle(Geom_BSplineSurface) & skin, const gp_Pnt2d& middle,
                              const std::optional<gp_Ax1>& axis) {
  gp_Pnt centre;
  gp_Vec du, dv;
  skin->D1(middle.X(), middle.Y(), centre, du, dv);
  const gp_Pln plane(centre, du.Crossed(dv));
  double bulge = 0;
  for (int i = 1; i <= skin->NbUPoles(); ++i) {
    for (int j = 1; j <= skin->NbVPoles(); ++j) {
      bulge = std::max(bulge, plane.Distance(skin->Pole(i, j)));
    }
  }
  if (bulge <= kOnSurface) return new Geom_Plane(plane);
  if (!axis) return skin.get();
  std::vector<Vec3> points;
  for (const double u : Evenly(skin->UKnot(1), skin->UKnot(skin->NbUKnots()), kProbes)) {
    for (const double v : Evenly(skin->VKnot(1), skin->VKnot(skin->NbVKnots()), kProbes)) {
      points.push_back(ToVec3(skin->Value(u, v)));
    }
  }
  const Handle(Geom_Surface) ruled = RuledAbout(*axis, ToVec3(centre), points);
  return ruled.IsNull() ? Handle(Geom_Surface)(skin) : ruled;
}

// A conic becomes one span whose parameter is nearly its own, so that curves map smoothly onto it.
Handle(Geom_BSplineCurve) AsSpline(const Trace& trace) {
  if (!trace.is_point())
    return GeomConvert::CurveToBSplineCurve(trace.curve(), Convert_QuasiAngular);
  const Interpolant ends = Interpolate({0, 1}, {{0, 1}}, 1);
  TColgp_Array1OfPnt poles(1, 2);
  poles.Init(ToPoint(trace.At(0)));
  return new Geom_BSplineCurve(poles, ends.knots, ends.multiplicities, 1);
}

// Four numbers for each pole. Every rib starts with a weight of 1, so that two skins which share
// the ends of their ribs share their border.
std::vector<double> HomogeneousPoles(const GeomFill_Profiler& ribs, int count) {
  TColgp_Array1OfPnt poles(1, ribs.NbPoles());
  TColStd_Array1OfReal weights(1, ribs.NbPoles());
  std::vector<double> values;
  for (int rib = 1; rib <= count; ++rib) {
    ribs.Poles(rib, poles);
    ribs.Weights(rib, weights);
    for (int i = 1; i <= poles.Size(); ++i) {
      const double w = weights(i) / weights(1);
      values.insert(values.end(), {w * poles(i).X(), w * poles(i).Y(), w * poles(i).Z(), w});
    }
  }
  return values;
}

}  // namespace

Handle(Geom_Surface) Slid(const Trace& trace, Vec3 direction) {
  if (trace.is_line()) {
    return new Geom_Plane(ToPoint(trace.At(0)), ToDirection(Cross(trace.Heading(0), direction)));
  }
  const std::optional<gp_Circ> circle = trace.circle();
  if (circle && circle->Axis().IsParallel({{}, ToDirection(direction)}, 1e-4)) {
    const gp_Ax1 axis(circle->Location(), ToDirection(direction));
    return new Geom_CylindricalSurface(AxesFacing(trace.At(0.5), axis), circle->Radius());
  }
  return new Geom_SurfaceOfLinearExtrusion(trace.curve(), ToDirection(direction));
}

Handle(Geom_Surface) Turned(const Trace& trace, const gp_Ax1& axis) {
  const std::vector<Vec3> points = trace.Sample(kProbes);
  if (Handle(Geom_Surface) ruled = RuledAbout(axis, trace.At(0.5), points); !ruled.IsNull()) {
    return ruled;
  }
  if (const std::optional<gp_Circ> circle = trace.circle()) {
    const Vec3 centre = ToVec3(circle->Location()), seen = InMeridian(centre, axis);
    const bool is_meridian = std::ranges::all_of(points, [&](Vec3 point) {
      return std::abs(Distance(InMeridian(point, axis), seen) - circle->Radius()) <= kOnSurface;
    });
    if (is_meridian && seen.x <= kOnSurface) {
      gp_Ax3 axes = AxesFacing(trace.At(0.5), axis);
      axes.SetLocation(circle->Location());
      return new Geom_SphericalSurface(axes, circle->Radius());
    }
    if (is_meridian && seen.x >= circle->Radius() - kOnSurface) {
      return new Geom_ToroidalSurface(AxesFacing(centre, axis), seen.x, circle->Radius());
    }
  }
  return new Geom_SurfaceOfRevolution(trace.curve(), axis);
}

Handle(Geom_BSplineSurface)
    Skin(std::span<const Trace> ribs, std::span<const double> parameters, int degree) {
  GeomFill_Profiler alike;
  for (const Trace& rib : ribs) alike.AddCurve(AsSpline(rib));
  alike.Perform(Precision::PConfusion());
  const int count = static_cast<int>(ribs.size());
  const Interpolant fit = Interpolate(HomogeneousPoles(alike, count), parameters, degree);
  TColgp_Array2OfPnt poles(1, alike.NbPoles(), 1, count);
  TColStd_Array2OfReal weights(1, alike.NbPoles(), 1, count);
  for (int j = 1; j <= count; ++j) {
    const double* pole = fit.Pole(j - 1);
    for (int i = 1; i <= alike.NbPoles(); ++i, pole += 4) {
      poles(i, j) = gp_XYZ(pole[0], pole[1], pole[2]) / pole[3];
      // Noise would make the surface rational, and so slower.
      weights(i, j) = std::abs(pole[3] - 1) < 1e-12 ? 1 : pole[3];
    }
  }
  TColStd_Array1OfReal knots(1, alike.NbKnots());
  TColStd_Array1OfInteger multiplicities(1, alike.NbKnots());
  alike.KnotsAndMults(knots, multiplicities);
  return new Geom_BSplineSurface(poles, weights, knots, fit.knots, multiplicities,
                                 fit.multiplicities, alike.Degree(), fit.degree);
}

Patch PatchOf(const Handle(Geom_BSplineSurface) & skin, const Trace& first, const Trace& last,
              const std::optional<gp_Ax1>& axis) {
  double u0 = 0, u1 = 0, v0 = 0, v1 = 0;
  skin->Bounds(u0, u1, v0, v1);
  const gp_Pnt2d middle((u0 + u1) / 2, (v0 + v1) / 2);
  return {Plainest(skin, middle, axis),
          {{first, Trace::Plainest(skin->UIso(u1)), last.Reversed(),
            Trace::Plainest(skin->UIso(u0)).Reversed()}},
          ToVec3(skin->Value(middle.X(), middle.Y()))};
}

}  // namespace toponym::kernel
