#include "kernel_adapter/internal/heritage.h"

#include <algorithm>

#include <BRepLib.hxx>
#include <BRep_TEdge.hxx>
#include <TopExp_Explorer.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/footprint.h"
#include "kernel_adapter/internal/surface.h"
#include "kernel_adapter/spare_core.h"
#include "naming/ranges.h"

namespace toponym::kernel {
namespace {

using naming::AddOnce;

// Else the kernel projects each edge anew whenever it looks at a flat face.
void DrawEdgesOn(const TopoDS_Face& face) {
  // An edge that outlasts many edits would gain a curve from each.
  constexpr int kMostCurves = 6;
  if (SurfaceKind(face) != naming::Geometry::kPlane) return;
  for (TopExp_Explorer edges(face, TopAbs_EDGE); edges.More(); edges.Next()) {
    const TopoDS_Edge& edge = TopoDS::Edge(edges.Current());
    if (Handle(BRep_TEdge)::DownCast(edge.TShape())->Curves().Size() >= kMostCurves) continue;
    BRepLib::BuildPCurveForEdgeOnPlane(edge, face);
  }
}

}  // namespace

Heritage::Heritage(const TopoDS_Shape& result) : result_(result) {
  for (const TopoDS_Shape& face : SubShapes(result, TopAbs_FACE)) {
    claims_.Bind(face, {.face = TopoDS::Face(face)});
  }
}

void Heritage::Follow(const std::shared_ptr<const Solid>& parent, const History& history,
                      bool is_material) {
  parents_.push_back(parent);
  if (is_material) materials_.push_back(parent);
  for (const auto& face : parent->faces) {
    TopTools_ListOfShape images = history(face->shape());
    if (images.IsEmpty()) images.Append(face->shape());
    for (const TopoDS_Shape& image : images) {
      Claim* claim = claims_.ChangeSeek(image);
      if (claim == nullptr || !LiesOn(Face(claim->face, {}), face->shape())) continue;
      Inherit(*claim, face);
      if (is_material) AddOnce(claim->materials, parent);
    }
  }
}

void Heritage::Inherit(Claim& claim, const std::shared_ptr<const Face>& parent) {
  const bool is_unchanged = claim.sources.empty() && claim.face.IsEqual(parent->shape());
  claim.unchanged = is_unchanged ? parent : nullptr;
  const Sources sources =
      is_unchanged ? parent->sources() : SourcesOver(Face(claim.face, parent->sources()));
  for (const auto& source : sources) AddOnce(claim.sources, source);
}

bool Heritage::Give(const TopoDS_Shape& face, const std::shared_ptr<const Source>& source) {
  Claim* claim = claims_.ChangeSeek(face);
  if (claim != nullptr) AddOnce(claim->sources, source);
  return claim != nullptr;
}

std::vector<TopoDS_Face> Heritage::AdoptOrphans() {
  std::vector<TopoDS_Face> left;
  for (const TopoDS_Shape& shape : SubShapes(result_, TopAbs_FACE)) {
    Claim& claim = claims_(shape);
    if (!claim.sources.empty()) continue;
    const Face orphan(claim.face, {});
    for (const auto& solid : parents_) {
      for (const auto& face : solid->faces) {
        if (!face->Box().IsOut(orphan.Box()) && LiesOn(orphan, face->shape())) Inherit(claim, face);
      }
    }
    if (claim.sources.empty()) left.push_back(claim.face);
  }
  return left;
}

std::shared_ptr<const Solid> Heritage::SolidOf(const TopoDS_Shape& shape,
                                               const Sources& own) const {
  auto solid = std::make_shared<Solid>(Solid{.shape = shape});
  Solids ancestors;
  std::vector<const Face*> fresh;
  for (const TopoDS_Shape& face : SubShapes(shape, TopAbs_FACE)) {
    const Claim& claim = claims_(face);
    for (const auto& material : claim.materials) AddOnce(ancestors, material);
    solid->faces.push_back(claim.unchanged);
    if (claim.unchanged != nullptr) continue;
    DrawEdgesOn(TopoDS::Face(face));
    solid->faces.back() = std::make_shared<Face>(TopoDS::Face(face), claim.sources);
    fresh.push_back(solid->faces.back().get());
  }
  EachInParallel(fresh, [](const Face* face) { face->Area(); });
  const Bnd_Box box = solid->Box();
  solid->apex = CentreOf(box);
  // A core that a tool cuts out of a solid has none of its faces.
  for (const auto& material : materials_) {
    if (ancestors.empty() && !material->Box().IsOut(box)) ancestors.push_back(material);
  }
  const auto eldest = std::ranges::find_first_of(materials_, ancestors);
  if (eldest != materials_.end()) solid->apex = (*eldest)->apex;
  solid->sources = own;
  for (const auto& ancestor : ancestors) {
    for (const auto& source : ancestor->sources) AddOnce(solid->sources, source);
  }
  return solid;
}

absl::StatusOr<Solids> Heritage::Settle(const Sources& own) {
  if (!AdoptOrphans().empty()) {
    return absl::FailedPreconditionError("the kernel made a face that lies on no known surface");
  }
  Solids solids;
  for (const TopoDS_Shape& shape : SubShapes(result_, TopAbs_SOLID)) {
    solids.push_back(SolidOf(shape, own));
    if (solids.back()->sources.empty() || solids.back()->Volume().amount <= 0) {
      return absl::FailedPreconditionError("the kernel made a solid that is empty or inside out");
    }
  }
  return solids;
}

}  // namespace toponym::kernel
