#include "kernel_adapter/internal/sampling.h"

#include <algorithm>

#include <BRepAdaptor_Curve.hxx>
#include <BRepGProp_Cinert.hxx>
#include <gp_Circ.hxx>

#include "kernel_adapter/internal/convert.h"

namespace toponym::kernel {
namespace {

using naming::Geometry;

constexpr int kStepsOnLine = 2;
constexpr int kStepsOnCurve = 12;
// Directions at an end are taken a little way in, since the end may be a pole.
constexpr double kInset = 1e-6;

Geometry CurveKind(const BRepAdaptor_Curve& curve) {
  switch (curve.GetType()) {
    case GeomAbs_Line:
      return Geometry::kLine;
    case GeomAbs_Circle:
      return Geometry::kCircle;
    case GeomAbs_Ellipse:
      return Geometry::kEllipse;
    default:
      return Geometry::kFreeformCurve;
  }
}

double ParameterAt(const BRepAdaptor_Curve& curve, const Link& link, double fraction) {
  return std::lerp(curve.FirstParameter(), curve.LastParameter(),
                   link.forward ? fraction : 1 - fraction);
}

void AddSamples(const Patchwork& patchwork, const Link& link, const BRepAdaptor_Curve& curve,
                naming::Entity& edge) {
  const int steps = curve.GetType() == GeomAbs_Line ? kStepsOnLine : kStepsOnCurve;
  for (int i = edge.samples.empty() ? 0 : 1; i <= steps; ++i) {
    const double fraction = static_cast<double>(i) / steps;
    const double inner = ParameterAt(curve, link, std::clamp(fraction, kInset, 1 - kInset));
    const Vec3 tangent = Unit(ToVec3(curve.DN(inner, 1)));
    edge.samples.push_back({ToVec3(curve.Value(ParameterAt(curve, link, fraction))),
                            link.forward ? tangent : -tangent});
    for (size_t side = 0; side < link.flanks.size(); ++side) {
      edge.uses[side].normals.push_back(patchwork.Normal(link.flanks[side], inner));
    }
  }
}

}  // namespace

naming::Entity SampleChain(const Patchwork& patchwork, const Chain& chain) {
  naming::Entity edge{.kind = naming::Kind::kEdge};
  const Link& first = chain.links.front();
  for (const Patchwork::Flank& flank : first.flanks) {
    edge.uses.push_back(
        {.forward = (flank.edge.Orientation() != TopAbs_REVERSED) == first.forward});
  }
  Mass length;
  double longest = -1;
  for (const Link& link : chain.links) {
    const BRepAdaptor_Curve curve(link.edge());
    AddSamples(patchwork, link, curve, edge);
    const BRepGProp_Cinert integral(curve, gp_Pnt());
    length += {integral.Mass(), integral.Mass() * ToVec3(integral.CentreOfMass())};
    if (integral.Mass() > longest * (1 + 1e-6)) {
      longest = integral.Mass();
      edge.point = ToVec3(curve.Value(ParameterAt(curve, link, 0.5)));
    }
    // The kernel may have fitted a spline to one stretch of an exact curve.
    if (&link != &first && CurveKind(curve) >= edge.geometry) continue;
    edge.geometry = CurveKind(curve);
    if (edge.geometry == Geometry::kCircle) {
      edge.direction = (link.forward ? 1 : -1) * ToVec3(curve.Circle().Axis().Direction());
    }
  }
  edge.measure = length.amount;
  edge.centroid = length.amount > 0 ? length.Centroid() : edge.point;
  return edge;
}

}  // namespace toponym::kernel
