#include "kernel_adapter/attachment/trim.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include <BOPAlgo_BuilderSolid.hxx>
#include <BRepAlgoAPI_Splitter.hxx>
#include <BRep_Builder.hxx>
#include <TopExp_Explorer.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/heritage.h"
#include "naming/status_macros.h"

namespace toponym::kernel::attachment {
namespace {

constexpr double kNoLength = 1e-5;
constexpr double kNoAngle = 1e-6;
// A revolution that has only one end stops this many degrees short of it.
constexpr double kGap = 0.1;

// A sheet, and the carrier of what it cuts.
struct Knife {
  const Bound& bound;
  SourcePtr source;
};

TopTools_ListOfShape ImagesOf(const TopoDS_Shape& shape, BRepAlgoAPI_Splitter& splitter) {
  TopTools_ListOfShape images = splitter.Modified(shape);
  if (images.IsEmpty()) images.Append(shape);
  return images;
}

// The pieces, joined again across the faces that the sweep passes through, and rid of those that
// separate nothing.
TopoDS_Compound Rejoined(const TopoDS_Shape& pieces, const TopTools_MapOfShape& passed) {
  TopTools_ListOfShape walls;
  for (TopExp_Explorer faces(pieces, TopAbs_FACE); faces.More(); faces.Next()) {
    const TopoDS_Shape& face = faces.Current();
    if (face.Orientation() != TopAbs_INTERNAL && !passed.Contains(face)) walls.Append(face);
  }
  BOPAlgo_BuilderSolid solids;
  solids.SetShapes(walls);
  solids.SetAvoidInternalShapes(true);
  solids.Perform();
  const BRep_Builder builder;
  TopoDS_Compound all;
  builder.MakeCompound(all);
  for (const TopoDS_Shape& solid : solids.Areas()) builder.Add(all, solid);
  return all;
}

absl::StatusOr<Solids> Split(const SolidPtr& solid, const std::vector<Knife>& knives,
                             const Course& course) {
  TopTools_ListOfShape arguments, tools;
  arguments.Append(solid->shape);
  for (const Knife& knife : knives) {
    for (const auto& face : knife.bound.sheet) tools.Append(face->shape());
  }
  if (tools.IsEmpty()) return Solids{solid};
  BRepAlgoAPI_Splitter splitter;
  splitter.SetArguments(arguments);
  splitter.SetTools(tools);
  splitter.SetNonDestructive(true);
  splitter.Build();
  if (splitter.HasErrors()) {
    return absl::FailedPreconditionError("the kernel cannot trim the sweep at its limit");
  }

  std::vector<std::pair<TopoDS_Shape, SourcePtr>> cuts;
  TopTools_MapOfShape passed;
  for (const auto& [bound, source] : knives) {
    for (const auto& face : bound.sheet) {
      for (const TopoDS_Shape& image : ImagesOf(face->shape(), splitter)) {
        const Face piece(TopoDS::Face(image.Oriented(face->shape().Orientation())), {});
        if (bound.facing != 0 && course.Facing(piece.Inner()) != bound.facing) {
          passed.Add(image);
        } else {
          cuts.emplace_back(image, source);
        }
      }
    }
  }
  for (const auto& [image, source] : cuts) passed.Remove(image);
  for (const auto& face : solid->faces) {
    for (const TopoDS_Shape& image : ImagesOf(face->shape(), splitter)) passed.Remove(image);
  }

  Heritage heritage(Rejoined(splitter.Shape(), passed));
  heritage.Follow(
      solid, [&](const TopoDS_Shape& old) -> const auto& { return splitter.Modified(old); }, true);
  for (const auto& [image, source] : cuts) heritage.Give(image, source);
  return heritage.Settle();
}

// The stretch of an extrusion that has all that its bounds need.
std::vector<Stretch> Extrusions(const Bound& from, const Bound& to, const Course& course,
                                const Part& part) {
  std::vector<double> marks;
  for (const Bound* bound : {&from, &to}) {
    marks.insert(marks.end(), bound->stations.begin(), bound->stations.end());
    if (!bound->stations.empty()) continue;
    const Stretch reach = bound->is_open() ? course.StretchOf(part, /*tight=*/false) : bound->reach;
    // Sides that lean out meet a sheet farther off.
    const double spread = course.tapers() && !bound->is_open() ? 3 : 1;
    marks.insert(marks.end(), {reach.first, reach.last, spread * reach.first, spread * reach.last});
  }
  const auto [low, high] = std::ranges::minmax(marks);
  const double margin = 1 + 0.1 * (high - low);
  const Stretch stretch{from.stations.empty() ? low - margin : from.stations.front(),
                        to.stations.empty() ? high + margin : to.stations.front()};
  if (stretch.length() <= kNoLength) return {};
  return {stretch};
}

// Each runs from a station of `from` to the next of `to`, or as far as it can without meeting the
// next of its own kind.
std::vector<Stretch> Revolutions(const Bound& from, const Bound& to) {
  if (from.stations.empty() && to.stations.empty()) return {{0, kFullTurn}};
  const auto room = [](const Bound& bound) {
    return bound.stations.size() == 1 ? kFullTurn - kGap : kFullTurn / 2;
  };
  std::vector<Stretch> stretches;
  for (const double end : to.stations) {
    if (from.stations.empty()) stretches.push_back({end - room(to), end});
  }
  for (const double start : from.stations) {
    double angle = to.stations.empty() ? room(from) : kFullTurn;
    for (const double end : to.stations) {
      angle = std::min(angle,
                       end - start + kFullTurn * std::ceil((start - end + kNoAngle) / kFullTurn));
    }
    const bool meets_own = from.stations.size() > 1 && angle > room(from) - kNoAngle;
    if (to.stations.empty() || !meets_own) stretches.push_back({start, start + angle});
  }
  return stretches;
}

// A taper can close the profile up before a loose cap, which then comes as far out as it can.
absl::StatusOr<SolidPtr> Longest(ProtoFeature& proto, Stretch stretch, const SourcePtr& first,
                                 const SourcePtr& last) {
  constexpr int kHalvings = 10;
  absl::StatusOr<SolidPtr> best = proto.Over(stretch, first, last);
  const bool is_loose = first == proto.loose() || last == proto.loose();
  if (best.ok() || !proto.course().tapers() || !is_loose) return best;
  const double root = std::clamp(0.0, stretch.first, stretch.last);
  double share = 0, step = 1;
  for (int i = 0; i < kHalvings; ++i) {
    step /= 2;
    const auto drawn_in = [&](double station, const SourcePtr& cap) {
      return cap == proto.loose() ? std::lerp(root, station, share + step) : station;
    };
    const Stretch shorter{drawn_in(stretch.first, first), drawn_in(stretch.last, last)};
    absl::StatusOr<SolidPtr> attempt = proto.Over(shorter, first, last);
    if (!attempt.ok()) continue;
    best = std::move(attempt);
    share += step;
  }
  return best;
}

// Where the sweep stops before it is split. Half a turn on from a plane through the axis it is in
// that plane again, which closes the wedge for the circles that are too small to reach the other.
const SourcePtr& CapAt(const Bound& bound, const SourcePtr& own, const Bound& other,
                       const SourcePtr& others, const ProtoFeature& proto) {
  if (!bound.stations.empty()) return own;
  return bound.plane && other.stations.size() == 2 ? others : proto.loose();
}

bool Touches(const Solid& solid, const SourcePtr& source) {
  return std::ranges::any_of(solid.faces, [&](const auto& face) { return IsOn(*face, source); });
}

bool EndsOn(const Solid& solid, const SourcePtr& source, End end, const Course& course) {
  return std::ranges::any_of(solid.faces, [&](const auto& face) {
    return IsOn(*face, source) && course.Facing(face->Inner()) == static_cast<int>(end);
  });
}

// Where two planes cross inside a revolution, its small circles go from one to the other in a wedge
// that its large ones go through backwards. The large ones decide, as in the paper's figure 7.
bool IsWrongWedge(const Solid& piece, const Bound& from, const Bound& to,
                  const ProtoFeature& proto) {
  const Course& course = proto.course();
  if (!course.turns() || !from.plane || !to.plane ||
      !EndsOn(piece, proto.start(), End::kTo, course)) {
    return false;
  }
  const Vec3 middle = piece.Volume().Centroid();  // In the wedge, since that is convex.
  const auto height = [&](const Axis& plane) {
    return Dot(middle - plane.origin, plane.direction);
  };
  const double sense =
      Dot(Cross(from.plane->direction, to.plane->direction), course.heading().direction);
  return height(*from.plane) * height(*to.plane) * sense > 0;
}

}  // namespace

absl::StatusOr<Solids> Trim(ProtoFeature& proto, const Bound& from, const Bound& to,
                            const Part& part) {
  const Course& course = proto.course();
  const SourcePtr& first = CapAt(from, proto.start(), to, proto.end(), proto);
  const SourcePtr& last = CapAt(to, proto.end(), from, proto.start(), proto);
  Solids kept;
  for (const Stretch stretch :
       course.turns() ? Revolutions(from, to) : Extrusions(from, to, course, part)) {
    ASSIGN_OR_RETURN(const SolidPtr whole, Longest(proto, stretch, first, last));
    if (from.sheet.empty() && to.sheet.empty()) {
      kept.push_back(whole);
      continue;
    }
    ASSIGN_OR_RETURN(const Solids pieces,
                     Split(whole, {{from, proto.start()}, {to, proto.end()}}, course));
    for (const SolidPtr& piece : pieces) {
      if (!from.is_open() && !EndsOn(*piece, proto.start(), End::kFrom, course)) continue;
      if (!to.is_open() && !EndsOn(*piece, proto.end(), End::kTo, course)) continue;
      if (IsWrongWedge(*piece, from, to, proto)) continue;
      for (const auto& [bound, end] : {std::pair(&from, End::kFrom), std::pair(&to, End::kTo)}) {
        if (!bound->is_open() && EndsOn(*piece, proto.loose(), end, course)) {
          return FailureAt(end, "some of the profile passes the limit by");
        }
      }
      kept.push_back(piece);
    }
  }
  return kept;
}

absl::StatusOr<bool> IntersectsCompletely(ProtoFeature& proto, const Faces& faces,
                                          Stretch stretch) {
  const double margin = 0.1 + 0.01 * stretch.length();
  stretch = {stretch.first - margin, stretch.last + margin};
  if (proto.course().turns() && stretch.length() >= kFullTurn) return false;
  ASSIGN_OR_RETURN(const SolidPtr whole, proto.Over(stretch, proto.start(), proto.end()));
  const Bound sheet{.sheet = faces};
  ASSIGN_OR_RETURN(const Solids pieces, Split(whole, {{sheet, proto.loose()}}, proto.course()));
  return std::ranges::none_of(pieces, [&](const SolidPtr& piece) {
    return Touches(*piece, proto.start()) && Touches(*piece, proto.end());
  });
}

}  // namespace toponym::kernel::attachment
