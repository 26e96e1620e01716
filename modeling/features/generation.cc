#include "modeling/features/generation.h"

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "kernel_adapter/surfaces.h"
#include "modeling/errors.h"
#include "modeling/features/attachment.h"
#include "naming/resolver.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using Kind = kernel::Limit::Kind;
using naming::EntityId;

Kind KindOf(const v1::Limit& limit) {
  if (limit.all()) return Kind::kAll;
  if (limit.next()) return Kind::kNext;
  if (limit.has_face()) return Kind::kFace;
  if (limit.has_plane()) return Kind::kPlane;
  if (limit.has_surface()) return Kind::kSurface;
  if (limit.first()) return Kind::kFirst;
  return limit.last() ? Kind::kLast : Kind::kProfile;
}

// A set stands for all its faces, and a name for those of its pieces that lie on one surface.
absl::StatusOr<std::vector<EntityId>> FacesOf(const v1::Reference& reference,
                                              const std::string& path, Workbench& bench) {
  if (reference.name().empty() || !reference.all_instances().empty()) {
    return ResolveAll(reference, path, bench);
  }
  ASSIGN_OR_RETURN(const kernel::Survey survey, bench.Survey());
  return ResolveAlike(reference, path, bench,
                      [&](EntityId a, EntityId b) { return ShareSurface(survey, a, b); });
}

absl::StatusOr<kernel::Limit> LimitOf(const v1::Limit& given, const std::string& path,
                                      const BuiltSketch* own, Workbench& bench) {
  kernel::Limit limit{KindOf(given), given.offset().number_value()};
  if (given.has_plane()) {
    ASSIGN_OR_RETURN(const kernel::Frame plane,
                     ResolvePlane(given.plane(), bench, path + ".plane", own));
    limit.plane = {plane.origin, plane.normal};
  }
  if (!given.has_face() && !given.has_surface()) return limit;
  ASSIGN_OR_RETURN(const kernel::Survey survey, bench.Survey());
  const auto alike = [&](EntityId a, EntityId b) { return ShareSurface(survey, a, b); };
  ASSIGN_OR_RETURN(const std::vector<EntityId> faces,
                   given.has_face()
                       ? FacesOf(given.face(), path + ".face", bench)
                       : ResolveAlike(given.surface(), path + ".surface", bench, alike));
  limit.faces = {survey, faces};
  return limit;
}

// An offset asks for an end at a known place, so only a bare `all` goes on without end.
bool IsEndless(const kernel::Limit& limit) { return limit.kind == Kind::kAll && limit.offset == 0; }

bool ChoosesVolumes(const kernel::Limit& limit) {
  return limit.kind == Kind::kFace || limit.kind == Kind::kNext;
}

// Puts each endless limit past all the points.
Extent Passing(std::span<const naming::Vec3> points, const kernel::Frame& frame,
               const kernel::Travel& travel, Extent extent) {
  const double rise = (travel.backwards ? -1 : 1) * Dot(travel.sweep.direction, frame.normal);
  double low = extent.from.offset, high = low;
  for (const naming::Vec3 point : points) {
    const double station = Dot(point - frame.origin, frame.normal) / rise;
    low = std::min(low, station);
    high = std::max(high, station);
  }
  const double margin = 1 + 0.1 * (high - low);
  if (IsEndless(extent.from)) extent.from = {.offset = low - margin};
  if (IsEndless(extent.to)) extent.to = {.offset = high + margin};
  return extent;
}

// Null unless it is a straight cut through all.
Lengthen LengthenOf(const kernel::AnyProfile& profile, const kernel::Travel& travel,
                    const Extent& extent, const kernel::Part& part, const Workbench& bench) {
  if ((!IsEndless(extent.from) && !IsEndless(extent.to)) || ChoosesVolumes(extent.from) ||
      ChoosesVolumes(extent.to) || travel.taper != 0 || travel.back_taper != 0) {
    return nullptr;
  }
  return [profile, travel, extent, part,
          author = AuthorOf(v1::Boolean::CUT, bench)](std::span<const naming::Vec3> points) {
    const Extent longer = Passing(points, FrameOf(profile), travel, extent);
    return kernel::Generate(profile, travel, longer.from, longer.to, part, kernel::Operation::kCut,
                            author);
  };
}

// The least of the part that will place these limits.
kernel::Part Surroundings(const kernel::Travel& travel, const Extent& extent,
                          v1::Boolean::Operation operation, const Workbench& bench) {
  const auto is_blind = [](const kernel::Limit& limit) { return limit.kind == Kind::kProfile; };
  if (is_blind(extent.from) && is_blind(extent.to)) return {};
  const auto is_loose = [&](const kernel::Limit& one) { return is_blind(one) || IsEndless(one); };
  const bool cuts_straight =
      operation == v1::Boolean::CUT && travel.taper == 0 && travel.back_taper == 0;
  return cuts_straight && is_loose(extent.from) && is_loose(extent.to) ? bench.Hull()
                                                                       : bench.part();
}

}  // namespace

absl::Status CheckProfile(const std::string& sketch, const References& faces, const Scope& scope,
                          const std::string& path) {
  if (faces.empty()) return scope.FindSketch(sketch, path + ".sketch").status();
  return sketch.empty() ? absl::OkStatus() : Refusal(path, "give sketch or faces, not both");
}

absl::Status CheckLimits(const v1::Limit* from, const v1::Limit* to, const std::string& path) {
  constexpr char kKinds[] = "give one of all, next, face, plane, surface, first and last";
  if (to != nullptr && KindOf(*to) == Kind::kProfile) return Refusal(path + ".to", kKinds);
  if (from == nullptr) return absl::OkStatus();
  if (to == nullptr) return Refusal(path + ".from", "it needs to");
  if (KindOf(*from) == Kind::kProfile && !from->has_offset()) {
    return Refusal(path + ".from", kKinds, ", or an offset alone");
  }
  if ((from->next() && (to->next() || to->all())) || (from->all() && to->next())) {
    return Refusal(path, "next needs a face, a plane or a surface as its other limit");
  }
  return absl::OkStatus();
}

absl::StatusOr<const BuiltSketch*> OwnSketch(const std::string& id, const Workbench& bench) {
  if (id.empty()) return nullptr;
  return bench.Sketch(id);
}

absl::StatusOr<kernel::FaceProfile> ProfileOf(const References& faces, Workbench& bench) {
  ASSIGN_OR_RETURN(const kernel::Survey survey, bench.Survey());
  std::vector<EntityId> all;
  for (int i = 0; i < faces.size(); ++i) {
    const std::string path = absl::StrCat("faces[", i, "]");
    ASSIGN_OR_RETURN(const std::vector<EntityId> some, FacesOf(faces[i], path, bench));
    for (const EntityId id : some) {
      all.push_back(id);
      const naming::Entity &face = survey.complex()[id], &first = survey.complex()[all.front()];
      if (face.geometry != naming::Geometry::kPlane) return Failure(path, ": the face is not flat");
      if (!ShareSurface(survey, all.front(), id) || Dot(face.direction, first.direction) < 0) {
        return Failure(path, ": the faces do not lie in one plane, facing one way");
      }
    }
  }
  const naming::Entity& first = survey.complex()[all.front()];
  const naming::Resolver resolver(bench.pipeline(), survey.complex(), bench.lineage());
  const naming::Vec3 x =
      resolver.XDirectionOf(bench.pipeline().NameOf(survey.complex(), all.front()), all.front());
  return kernel::FaceProfile{{first.point, first.direction, x}, {survey, all}};
}

Extent BlindExtent(double length, double back_length, bool symmetric) {
  const double start = symmetric ? -length / 2 : -std::copysign(1, length) * back_length;
  const double end = symmetric ? length / 2 : length;
  const double sense = end < start ? -1 : 1;
  return {{.offset = sense * start}, {.offset = sense * end}, end < start};
}

absl::StatusOr<Extent> ExtentBetween(const v1::Limit& from, const v1::Limit& to, bool backwards,
                                     const BuiltSketch* own, Workbench& bench) {
  Extent extent{.backwards = backwards};
  ASSIGN_OR_RETURN(extent.from, LimitOf(from, "from", own, bench));
  ASSIGN_OR_RETURN(extent.to, LimitOf(to, "to", own, bench));
  return extent;
}

absl::Status Generate(const kernel::AnyProfile& profile, kernel::Travel travel,
                      const Extent& extent, v1::Boolean::Operation operation, Workbench& bench) {
  travel.backwards = extent.backwards;
  const kernel::Part part = Surroundings(travel, extent, operation, bench);
  ASSIGN_OR_RETURN(const kernel::Part tool,
                   kernel::Generate(profile, travel, extent.from, extent.to, part,
                                    OperationOf(operation), AuthorOf(operation, bench)));
  return Attach(
      tool, operation, bench,
      operation == v1::Boolean::CUT ? LengthenOf(profile, travel, extent, part, bench) : nullptr);
}

}  // namespace toponym::modeling
