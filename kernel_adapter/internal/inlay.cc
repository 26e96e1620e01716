#include "kernel_adapter/internal/inlay.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <vector>

#include <BRepBuilderAPI_Transform.hxx>
#include <BRepClass_FaceClassifier.hxx>
#include <BRepSweep_Prism.hxx>
#include <BRep_Builder.hxx>
#include <ProjLib.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/surface.h"

namespace toponym::kernel {
namespace {

// What is neither flush nor clear is left to the kernel and its tolerances.
constexpr double kFlush = 1e-9, kClear = 1e-3;
constexpr double kParallel = 1e-12;

bool AreParallel(Vec3 a, Vec3 b) { return Norm(Cross(a, b)) < kParallel; }

// A flat face of the part that a tool goes into.
struct Seat {
  const Face* face;
  Vec3 point;
  // Towards what the tool adds or removes.
  Vec3 inward;
};

// Of each pair, the first is the lower along `direction`.
struct Prism {
  Vec3 direction;
  std::array<double, 2> heights{};
  std::array<TopoDS_Face, 2> caps;
  std::vector<TopoDS_Face> walls;
};

// On any other wall the kernel approximates the outline, and the two routes would not agree.
bool RunsAlong(const BRepAdaptor_Surface& surface, Vec3 direction) {
  if (surface.GetType() == GeomAbs_Plane) {
    return std::abs(Dot(ToVec3(surface.Plane().Axis().Direction()), direction)) < kParallel;
  }
  return surface.GetType() == GeomAbs_Cylinder &&
         AreParallel(ToVec3(surface.Cylinder().Axis().Direction()), direction);
}

// Only one with a single outline, and a wall for each edge of that.
std::optional<Prism> AsPrism(const Solid& tool, Vec3 direction) {
  Prism prism{direction};
  for (const auto& face : tool.faces) {
    const BRepAdaptor_Surface surface(face->shape(), /*R=*/false);
    if (RunsAlong(surface, direction)) {
      prism.walls.push_back(face->shape());
      continue;
    }
    if (surface.GetType() != GeomAbs_Plane) return std::nullopt;
    const Vec3 normal = OutwardNormal(surface, {0, 0});
    const int end = Dot(normal, direction) > 0 ? 1 : 0;
    if (!AreParallel(normal, direction) || !prism.caps[end].IsNull()) return std::nullopt;
    prism.caps[end] = face->shape();
    prism.heights[end] = Dot(ToVec3(surface.Value(0, 0)), direction);
  }
  const auto spans_the_walls = [&](const TopoDS_Face& cap) {
    return !cap.IsNull() && cap.NbChildren() == 1 &&
           SubShapes(cap, TopAbs_EDGE).size() == prism.walls.size();
  };
  return std::ranges::all_of(prism.caps, spans_the_walls) ? std::optional(prism) : std::nullopt;
}

class Inlayer {
 public:
  Inlayer(const Solid& solid, bool cuts) : solid_(solid), cuts_(cuts) {}

  bool Add(const Solid& tool, const Bnd_Box& reach) {
    const std::optional<std::vector<Seat>> seats = SeatsIn(reach);
    if (!seats || seats->empty() || seats->size() > 2) return false;
    std::optional<Prism> prism = AsPrism(tool, seats->front().inward);
    if (!prism) return false;
    // It counts from one seat to the other, or else to its own end.
    std::array<double, 2> heights = prism->heights;
    for (size_t end = 0; end < seats->size(); ++end) {
      const Seat& seat = (*seats)[end];
      const Vec3 inward = (end == 0 ? 1 : -1) * prism->direction;
      const double excess = Dot(seat.point - prism->heights[end] * prism->direction, inward);
      if (Distance(seat.inward, inward) > kParallel) return false;
      if (std::abs(excess) < kFlush) continue;
      if (excess < kClear) return false;
      heights[end] = Dot(seat.point, prism->direction);
    }
    if (heights[1] - heights[0] < kClear) return false;
    if (heights != prism->heights) prism = Shortened(*prism, heights);
    for (const TopoDS_Face& wall : prism->walls) added_.push_back(AsInResult(wall));
    if (seats->size() == 1) added_.push_back(AsInResult(prism->caps[1]));
    for (size_t end = 0; end < seats->size(); ++end) {
      loops_[(*seats)[end].face].push_back(TopoDS_Iterator(AsInResult(prism->caps[end])).Value());
    }
    return true;
  }

  Inlay Finish() {
    TopoDS_Shell shell;
    builder_.MakeShell(shell);
    for (const auto& face : solid_.faces) builder_.Add(shell, WithItsLoops(*face));
    for (const TopoDS_Shape& face : added_) builder_.Add(shell, face);
    shell.Closed(true);
    TopoDS_Solid solid;
    builder_.MakeSolid(solid);
    builder_.Add(solid, shell);
    return {solid, images_};
  }

 private:
  // None if the box may meet an edge or a curved face.
  std::optional<std::vector<Seat>> SeatsIn(const Bnd_Box& reach) {
    std::vector<Seat> seats;
    const auto meets = [&](const Bnd_Box& box) { return !box.IsOut(reach); };
    for (const auto& face : solid_.faces) {
      if (!meets(face->Box())) continue;
      const BRepAdaptor_Surface surface(face->shape(), /*R=*/false);
      if (surface.GetType() != GeomAbs_Plane) return std::nullopt;
      if (reach.IsOut(surface.Plane())) continue;
      if (std::ranges::any_of(EdgeBoxesOf(*face), meets)) return std::nullopt;
      // So the plane crosses the box wholly on the face, or wholly off it.
      const gp_Pnt2d uv = ProjLib::Project(surface.Plane(), ToPoint(CentreOf(reach)));
      const gp_Pnt foot = surface.Value(uv.X(), uv.Y());
      if (reach.IsOut(foot)) return std::nullopt;
      if (BRepClass_FaceClassifier(face->shape(), uv, kFlush).State() == TopAbs_OUT) continue;
      seats.push_back({face.get(), ToVec3(foot), (cuts_ ? -1 : 1) * OutwardNormal(surface, uv)});
    }
    return seats;
  }

  const std::vector<Bnd_Box>& EdgeBoxesOf(const Face& face) {
    std::vector<Bnd_Box>& boxes = edge_boxes_[&face];
    if (!boxes.empty()) return boxes;
    for (const TopoDS_Shape& edge : SubShapes(face.shape(), TopAbs_EDGE)) {
      boxes.push_back(BoxOf(edge));
    }
    return boxes;
  }

  Prism Shortened(const Prism& whole, std::array<double, 2> heights) {
    gp_Trsf lift;
    lift.SetTranslation(ToVector((heights[0] - whole.heights[0]) * whole.direction));
    BRepBuilderAPI_Transform base(whole.caps[0], lift, /*Copy=*/true);
    BRepSweep_Prism sweeper(base.Shape(), ToVector((heights[1] - heights[0]) * whole.direction),
                            /*Copy=*/true);
    TopTools_IndexedMapOfShape oriented;
    TopExp::MapShapes(sweeper.Shape(), TopAbs_FACE, oriented);
    const auto replace = [&](const TopoDS_Face& old, const TopoDS_Shape& face) {
      Note(old, face);
      return TopoDS::Face(oriented(oriented.FindIndex(face)));
    };
    Prism prism{whole.direction,
                heights,
                {replace(whole.caps[0], sweeper.FirstShape()),
                 replace(whole.caps[1], sweeper.LastShape())}};
    TopTools_IndexedMapOfShape outline;
    TopExp::MapShapes(whole.caps[0], TopAbs_EDGE, outline);
    for (const TopoDS_Face& wall : whole.walls) {
      for (const TopoDS_Shape& edge : SubShapes(wall, TopAbs_EDGE)) {
        if (!outline.Contains(edge)) continue;
        prism.walls.push_back(replace(wall, sweeper.Shape(base.ModifiedShape(edge))));
      }
    }
    return prism;
  }

  TopoDS_Shape AsInResult(const TopoDS_Shape& of_tool) const {
    return cuts_ ? of_tool.Reversed() : of_tool;
  }

  TopoDS_Shape WithItsLoops(const Face& face) {
    const auto loops = loops_.find(&face);
    if (loops == loops_.end()) return face.shape();
    TopoDS_Shape pierced = face.shape().EmptyCopied();
    for (TopoDS_Iterator old(face.shape()); old.More(); old.Next()) {
      builder_.Add(pierced, old.Value());
    }
    for (const TopoDS_Shape& loop : loops->second) builder_.Add(pierced, loop);
    Note(face.shape(), pierced);
    return pierced;
  }

  void Note(const TopoDS_Shape& face, const TopoDS_Shape& image) {
    images_.Bound(face, {})->Append(image);
  }

  const Solid& solid_;
  const bool cuts_;
  BRep_Builder builder_;
  std::map<const Face*, std::vector<Bnd_Box>> edge_boxes_;
  std::map<const Face*, std::vector<TopoDS_Shape>> loops_;
  std::vector<TopoDS_Shape> added_;
  ShapeMap<TopTools_ListOfShape> images_;
};

}  // namespace

std::optional<Inlay> Inlaid(const Solid& solid, const Solids& tools, bool cuts) {
  if (solid.shape.NbChildren() != 1) return std::nullopt;
  Inlayer inlayer(solid, cuts);
  std::vector<Bnd_Box> taken;
  for (const auto& tool : tools) {
    Bnd_Box reach = tool->Box();
    reach.Enlarge(kClear);
    const auto meets = [&](const Bnd_Box& other) { return !other.IsOut(reach); };
    if (std::ranges::any_of(taken, meets) || !inlayer.Add(*tool, reach)) return std::nullopt;
    taken.push_back(reach);
  }
  return inlayer.Finish();
}

}  // namespace toponym::kernel
