#include "kernel_adapter/internal/soundness.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <set>

#include <BRepAdaptor_Curve.hxx>
#include <BRepAlgoAPI_Section.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepCheck_Shell.hxx>
#include <BRepCheck_Solid.hxx>
#include <BRepClass3d_SolidClassifier.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/spare_core.h"

namespace toponym::kernel {
namespace {

// The kernel hides a gap between faces by widening the tolerance of their edge.
constexpr double kWidestTolerance = 0.05;

// It tries each: to stop at the first would leave it to a race whether a later one throws.
template <typename Test>
int CountFacesThat(const Solid& solid, const Test& test) {
  std::atomic<int> count = 0;
  EachInParallel(solid.faces, [&](const auto& face) { count += test(face) ? 1 : 0; });
  return count;
}

// Among those that `other` does not share.
int CountInvalidFaces(const Solid& solid, const Solid& other) {
  const std::set<std::shared_ptr<const Face>> shared(other.faces.begin(), other.faces.end());
  return CountFacesThat(solid, [&](const auto& face) {
    return !shared.contains(face) && !BRepCheck_Analyzer(face->shape()).IsValid();
  });
}

bool IsFaultless(const Handle(BRepCheck_Result) & check) {
  return check->Status().Size() == 1 && check->Status().First() == BRepCheck_NoError;
}

// The kernel's check of a solid, less that of its faces.
bool HoldsTogether(const Solid& solid) {
  const auto holds = [](const TopoDS_Shape& shell) {
    const Handle(BRepCheck_Shell) check = new BRepCheck_Shell(TopoDS::Shell(shell));
    return IsFaultless(check) && check->Closed() == BRepCheck_NoError &&
           check->Orientation() == BRepCheck_NoError;
  };
  return std::ranges::all_of(SubShapes(solid.shape, TopAbs_SHELL), holds) &&
         IsFaultless(new BRepCheck_Solid(TopoDS::Solid(solid.shape)));
}

bool IsValid(const Solid& before, const Solid& after) {
  const auto tolerance = [](const Solid& of) {
    return BRep_Tool::MaxTolerance(of.shape, TopAbs_EDGE);
  };
  if (tolerance(after) > std::max(kWidestTolerance, 2 * tolerance(before))) return false;
  const int invalid = CountInvalidFaces(after, before);
  if (invalid > 0 && invalid > CountInvalidFaces(before, after)) return false;
  const auto is_closed = [](const TopoDS_Shape& shell) { return BRep_Tool::IsClosed(shell); };
  return HoldsTogether(after) ||
         (CountInvalidFaces(before, {}) > 0 &&
          std::ranges::all_of(SubShapes(after.shape, TopAbs_SHELL), is_closed));
}

bool RunsThroughAStranger(const Face& face, const Solid& solid) {
  TopTools_IndexedMapOfShape corners;
  TopExp::MapShapes(face.shape(), TopAbs_VERTEX, corners);
  const auto is_corner = [&](const TopoDS_Shape& vertex) { return corners.Contains(vertex); };
  BRep_Builder builder;
  TopoDS_Compound strangers;
  builder.MakeCompound(strangers);
  for (const auto& other : solid.faces) {
    if (other->Box().IsOut(face.Box())) continue;
    if (std::ranges::any_of(SubShapes(other->shape(), TopAbs_VERTEX), is_corner)) continue;
    builder.Add(strangers, other->shape());
  }
  if (strangers.NbChildren() == 0) return false;
  BRepAlgoAPI_Section section(face.shape(), strangers, /*PerformNow=*/false);
  section.SetNonDestructive(true);
  section.SetToFillHistory(false);
  section.Build();
  return !section.HasErrors() && !SubShapes(section.Shape(), TopAbs_EDGE).empty();
}

template <typename IsSuspect>
bool AnyRunsThroughAStranger(const Solid& solid, const IsSuspect& is_suspect) {
  solid.Box();  // So that the threads only read the faces' boxes.
  return CountFacesThat(solid, [&](const auto& face) {
           return is_suspect(*face) && RunsThroughAStranger(*face, solid);
         }) > 0;
}

// By points just within its border.
bool StraddlesTheBoundary(const Face& face, const Solid& solid) {
  constexpr int kSteps = 12;
  constexpr double kInset = 0.02, kClear = 1e-4;
  BRepClass3d_SolidClassifier classifier(solid.shape);
  std::set<TopAbs_State> states;
  for (const TopoDS_Shape& edge : SubShapes(face.shape(), TopAbs_EDGE)) {
    if (BRep_Tool::Degenerated(TopoDS::Edge(edge))) continue;
    const BRepAdaptor_Curve curve(TopoDS::Edge(edge));
    for (int i = 0; i < kSteps; ++i) {
      const Vec3 point = ToVec3(curve.Value(
          std::lerp(curve.FirstParameter(), curve.LastParameter(), (i + 0.5) / kSteps)));
      classifier.Perform(ToPoint(point + kInset * (face.Inner().point - point)), kClear);
      states.insert(classifier.State());
    }
  }
  return states.contains(TopAbs_IN) && states.contains(TopAbs_OUT);
}

}  // namespace

bool IsSound(const Solid& before, const Solid& after, const TopTools_MapOfShape& fresh) {
  return IsValid(before, after) && !AnyRunsThroughAStranger(after, [&](const Face& face) {
           return fresh.Contains(face.shape());
         });
}

bool DropsTooMuch(const Solid& before, const Solid& after) {
  std::set<std::shared_ptr<const Source>> kept;
  for (const auto& face : after.faces) kept.insert(face->sources().begin(), face->sources().end());
  return std::ranges::any_of(before.faces, [&](const auto& face) {
    return !kept.contains(face->sources().front()) && StraddlesTheBoundary(*face, after);
  });
}

bool IsValid(const Solid& solid) {
  return BRep_Tool::MaxTolerance(solid.shape, TopAbs_EDGE) <= kWidestTolerance &&
         BRepCheck_Analyzer(solid.shape).IsValid();
}

bool CrossesItself(const Solid& solid) {
  return AnyRunsThroughAStranger(solid, [](const Face&) { return true; });
}

}  // namespace toponym::kernel
