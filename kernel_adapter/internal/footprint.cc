#include "kernel_adapter/internal/footprint.h"

#include <algorithm>
#include <optional>

#include <BRepAdaptor_Curve.hxx>
#include <BRepAlgoAPI_Common.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <BRep_Tool.hxx>
#include <ShapeAnalysis_Curve.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/inner_point.h"
#include "kernel_adapter/internal/surface.h"

namespace toponym::kernel {
namespace {

constexpr double kOnBorder = 1e-5;

// The kernel's classifier is dear to make, and so is made once, for the first point on the surface.
class Prober {
 public:
  explicit Prober(const TopoDS_Face& face) : face_(face) {}

  TopAbs_State StateOf(Vec3 point) {
    const std::optional<gp_Pnt2d> uv = ParametersOn(face_, point);
    if (!uv) return TopAbs_OUT;
    if (!classifier_) classifier_.emplace(face_, kOnBorder);
    return classifier_->TestOnRestriction(*uv, kOnBorder);
  }

 private:
  const TopoDS_Face& face_;
  std::optional<BRepTopAdaptor_FClass2d> classifier_;
};

bool Overlaps(const TopoDS_Face& print, const Face& face) {
  if (BoxOf(print).IsOut(face.Box())) return false;
  if (Prober(print).StateOf(face.Inner().point) == TopAbs_IN ||
      Prober(face.shape()).StateOf(InnerPoint(print).point) == TopAbs_IN) {
    return true;
  }
  TopTools_ListOfShape arguments, tools;
  arguments.Append(face.shape());
  tools.Append(print);
  BRepAlgoAPI_Common common;
  common.SetArguments(arguments);
  common.SetTools(tools);
  common.SetNonDestructive(true);
  common.SetToFillHistory(false);
  common.Build();
  return common.HasErrors() || !SubShapes(common.Shape(), TopAbs_FACE).empty();
}

// The footprint can begin or end on the edge only at its own vertices, or by a crossing; the probes
// lie between the former, and are dense enough for the latter.
bool RunsAlong(const TopoDS_Face& print, const TopoDS_Edge& edge) {
  constexpr int kEvenProbes = 7;
  if (BoxOf(print).IsOut(BoxOf(edge))) return false;
  const BRepAdaptor_Curve curve(edge);
  const double first = curve.FirstParameter(), last = curve.LastParameter();
  std::vector<double> stops;
  for (int i = 0; i <= kEvenProbes; ++i) stops.push_back(first + (last - first) * i / kEvenProbes);
  for (const TopoDS_Shape& vertex : SubShapes(print, TopAbs_VERTEX)) {
    gp_Pnt foot;
    double at = 0;
    const gp_Pnt corner = BRep_Tool::Pnt(TopoDS::Vertex(vertex));
    ShapeAnalysis_Curve().Project(curve, corner, kOnBorder, foot, at);
    stops.push_back(std::clamp(at, first, last));
  }
  std::ranges::sort(stops);
  Prober prober(print);
  for (size_t i = 1; i < stops.size(); ++i) {
    if (stops[i] - stops[i - 1] < 1e-3 * (last - first)) continue;
    const Vec3 probe = ToVec3(curve.Value((stops[i - 1] + stops[i]) / 2));
    if (prober.StateOf(probe) != TopAbs_OUT) return true;
  }
  return false;
}

template <typename Reaches>
Sources Reaching(const Sources& all, Reaches reaches) {
  if (all.size() < 2) return all;
  Sources some = all;
  std::erase_if(some,
                [&](const auto& one) { return std::ranges::none_of(one->footprint, reaches); });
  return some.empty() ? all : some;
}

}  // namespace

Sources SourcesOver(const Face& face) {
  return Reaching(face.sources(), [&](const TopoDS_Face& print) { return Overlaps(print, face); });
}

Sources SourcesAlong(const Face& face, const TopoDS_Edge& edge) {
  return Reaching(face.sources(), [&](const TopoDS_Face& print) { return RunsAlong(print, edge); });
}

}  // namespace toponym::kernel
