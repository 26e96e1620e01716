#include "kernel_adapter/internal/quadrature.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>
#include <vector>

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <Geom_BSplineCurve.hxx>
#include <TopExp_Explorer.hxx>
#include <math.hxx>
#include <math_Vector.hxx>

#include "kernel_adapter/internal/convert.h"

namespace toponym::kernel {
namespace {

constexpr double kRelativeError = 1e-10;
constexpr int kMostHalvings = 7;

// What a bit of surface adds. `normal` is outward, and as long as the bit is large.
using Density = std::function<Mass(Vec3 point, Vec3 normal)>;

Mass operator*(double factor, const Mass& mass) {
  return {factor * mass.amount, factor * mass.moment};
}

class GaussRule {
 public:
  explicit GaussRule(int order) : points_(1, order), weights_(1, order) {
    math::GaussPoints(order, points_);
    math::GaussWeights(order, weights_);
  }

  template <typename Integrand>
  Mass Over(double from, double to, const Integrand& integrand) const {
    const double half = (to - from) / 2;
    Mass sum;
    for (int i = 1; i <= points_.Length(); ++i)
      sum += half * weights_(i) * integrand(from + half + half * points_(i));
    return sum;
  }

 private:
  math_Vector points_, weights_;
};

// By Green's theorem, an integral over the face is one round its border of integrals along the
// sweep. Those are simple, so only the border has to be cut at the knots.
class Integrator {
 public:
  Integrator(const TopoDS_Face& face, Density density)
      : face_(face),
        surface_(face),
        is_extruded_(surface_.GetType() == GeomAbs_SurfaceOfExtrusion),
        density_(std::move(density)),
        sweep_rule_(is_extruded_ ? 2 : 16) {}

  Mass Run() const {
    const TopoDS_Face forward = TopoDS::Face(face_.Oriented(TopAbs_FORWARD));
    const std::vector<double> knots = Knots();
    Mass sum;
    for (TopExp_Explorer edges(forward, TopAbs_EDGE); edges.More(); edges.Next()) {
      const TopoDS_Edge& edge = TopoDS::Edge(edges.Current());
      if (edge.Orientation() != TopAbs_FORWARD && edge.Orientation() != TopAbs_REVERSED) continue;
      const BRepAdaptor_Curve2d border(edge, forward);
      const double sign = (edge.Orientation() == TopAbs_FORWARD) == is_extruded_ ? -1 : 1;
      const std::vector<double> cuts = Cuts(border, knots);
      for (size_t i = 1; i < cuts.size(); ++i) {
        sum += sign * Refined(border, cuts[i - 1], cuts[i], Along(border, cuts[i - 1], cuts[i]),
                              kMostHalvings);
      }
    }
    return sum;
  }

 private:
  // The parameter of the curve that was swept.
  double OnProfile(const gp_XY& uv) const { return is_extruded_ ? uv.X() : uv.Y(); }

  std::vector<double> Knots() const {
    std::vector<double> knots;
    if (surface_.BasisCurve()->GetType() != GeomAbs_BSplineCurve) return knots;
    const Handle(Geom_BSplineCurve) spline = surface_.BasisCurve()->BSpline();
    for (const double knot : spline->Knots()) {
      knots.push_back(knot);
      if (spline->IsPeriodic())
        knots.insert(knots.end(), {knot - spline->Period(), knot + spline->Period()});
    }
    return knots;
  }

  // At the border's own knots, and where it crosses those of the profile.
  std::vector<double> Cuts(const BRepAdaptor_Curve2d& border,
                           const std::vector<double>& knots) const {
    TColStd_Array1OfReal own(1, border.NbIntervals(GeomAbs_CN) + 1);
    border.Intervals(own, GeomAbs_CN);
    std::vector<double> cuts(own.begin(), own.end());
    const auto place = [&](double t) { return OnProfile(border.Value(t).XY()); };
    for (int i = 1; i < own.Length(); ++i) {
      const double first = place(own(i)), last = place(own(i + 1));
      for (const double knot : knots) {
        if ((first - knot) * (last - knot) >= 0) continue;
        double before = own(i), after = own(i + 1);
        for (int halving = 0; halving < 40; ++halving) {
          const double middle = (before + after) / 2;
          ((place(middle) < knot) == (first < knot) ? before : after) = middle;
        }
        cuts.push_back(before);
      }
    }
    std::ranges::sort(cuts);
    return cuts;
  }

  Mass Refined(const BRepAdaptor_Curve2d& border, double from, double to, const Mass& rough,
               int halvings) const {
    const double middle = (from + to) / 2;
    Mass first = Along(border, from, middle), second = Along(border, middle, to);
    const double error = std::abs(first.amount + second.amount - rough.amount);
    if (halvings > 0 && error > kRelativeError * (1 + std::abs(rough.amount))) {
      first = Refined(border, from, middle, first, halvings - 1);
      second = Refined(border, middle, to, second, halvings - 1);
    }
    return first += second;
  }

  Mass Along(const BRepAdaptor_Curve2d& border, double from, double to) const {
    return border_rule_.Over(from, to, [&](double t) {
      gp_Pnt2d uv;
      gp_Vec2d velocity;
      border.D1(t, uv, velocity);
      const double speed = OnProfile(velocity.XY());
      return speed == 0 ? Mass{} : speed * UpTo(uv);
    });
  }

  // Along the sweep, from where the face starts.
  Mass UpTo(const gp_Pnt2d& uv) const {
    const double start = is_extruded_ ? surface_.FirstVParameter() : surface_.FirstUParameter();
    return sweep_rule_.Over(start, is_extruded_ ? uv.Y() : uv.X(), [&](double s) {
      gp_Pnt point;
      gp_Vec du, dv;
      surface_.D1(is_extruded_ ? uv.X() : s, is_extruded_ ? s : uv.Y(), point, du, dv);
      const Vec3 normal = ToVec3(du.Crossed(dv));
      return density_(ToVec3(point), face_.Orientation() == TopAbs_REVERSED ? -normal : normal);
    });
  }

  const TopoDS_Face& face_;
  const BRepAdaptor_Surface surface_;
  const bool is_extruded_;
  const Density density_;
  const GaussRule sweep_rule_, border_rule_{8};
};

}  // namespace

bool IsSweptFreeform(const TopoDS_Face& face) {
  const GeomAbs_SurfaceType type = BRepAdaptor_Surface(face, /*R=*/false).GetType();
  return type == GeomAbs_SurfaceOfExtrusion || type == GeomAbs_SurfaceOfRevolution;
}

Mass SweptArea(const TopoDS_Face& face) {
  return Integrator(face,
                    [](Vec3 point, Vec3 normal) {
                      return Norm(normal) * Mass{1, point};
                    })
      .Run();
}

Mass SweptCone(const TopoDS_Face& face, Vec3 apex) {
  const auto cone = [&](Vec3 point, Vec3 normal) {
    return Dot(point - apex, normal) / 3 * Mass{1, apex + 0.75 * (point - apex)};
  };
  return Integrator(face, cone).Run();
}

}  // namespace toponym::kernel
