#include "kernel_adapter/internal/inner_point.h"

#include <algorithm>
#include <array>
#include <limits>
#include <vector>

#include <BOPTools_AlgoTools3D.hxx>
#include <BRepAdaptor_Curve2d.hxx>
#include <BRepClass_FaceClassifier.hxx>
#include <IntTools_Context.hxx>
#include <Precision.hxx>
#include <TopExp_Explorer.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/surface.h"

namespace toponym::kernel {
namespace {

constexpr int kStrokesPerCurve = 32;
// Uneven, so that no chord runs along an edge of a regular part.
constexpr std::array kChordHeights = {0.5003, 0.3713, 0.6421, 0.2309, 0.7817, 0.0907, 0.9203};

// A straight piece of the border, in the surface's parameters.
struct Stroke {
  gp_XY from, to;
};

std::vector<Stroke> Outline(const TopoDS_Face& face) {
  std::vector<Stroke> outline;
  for (TopExp_Explorer edges(face, TopAbs_EDGE); edges.More(); edges.Next()) {
    if (edges.Current().Orientation() > TopAbs_REVERSED) continue;
    const BRepAdaptor_Curve2d curve(TopoDS::Edge(edges.Current()), face);
    const int count = curve.GetType() == GeomAbs_Line ? 1 : kStrokesPerCurve;
    const double step = (curve.LastParameter() - curve.FirstParameter()) / count;
    const auto at = [&](int i) { return curve.Value(curve.FirstParameter() + i * step).XY(); };
    for (int i = 0; i < count; ++i) outline.push_back({at(i), at(i + 1)});
  }
  return outline;
}

// The middle of the longest stretch of the line at height `v` that is inside the outline.
std::optional<gp_XY> MiddleOfChord(const std::vector<Stroke>& outline, double v) {
  std::vector<double> crossings;
  for (const auto& [from, to] : outline) {
    if ((from.Y() < v) == (to.Y() < v)) continue;
    crossings.push_back(from.X() + (v - from.Y()) / (to.Y() - from.Y()) * (to.X() - from.X()));
  }
  std::ranges::sort(crossings);
  std::optional<gp_XY> middle;
  double longest = 0;
  for (size_t i = 1; i < crossings.size(); i += 2) {
    const double length = crossings[i] - crossings[i - 1];
    if (length <= longest * (1 + 1e-6)) continue;
    longest = length;
    middle = gp_XY(crossings[i] - length / 2, v);
  }
  return middle;
}

// Roughly in millimetres.
double Clearance(const BRepAdaptor_Surface& surface, const std::vector<Stroke>& outline,
                 const gp_XY& uv) {
  gp_Pnt point;
  gp_Vec du, dv;
  surface.D1(uv.X(), uv.Y(), point, du, dv);
  const gp_XY scale(du.Magnitude(), dv.Magnitude());
  double least = std::numeric_limits<double>::infinity();
  for (const auto& [from, to] : outline) {
    const gp_XY start = (from - uv).Multiplied(scale), along = (to - from).Multiplied(scale);
    const double square = along.SquareModulus();
    const double nearest = square > 0 ? std::clamp(-start.Dot(along) / square, 0.0, 1.0) : 0;
    least = std::min(least, (start + nearest * along).Modulus());
  }
  return least;
}

gp_Pnt2d InnerParameters(const BRepAdaptor_Surface& surface, const TopoDS_Face& face) {
  const std::vector<Stroke> outline = Outline(face);
  double low = std::numeric_limits<double>::infinity(), high = -low;
  for (const auto& [from, to] : outline) {
    low = std::min({low, from.Y(), to.Y()});
    high = std::max({high, from.Y(), to.Y()});
  }
  gp_Pnt2d best;
  double widest = 0;
  for (const double height : kChordHeights) {
    const std::optional<gp_XY> middle = MiddleOfChord(outline, low + height * (high - low));
    const double clearance = middle ? Clearance(surface, outline, *middle) : 0;
    if (clearance <= widest * 1.1) continue;
    widest = clearance;
    best = *middle;
  }
  // The outline can miss a face that is thinner than its own error.
  if (BRepClass_FaceClassifier(face, best, Precision::PConfusion()).State() != TopAbs_IN) {
    gp_Pnt point;
    gp_Pnt2d hatched;
    if (BOPTools_AlgoTools3D::PointInFace(face, point, hatched, new IntTools_Context) == 0) {
      return hatched;
    }
  }
  return best;
}

}  // namespace

SurfacePoint InnerPoint(const TopoDS_Face& face) {
  const BRepAdaptor_Surface surface(face, /*R=*/false);
  const gp_Pnt2d uv = InnerParameters(surface, TopoDS::Face(face.Oriented(TopAbs_FORWARD)));
  return {ToVec3(surface.Value(uv.X(), uv.Y())), OutwardNormal(surface, uv)};
}

}  // namespace toponym::kernel
