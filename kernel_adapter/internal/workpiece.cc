#include "kernel_adapter/internal/workpiece.h"

#include <algorithm>
#include <cmath>
#include <set>

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRep_Builder.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <TopTools_IndexedDataMapOfShapeListOfShape.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/guard.h"
#include "kernel_adapter/internal/survey_data.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::kernel {
namespace {

// Whether every edge of `some` is a whole entity or a seam, so that no face there is in patches.
bool IsWhole(const Workpiece& workpiece, const TopoDS_Shape& some) {
  TopTools_IndexedDataMapOfShapeListOfShape faces_at;
  TopExp::MapShapesAndUniqueAncestors(workpiece.solid->shape, TopAbs_EDGE, TopAbs_FACE, faces_at);
  std::set<naming::EntityId> seen;
  return std::ranges::all_of(SubShapes(some, TopAbs_EDGE), [&](const TopoDS_Shape& edge) {
    const naming::EntityId* entity = workpiece.entities.Seek(edge);
    return entity == nullptr ? faces_at.FindFromKey(edge).Extent() == 1
                             : seen.insert(*entity).second;
  });
}

absl::StatusOr<Workpiece> Unify(const Workpiece& before) {
  // The kernel adds curves to the edges that it is given, which earlier states share.
  BRepBuilderAPI_Copy copy(before.solid->shape, /*copyGeom=*/false);
  ShapeUpgrade_UnifySameDomain unify(copy.Shape());
  unify.Build();
  TopTools_ListOfShape images;
  const History history = [&](const TopoDS_Shape& old) -> const auto& {
    const TopoDS_Shape copied = copy.ModifiedShape(old);
    images = unify.History()->Modified(copied);
    if (images.IsEmpty()) images.Append(copied);
    return images;
  };
  Heritage heritage(unify.Shape());
  heritage.Follow(before.solid, history, true);
  ASSIGN_OR_RETURN(const Solids solids, heritage.Settle());
  const double volume = before.solid->Volume().amount;
  if (solids.size() != 1 || std::abs(VolumeOf(solids) - volume) > 1e-6 * volume ||
      !BRepCheck_Analyzer(unify.Shape()).IsValid()) {
    return absl::FailedPreconditionError("unifying spoilt the solid");
  }
  Workpiece after{solids.front()};
  for (ShapeMap<naming::EntityId>::Iterator old(before.entities); old.More(); old.Next()) {
    for (const TopoDS_Shape& image : history(old.Key())) after.entities.Bind(image, old.Value());
  }
  return after;
}

}  // namespace

Workpiece WorkpieceOf(const Survey& survey, const std::shared_ptr<const Solid>& solid) {
  TopTools_IndexedMapOfShape own;
  TopExp::MapShapes(solid->shape, own);
  Workpiece workpiece{solid};
  for (int i = 0; i < survey.complex().size(); ++i) {
    if (survey.complex()[naming::EntityId{i}].kind == naming::Kind::kSolid) continue;
    for (const TopoDS_Shape& shape : survey.data().shapes[i]) {
      if (own.Contains(shape)) workpiece.entities.Bind(shape, naming::EntityId{i});
    }
  }
  return workpiece;
}

std::optional<Workpiece> Unified(const Workpiece& workpiece) {
  if (IsWhole(workpiece, workpiece.solid->shape)) return std::nullopt;
  absl::StatusOr<Workpiece> unified = Guarded([&] { return Unify(workpiece); });
  if (!unified.ok()) return std::nullopt;
  return *std::move(unified);
}

bool IsPatchedAt(const Workpiece& workpiece, std::span<const naming::EntityId> edges) {
  TopTools_IndexedMapOfShape ends;
  for (const TopoDS_Shape& edge : SubShapes(workpiece.solid->shape, TopAbs_EDGE)) {
    if (IsAmong(workpiece, edge, edges)) TopExp::MapShapes(edge, TopAbs_VERTEX, ends);
  }
  const auto is_end = [&](const TopoDS_Shape& vertex) { return ends.Contains(vertex); };
  const BRep_Builder builder;
  TopoDS_Compound touching;
  builder.MakeCompound(touching);
  for (const auto& face : workpiece.solid->faces) {
    if (std::ranges::any_of(SubShapes(face->shape(), TopAbs_VERTEX), is_end))
      builder.Add(touching, face->shape());
  }
  return !IsWhole(workpiece, touching);
}

bool HasAny(const Solid& solid, const Survey& survey, std::span<const naming::EntityId> entities) {
  TopTools_IndexedMapOfShape own;
  TopExp::MapShapes(solid.shape, own);
  return std::ranges::any_of(entities, [&](naming::EntityId entity) {
    return own.Contains(survey.data().shapes[Index(entity)].front());
  });
}

bool IsAmong(const Workpiece& workpiece, const TopoDS_Shape& shape,
             std::span<const naming::EntityId> entities) {
  const naming::EntityId* entity = workpiece.entities.Seek(shape);
  return entity != nullptr && naming::Contains(entities, *entity);
}

}  // namespace toponym::kernel
