#include "kernel_adapter/edge_curve.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>

#include <BRepAdaptor_Curve.hxx>
#include <BRep_Tool.hxx>
#include <GeomConvert.hxx>
#include <GeomConvert_CompCurveToBSplineCurve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <gp_Circ.hxx>
#include <gp_Elips.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/edge_geometry.h"
#include "kernel_adapter/internal/guard.h"
#include "kernel_adapter/internal/survey_data.h"

namespace toponym::kernel {
namespace {

constexpr double kFullTurn = 2 * std::numbers::pi;
constexpr double kJoint = 1e-4;

std::optional<SpaceConic> ConicOf(const TopoDS_Shape& shape) {
  const BRepAdaptor_Curve curve(TopoDS::Edge(shape));
  if (curve.GetType() != GeomAbs_Circle && curve.GetType() != GeomAbs_Ellipse) return std::nullopt;
  const gp_Elips conic =
      curve.GetType() == GeomAbs_Ellipse
          ? curve.Ellipse()
          : gp_Elips(curve.Circle().Position(), curve.Circle().Radius(), curve.Circle().Radius());
  return SpaceConic{ToVec3(conic.Location()),
                    conic.MajorRadius() * ToVec3(conic.XAxis().Direction()),
                    conic.MinorRadius() * ToVec3(conic.YAxis().Direction())};
}

SpaceConic Trimmed(SpaceConic conic, const naming::Entity& edge) {
  const naming::Sample& first = edge.samples.front();
  if (Dot(Cross(first.point - conic.centre, first.tangent), Cross(conic.major, conic.minor)) < 0)
    conic.minor = -conic.minor;
  const auto angle_at = [&](Vec3 point) {
    const auto share = [&](Vec3 axis) { return Dot(point - conic.centre, axis) / Dot(axis, axis); };
    return std::atan2(share(conic.minor), share(conic.major));
  };
  conic.start = angle_at(first.point);
  conic.turn = kFullTurn;
  if (Distance(first.point, edge.samples.back().point) > kJoint) {
    conic.turn =
        std::fmod(angle_at(edge.samples.back().point) - conic.start + kFullTurn, kFullTurn);
  }
  return conic;
}

Handle(Geom_BSplineCurve) SplineOf(const TopoDS_Shape& shape) {
  double first = 0, last = 0;
  const Handle(Geom_Curve) curve = BRep_Tool::Curve(TopoDS::Edge(shape), first, last);
  Handle(Geom_BSplineCurve) spline =
      GeomConvert::CurveToBSplineCurve(new Geom_TrimmedCurve(curve, first, last));
  if (spline->IsPeriodic()) spline->SetNotPeriodic();
  return spline;
}

// Null if the pieces do not meet.
Handle(Geom_BSplineCurve) Joined(std::vector<TopoDS_Shape> pieces) {
  GeomConvert_CompCurveToBSplineCurve joined(SplineOf(pieces.back()));
  pieces.pop_back();
  while (!pieces.empty()) {
    const auto add = [&](const TopoDS_Shape& piece) { return joined.Add(SplineOf(piece), kJoint); };
    const auto added = std::ranges::find_if(pieces, add);
    if (added == pieces.end()) return nullptr;
    pieces.erase(added);
  }
  return joined.BSplineCurve();
}

bool RunsAgainst(const Geom_BSplineCurve& curve, const naming::Entity& edge) {
  const Vec3 start = ToVec3(curve.StartPoint());
  const auto sample = std::ranges::min_element(
      edge.samples, {}, [&](const naming::Sample& one) { return Distance(one.point, start); });
  if (Distance(start, ToVec3(curve.EndPoint())) > kJoint) return sample != edge.samples.begin();
  return Dot(sample->tangent, ToVec3(curve.DN(curve.FirstParameter(), 1))) < 0;
}

SpaceSpline ToSpline(const Geom_BSplineCurve& curve) {
  SpaceSpline result{.spline = {.degree = curve.Degree()}};
  for (int i = 1; i <= curve.NbPoles(); ++i) {
    result.poles.push_back(ToVec3(curve.Pole(i)));
    result.spline.weights.push_back(curve.Weight(i));
  }
  for (int i = 1; i <= curve.NbKnots(); ++i) {
    result.spline.knots.push_back(curve.Knot(i));
    result.spline.multiplicities.push_back(curve.Multiplicity(i));
  }
  return result;
}

}  // namespace

SpaceCurve CurveOf(const TopoDS_Edge& edge) {
  const BRepAdaptor_Curve curve(edge);
  const double first = curve.FirstParameter(), last = curve.LastParameter();
  const Vec3 from = ToVec3(curve.Value(first)), to = ToVec3(curve.Value(last));
  if (curve.GetType() == GeomAbs_Line) return SpaceLine{from, to};
  std::optional<SpaceConic> conic = ConicOf(edge);
  if (!conic) return ToSpline(*SplineOf(edge));
  conic->start = first;
  conic->turn = Distance(from, to) > kJoint ? last - first : kFullTurn;
  return *conic;
}

absl::StatusOr<SpaceCurve> CurveOfEdge(const Survey& survey, naming::EntityId edge) {
  return Guarded([&]() -> absl::StatusOr<SpaceCurve> {
    const naming::Entity& entity = survey.complex()[edge];
    if (entity.geometry == naming::Geometry::kLine) {
      return SpaceCurve(SpaceLine{entity.samples.front().point, entity.samples.back().point});
    }
    const std::vector<TopoDS_Shape>& pieces = survey.data().shapes[Index(edge)];
    for (const TopoDS_Shape& piece : pieces) {
      if (const std::optional<SpaceConic> conic = ConicOf(piece))
        return SpaceCurve(Trimmed(*conic, entity));
    }
    const Handle(Geom_BSplineCurve) curve = Joined(pieces);
    if (curve.IsNull()) return absl::FailedPreconditionError("the edge is no one curve");
    if (RunsAgainst(*curve, entity)) curve->Reverse();
    return SpaceCurve(ToSpline(*curve));
  });
}

}  // namespace toponym::kernel
