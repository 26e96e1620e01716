#include "kernel_adapter/internal/hollow.h"

#include <algorithm>

#include <BRepAlgoAPI_BooleanOperation.hxx>
#include <BRepAlgoAPI_Defeaturing.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepLProp_SLProps.hxx>
#include <BRepLib.hxx>
#include <BRepOffsetAPI_MakeThickSolid.hxx>
#include <BRep_Builder.hxx>
#include <TopoDS_Solid.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/surface.h"

namespace toponym::kernel {
namespace {

using naming::EntityId;

constexpr double kTolerance = 1e-5;

// A solid that the kernel may change, with some of its faces.
struct Blank {
  TopoDS_Shape solid;
  TopTools_ListOfShape open, pinched;
};

// Whether the face curves too tightly to have an offset, as a small fillet does.
bool IsPinched(const Face& face, const Wall& wall) {
  const std::optional<gp_Pnt2d> uv = ParametersOn(face.shape(), face.Inner().point);
  if (!uv) return false;
  const BRepAdaptor_Surface surface(face.shape(), /*R=*/false);
  BRepLProp_SLProps local(surface, uv->X(), uv->Y(), 2, kTolerance);
  if (!local.IsCurvatureDefined()) return false;
  const double way = Dot(ToVec3(local.Normal()), face.Inner().normal) * (wall.outward ? 1 : -1);
  return std::max(way * local.MinCurvature(), way * local.MaxCurvature()) * wall.thickness >
         1 - kTolerance;
}

Blank BlankOf(const Workpiece& workpiece, std::span<const EntityId> open_faces, const Wall& wall) {
  BRepBuilderAPI_Copy copy(workpiece.solid->shape, /*copyGeom=*/false);
  Blank blank{copy.Shape()};
  for (const auto& face : workpiece.solid->faces) {
    const TopoDS_Shape copied =
        copy.ModifiedShape(face->shape()).Oriented(face->shape().Orientation());
    if (IsAmong(workpiece, face->shape(), open_faces)) {
      blank.open.Append(copied);
    } else if (IsPinched(*face, wall)) {
      blank.pinched.Append(copied);
    }
  }
  return blank;
}

TopoDS_Shape Without(const TopoDS_Shape& first, const TopoDS_Shape& second) {
  if (first.IsNull() || second.IsNull()) return {};
  TopTools_ListOfShape arguments, tools;
  arguments.Append(first);
  tools.Append(second);
  BRepAlgoAPI_BooleanOperation boolean;
  boolean.SetOperation(BOPAlgo_CUT);
  boolean.SetArguments(arguments);
  boolean.SetTools(tools);
  boolean.SetNonDestructive(true);
  boolean.SetToFillHistory(false);
  boolean.Build();
  return boolean.HasErrors() ? TopoDS_Shape() : boolean.Shape();
}

// The kernel gives a bare shell at times, and a solid that is inside out at others.
TopoDS_Shape AsSolid(const TopoDS_Shape& shape) {
  const BRep_Builder builder;
  TopoDS_Solid solid;
  builder.MakeSolid(solid);
  for (const TopoDS_Shape& shell : SubShapes(shape, TopAbs_SHELL)) builder.Add(solid, shell);
  return solid.NbChildren() > 0 && BRepLib::OrientClosedSolid(solid) ? solid : TopoDS_Shape();
}

// With `crossing`, the kernel also looks for offsets that meet though their faces do not.
TopoDS_Shape Hollowed(const Blank& blank, const Wall& wall, GeomAbs_JoinType join, bool crossing) {
  BRepOffsetAPI_MakeThickSolid maker;
  maker.MakeThickSolidByJoin(blank.solid, blank.open,
                             wall.outward ? wall.thickness : -wall.thickness, kTolerance,
                             BRepOffset_Skin, crossing, /*SelfInter=*/false, join);
  if (!maker.IsDone() || maker.Shape().IsNull()) return {};
  TopoDS_Shape offset = AsSolid(maker.Shape());
  if (!blank.open.IsEmpty()) return offset;
  return wall.outward ? Without(offset, blank.solid) : Without(blank.solid, offset);
}

// The offset of a pinched round is the sharp edge between its neighbours' offsets. So the solid is
// hollowed without such rounds, which are then put back.
TopoDS_Shape HollowedPastRounds(const Blank& blank, const Wall& wall, GeomAbs_JoinType join) {
  if (blank.pinched.IsEmpty()) return {};
  BRepAlgoAPI_Defeaturing sharpen;
  sharpen.SetShape(blank.solid);
  sharpen.AddFacesToRemove(blank.pinched);
  sharpen.Build();
  if (sharpen.HasErrors() || sharpen.HasWarnings()) return {};
  Blank sharp{SubShapes(sharpen.Shape(), TopAbs_SOLID).front()};
  for (const TopoDS_Shape& face : blank.open) {
    TopTools_ListOfShape images = sharpen.Modified(face);
    if (images.IsEmpty()) images.Append(face);
    sharp.open.Append(images);
  }
  const TopoDS_Shape hollowed = Hollowed(sharp, wall, join, false);
  if (wall.outward) return Without(hollowed, blank.solid);
  return Without(blank.solid, Without(sharp.solid, hollowed));
}

}  // namespace

std::vector<Hollowing> WaysToHollow(const Workpiece& workpiece,
                                    std::span<const EntityId> open_faces, const Wall& wall) {
  const auto blank = [&workpiece, open_faces, &wall] {
    return BlankOf(workpiece, open_faces, wall);
  };
  const GeomAbs_JoinType join = wall.round_joins ? GeomAbs_Arc : GeomAbs_Intersection;
  std::vector<Hollowing> ways = {[=, &wall] { return HollowedPastRounds(blank(), wall, join); },
                                 [=, &wall] { return Hollowed(blank(), wall, join, false); },
                                 [=, &wall] { return Hollowed(blank(), wall, join, true); }};
  // Where no faces are drawn apart the joins are alike, and the round one fails less often.
  if (!wall.round_joins) {
    ways.emplace_back([=, &wall] { return Hollowed(blank(), wall, GeomAbs_Arc, false); });
  }
  return ways;
}

}  // namespace toponym::kernel
