#include "kernel_adapter/internal/quadrature.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRep_Tool.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <TopExp_Explorer.hxx>
#include <math.hxx>
#include <math_Vector.hxx>

#include "kernel_adapter/internal/convert.h"

namespace toponym::kernel {
namespace {

using Masses = FaceIntegrals::Masses;

constexpr double kError = 1e-9;
constexpr int kMostHalvings = 7;

Mass operator*(double factor, const Mass& mass) {
  return {factor * mass.amount, factor * mass.moment};
}

void Add(double factor, const Masses& more, Masses& sum) {
  for (size_t i = 0; i < sum.size(); ++i) sum[i] += factor * more[i];
}

bool Agree(const Masses& a, const Masses& b) {
  return std::ranges::equal(a, b, [](const Mass& x, const Mass& y) {
    return std::abs(x.amount - y.amount) + Distance(x.moment, y.moment) <= kError;
  });
}

template <int kOrder, typename Integrand>
Masses Gauss(double from, double to, const Integrand& integrand) {
  static const auto kRule = [] {
    std::pair rule(math_Vector(1, kOrder), math_Vector(1, kOrder));
    math::GaussPoints(kOrder, rule.first);
    math::GaussWeights(kOrder, rule.second);
    return rule;
  }();
  const double half = (to - from) / 2;
  Masses sum;
  for (int i = 1; i <= kOrder; ++i) {
    Add(half * kRule.second(i), integrand(from + half + half * kRule.first(i)), sum);
  }
  return sum;
}

// A face on a periodic surface can lie a period away from the knots.
std::vector<double> Repeated(const TColStd_Array1OfReal& knots, bool is_periodic) {
  std::vector<double> all(knots.begin(), knots.end());
  if (!is_periodic) return all;
  const double period = knots.Last() - knots.First();
  for (int i = knots.Lower(); i < knots.Upper(); ++i) {
    all.insert(all.end(), {knots(i) - period, knots(i + 1) + period});
  }
  std::ranges::sort(all);
  return all;
}

std::vector<double> KnotsOf(const Adaptor3d_Surface& surface, bool of_u) {
  const GeomAbs_SurfaceType type = surface.GetType();
  if (type == GeomAbs_OffsetSurface) return KnotsOf(*surface.BasisSurface(), of_u);
  if (type == GeomAbs_BSplineSurface) {
    const Handle(Geom_BSplineSurface) spline = surface.BSpline();
    return of_u ? Repeated(spline->UKnots(), spline->IsUPeriodic())
                : Repeated(spline->VKnots(), spline->IsVPeriodic());
  }
  if (type != (of_u ? GeomAbs_SurfaceOfExtrusion : GeomAbs_SurfaceOfRevolution)) return {};
  const Handle(Adaptor3d_Curve) swept = surface.BasisCurve();
  if (swept->GetType() != GeomAbs_BSplineCurve) return {};
  return Repeated(swept->BSpline()->Knots(), swept->BSpline()->IsPeriodic());
}

// One of a surface's two parameters, over a face.
struct Range {
  Range(const BRepAdaptor_Surface& surface, bool of_u)
      : is_u(of_u),
        first(of_u ? surface.FirstUParameter() : surface.FirstVParameter()),
        knots(KnotsOf(surface.Surface(), of_u)) {
    const double last = of_u ? surface.LastUParameter() : surface.LastVParameter();
    const double margin = kError * (last - first);
    std::erase_if(knots, [&](double at) { return at <= first + margin || at >= last - margin; });
  }

  double Of(const gp_XY& uv) const { return is_u ? uv.X() : uv.Y(); }

  bool is_u;
  double first;
  std::vector<double> knots;
};

bool IsStraightAlongV(GeomAbs_SurfaceType type) {
  return type == GeomAbs_Plane || type == GeomAbs_Cylinder || type == GeomAbs_Cone ||
         type == GeomAbs_SurfaceOfExtrusion;
}

// By Green's theorem, an integral over the face is one round its border of integrals along one
// parameter. That is the simpler of the two, so that a fixed rule does for it.
class Integrator {
 public:
  Integrator(const TopoDS_Face& face, Vec3 origin, double unit)
      : face_(face),
        surface_(face),
        origin_(origin),
        scale_(1 / unit),
        is_straight_(IsStraightAlongV(surface_.GetType())),
        inner_(surface_, /*of_u=*/true),
        outer_(surface_, /*of_u=*/false) {
    if (is_straight_ || outer_.knots.size() < inner_.knots.size()) std::swap(inner_, outer_);
  }

  Masses Run() const {
    const TopoDS_Face forward = TopoDS::Face(face_.Oriented(TopAbs_FORWARD));
    Masses sum;
    for (TopExp_Explorer edges(forward, TopAbs_EDGE); edges.More(); edges.Next()) {
      const TopoDS_Edge& edge = TopoDS::Edge(edges.Current());
      if (edge.Orientation() != TopAbs_FORWARD && edge.Orientation() != TopAbs_REVERSED) continue;
      const BRepAdaptor_Curve2d border(edge, forward);
      if (border.Curve().IsNull()) continue;
      const double sign = (edge.Orientation() == TopAbs_FORWARD) == inner_.is_u ? 1 : -1;
      const std::vector<double> cuts = Cuts(border);
      for (size_t i = 1; i < cuts.size(); ++i) {
        const Masses rough = Along(border, cuts[i - 1], cuts[i]);
        Add(sign, Refined(border, cuts[i - 1], cuts[i], rough, kMostHalvings), sum);
      }
    }
    return sum;
  }

 private:
  // At the border's own knots, and where it crosses those of the surface.
  std::vector<double> Cuts(const BRepAdaptor_Curve2d& border) const {
    TColStd_Array1OfReal own(1, border.NbIntervals(GeomAbs_CN) + 1);
    border.Intervals(own, GeomAbs_CN);
    std::vector<double> cuts(own.begin(), own.end());
    const auto place = [&](double t) { return outer_.Of(border.Value(t).XY()); };
    for (int i = 1; i < own.Length() && !outer_.knots.empty(); ++i) {
      const double first = place(own(i)), last = place(own(i + 1));
      for (const double knot : outer_.knots) {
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

  Masses Refined(const BRepAdaptor_Curve2d& border, double from, double to, const Masses& rough,
                 int halvings) const {
    const double middle = (from + to) / 2;
    const Masses first = Along(border, from, middle), second = Along(border, middle, to);
    Masses sum = first;
    Add(1, second, sum);
    if (halvings == 0 || Agree(sum, rough)) return sum;
    sum = Refined(border, from, middle, first, halvings - 1);
    Add(1, Refined(border, middle, to, second, halvings - 1), sum);
    return sum;
  }

  Masses Along(const BRepAdaptor_Curve2d& border, double from, double to) const {
    return Gauss<6>(from, to, [&](double t) {
      gp_Pnt2d uv;
      gp_Vec2d velocity;
      border.D1(t, uv, velocity);
      Masses strip;
      if (const double speed = outer_.Of(velocity.XY()); speed != 0) Add(speed, UpTo(uv), strip);
      return strip;
    });
  }

  // Along the inner parameter, from where the face starts.
  Masses UpTo(const gp_Pnt2d& uv) const {
    const auto at = [&](double s) { return inner_.is_u ? At(s, uv.Y()) : At(uv.X(), s); };
    const double end = inner_.Of(uv.XY());
    double from = inner_.first;
    if (is_straight_) return Gauss<2>(from, end, at);
    if (inner_.knots.empty()) return Gauss<16>(from, end, at);
    Masses sum;
    for (const double knot : inner_.knots) {
      if (knot < end) Add(1, Gauss<10>(std::exchange(from, knot), knot, at), sum);
    }
    Add(1, Gauss<10>(from, end, at), sum);
    return sum;
  }

  Masses At(double u, double v) const {
    gp_Pnt point;
    gp_Vec du, dv;
    surface_.D1(u, v, point, du, dv);
    const double sense = face_.Orientation() == TopAbs_REVERSED ? -1 : 1;
    const Vec3 normal = sense * scale_ * scale_ * ToVec3(du.Crossed(dv));
    const Mass bit{1, scale_ * (ToVec3(point) - origin_)};
    return {Norm(normal) * bit, normal.x * bit, normal.y * bit, normal.z * bit,
            Dot(normal, bit.moment) * bit};
  }

  const TopoDS_Face& face_;
  const BRepAdaptor_Surface surface_;
  const Vec3 origin_;
  const double scale_;
  const bool is_straight_;
  Range inner_, outer_;
};

// A whole sphere or torus can come with no border.
TopoDS_Face Bordered(const TopoDS_Face& face) {
  if (TopExp_Explorer(face, TopAbs_EDGE).More()) return face;
  BRepBuilderAPI_MakeFace whole(BRep_Tool::Surface(face), Precision::Confusion());
  return TopoDS::Face(whole.Face().Oriented(face.Orientation()));
}

}  // namespace

FaceIntegrals::FaceIntegrals(const TopoDS_Face& face, const Bnd_Box& box)
    : middle_(CentreOf(box)),
      size_(std::sqrt(box.SquareExtent())),
      masses_(Integrator(Bordered(face), middle_, size_).Run()) {}

Mass FaceIntegrals::Area() const {
  const Mass area = size_ * size_ * masses_[0];
  return {area.amount, area.amount * middle_ + size_ * area.moment};
}

// Each bit of the face is the base of a thin cone, whose centroid is a quarter of the way up.
Mass FaceIntegrals::Cone(Vec3 apex) const {
  const Vec3 away = middle_ - apex;
  Mass bases = size_ * masses_[4];
  bases += away.x * masses_[1];
  bases += away.y * masses_[2];
  bases += away.z * masses_[3];
  const Mass cones = size_ * size_ / 3 * bases;
  return {cones.amount, cones.amount * (middle_ - 0.25 * away) + 0.75 * size_ * cones.moment};
}

}  // namespace toponym::kernel
