#include "kernel_adapter/internal/trace.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <BRep_Tool.hxx>
#include <GC_MakeArcOfCircle.hxx>
#include <GeomConvert.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_Circle.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Line.hxx>
#include <Precision.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/interpolation.h"
#include "kernel_adapter/internal/section.h"

namespace toponym::kernel {
namespace {

bool AreInLine(std::span<const Vec3> points) {
  const Vec3 along = Unit(points.back() - points.front());
  return std::ranges::all_of(points, [&](Vec3 point) {
    return Norm(Reject(point - points.front(), along)) <= 10 * Precision::Confusion();
  });
}

// The curve centre + cos(t) a + sin(t) b, whose vectors need not be perpendicular.
Trace Conic(Vec3 centre, Vec3 a, Vec3 b, double first, double last) {
  const double peak = std::atan2(2 * Dot(a, b), Dot(a, a) - Dot(b, b)) / 2;
  const Vec3 major = std::cos(peak) * a + std::sin(peak) * b;
  const Vec3 minor = std::cos(peak) * b - std::sin(peak) * a;
  const gp_Ax2 axes(ToPoint(centre), ToDirection(Cross(major, minor)), ToDirection(major));
  if (Norm(major) - Norm(minor) <= Precision::Confusion()) {
    return {new Geom_Circle(axes, Norm(major)), first - peak, last - peak};
  }
  return {new Geom_Ellipse(axes, Norm(major), Norm(minor)), first - peak, last - peak};
}

}  // namespace

Trace::Trace(const Handle(Geom_Curve) & curve, double first, double last)
    : curve_(new Geom_TrimmedCurve(curve, first, last)) {}

Trace Trace::Of(const TopoDS_Edge& edge) {
  double first = 0, last = 0;
  const Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, first, last);
  const Trace forward(curve, first, last);
  return edge.Orientation() == TopAbs_REVERSED ? forward.Reversed() : forward;
}

Trace Trace::Line(Vec3 from, Vec3 to) {
  if (Distance(from, to) <= kOnePlace) return Trace(from);
  return {new Geom_Line(ToPoint(from), ToDirection(to - from)), 0, Distance(from, to)};
}

Trace Trace::Arc(Vec3 from, Vec3 through, Vec3 to) {
  if (Distance(from, to) <= kOnePlace || AreInLine({{from, through, to}})) return Line(from, to);
  const Handle(Geom_TrimmedCurve) arc =
      GC_MakeArcOfCircle(ToPoint(from), ToPoint(through), ToPoint(to)).Value();
  return {arc, arc->FirstParameter(), arc->LastParameter()};
}

Trace Trace::Through(std::span<const Vec3> points) {
  std::vector<double> coordinates;
  for (const Vec3 point : points)
    coordinates.insert(coordinates.end(), {point.x, point.y, point.z});
  const int count = static_cast<int>(points.size());
  const Interpolant fit = Interpolate(coordinates, Evenly(0, 1, count), kFittingDegree);
  TColgp_Array1OfPnt poles(1, count);
  for (int i = 0; i < count; ++i) {
    const double* pole = fit.Pole(i);
    poles(i + 1) = {pole[0], pole[1], pole[2]};
  }
  return Plainest(new Geom_BSplineCurve(poles, fit.knots, fit.multiplicities, fit.degree));
}

Trace Trace::Plainest(const Handle(Geom_Curve) & curve) {
  const Trace trace(curve, curve->FirstParameter(), curve->LastParameter());
  return AreInLine(trace.Sample(32)) ? Line(trace.At(0), trace.At(1)) : trace;
}

bool Trace::is_line() const {
  return !is_point() && curve_->BasisCurve()->IsKind(STANDARD_TYPE(Geom_Line));
}

bool Trace::is_closed() const { return !is_point() && Distance(At(0), At(1)) <= kOnePlace; }

bool Trace::is_reflex() const {
  return is_closed() || (!is_point() && curve_->BasisCurve()->IsKind(STANDARD_TYPE(Geom_Conic)) &&
                         Parameter(1) - Parameter(0) > 1.001 * std::numbers::pi);
}

std::optional<gp_Circ> Trace::circle() const {
  if (is_point()) return std::nullopt;
  const auto circle = Handle(Geom_Circle)::DownCast(curve_->BasisCurve());
  return circle.IsNull() ? std::nullopt : std::optional(circle->Circ());
}

double Trace::Parameter(double fraction) const {
  return std::lerp(curve_->FirstParameter(), curve_->LastParameter(), fraction);
}

Vec3 Trace::At(double fraction) const {
  return is_point() ? point_ : ToVec3(curve_->Value(Parameter(fraction)));
}

Vec3 Trace::Heading(double fraction) const {
  return Unit(ToVec3(curve_->DN(Parameter(fraction), 1)));
}

std::vector<Vec3> Trace::Sample(int steps) const {
  std::vector<Vec3> points;
  for (const double fraction : Evenly(0, 1, steps + 1)) points.push_back(At(fraction));
  return points;
}

Trace Trace::Between(double from, double to) const {
  return is_point() ? *this : Trace(curve_->BasisCurve(), Parameter(from), Parameter(to));
}

Trace Trace::Reversed() const {
  Trace reversed = *this;
  if (!is_point()) reversed.curve_ = Handle(Geom_TrimmedCurve)::DownCast(curve_->Reversed());
  return reversed;
}

Trace Trace::Moved(const gp_Trsf& motion) const {
  Trace moved(ToVec3(ToPoint(point_).Transformed(motion)));
  if (!is_point()) moved.curve_ = Handle(Geom_TrimmedCurve)::DownCast(curve_->Transformed(motion));
  return moved;
}

Trace Trace::Mapped(const std::function<Vec3(Vec3)>& map) const {
  if (is_point() || is_line()) return Line(map(At(0)), map(At(1)));
  if (const auto conic = Handle(Geom_Conic)::DownCast(curve_->BasisCurve());
      !conic.IsNull() && conic->IsPeriodic()) {
    const Vec3 centre = map(ToVec3(conic->Location()));
    return Conic(centre, map(ToVec3(conic->Value(0))) - centre,
                 map(ToVec3(conic->Value(std::numbers::pi / 2))) - centre, Parameter(0),
                 Parameter(1));
  }
  const Handle(Geom_BSplineCurve) spline = GeomConvert::CurveToBSplineCurve(curve_);
  for (int i = 1; i <= spline->NbPoles(); ++i) {
    spline->SetPole(i, ToPoint(map(ToVec3(spline->Pole(i)))));
  }
  return Plainest(spline);
}

std::vector<double> Trace::Crossings(const std::function<double(Vec3)>& height) const {
  const auto is_above = [&](double fraction) { return height(At(fraction)) > 0; };
  const std::vector<double> probes = Evenly(0, 1, is_line() ? 2 : 65);
  std::vector<double> crossings;
  for (size_t i = 1; i < probes.size(); ++i) {
    double low = probes[i - 1], high = probes[i];
    const bool starts_above = is_above(low);
    if (starts_above == is_above(high)) continue;
    while (high - low > 1e-14) {
      const double middle = (low + high) / 2;
      (is_above(middle) == starts_above ? low : high) = middle;
    }
    crossings.push_back(low);
  }
  return crossings;
}

std::vector<Strands> LoopsOf(const Frame& frame, const Region& region) {
  std::vector<Strands> loops;
  for (const Outline& outline : SectionOf(frame, region).loops) {
    Strands& loop = loops.emplace_back();
    for (const auto& [id, edge] : outline.edges) loop.push_back({id, Trace::Of(edge)});
  }
  return loops;
}

Strands Reversed(const Strands& strands) {
  Strands reversed(strands.rbegin(), strands.rend());
  for (Strand& strand : reversed) strand.trace = strand.trace.Reversed();
  return reversed;
}

std::pair<Vec3, double> Weigh(std::span<const Strand> strands) {
  Vec3 moment;
  double length = 0;
  for (const Strand& strand : strands) {
    const std::vector<Vec3> points = strand.trace.Sample(strand.trace.is_line() ? 1 : 32);
    for (size_t i = 1; i < points.size(); ++i) {
      const double step = Distance(points[i - 1], points[i]);
      moment = moment + step / 2 * (points[i - 1] + points[i]);
      length += step;
    }
  }
  return {length > 0 ? (1 / length) * moment : strands.front().trace.At(0), length};
}

}  // namespace toponym::kernel
