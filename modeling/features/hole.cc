#include <algorithm>
#include <span>
#include <string>
#include <vector>

#include "kernel_adapter/copy.h"
#include "modeling/errors.h"
#include "modeling/features/attachment.h"
#include "modeling/features/feature.h"
#include "modeling/features/hole_outline.h"
#include "modeling/features/hole_sizes.h"
#include "modeling/features/standard_shape.h"
#include "modeling/sketch/members.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"
#include "proto/json/text.h"

namespace toponym::modeling {
namespace {

using naming::Quote;
using naming::Vec3;

// What `size` does not give must be there.
absl::Status CheckHead(const v1::Hole& hole, const MetricScrew& screw, const std::string& path) {
  if (hole.has_counterbore() && screw.counterbore_diameter == 0) {
    RETURN_IF_ERROR(Require(hole.counterbore().has_diameter(), path + ".counterbore.diameter"));
    RETURN_IF_ERROR(Require(hole.counterbore().has_depth(), path + ".counterbore.depth"));
  }
  if (!hole.has_countersink() || hole.has_counterbore() || screw.countersink_diameter > 0) {
    return absl::OkStatus();
  }
  return Require(hole.countersink().has_diameter(), path + ".countersink.diameter");
}

absl::Status Check(const v1::Feature& feature, const Scope& scope, const std::string& path) {
  const v1::Hole& hole = feature.hole();
  ASSIGN_OR_RETURN(const v1::Sketch* sketch, scope.FindSketch(hole.sketch(), path + ".sketch"));
  for (int i = 0; i < hole.centers_size(); ++i) {
    if (MayHaveCurve(*sketch, hole.centers(i))) continue;
    return Refusal(absl::StrCat(path, ".centers[", i, "]"), Quote(hole.sketch()), " has no curve ",
                   json::Excerpt(hole.centers(i)));
  }
  if (hole.has_diameter() != hole.size().empty())
    return Refusal(path, "give either diameter or size");
  if (hole.has_depth() == hole.through_all())
    return Refusal(path, "give either depth or throughAll");
  if (hole.size().empty()) {
    if (hole.fit() != v1::Hole::FIT_UNSPECIFIED) return Refusal(path + ".fit", "it needs size");
    return CheckHead(hole, {}, path);
  }
  const absl::StatusOr<MetricScrew> screw = FindMetricScrew(hole.size());
  if (screw.ok()) return CheckHead(hole, *screw, path);
  return Refusal(path + ".size", json::Excerpt(hole.size()),
                 " is no size: ", screw.status().message());
}

// In the order of their ids.
absl::StatusOr<std::vector<SketchPoint>> CentresOf(const v1::Hole& hole,
                                                   const BuiltSketch& sketch) {
  std::vector<SketchPoint> centres = sketch.points;
  for (const std::vector<Curve>* curves : {&sketch.curves, &sketch.construction}) {
    for (const Curve& curve : *curves) {
      if (curve.is_circular())
        centres.push_back({curve.id(), curve.centre(), curves != &sketch.curves});
    }
  }
  std::erase_if(centres, [&](const SketchPoint& one) {
    return hole.centers().empty() ? one.construction : !naming::Contains(hole.centers(), one.id);
  });
  for (const std::string& id : hole.centers()) {
    if (std::ranges::find(centres, id, &SketchPoint::id) == centres.end()) {
      return Failure(Quote(id), " is no circle, arc or point of ", Quote(hole.sketch()));
    }
  }
  if (centres.empty()) return Failure(Quote(hole.sketch()), " has no circle, arc or point");
  std::ranges::sort(centres, {}, &SketchPoint::id);
  return centres;
}

// Where one hole is drilled. Curves with one centre share it, and each of their ids leads to it.
struct Site {
  Vec2 at;
  std::vector<std::string> details;
  bool matched = false;
};

std::vector<Site> SitesOf(const std::vector<SketchPoint>& centres, const kernel::Author& author) {
  std::vector<Site> sites;
  for (const SketchPoint& centre : centres) {
    auto site = std::ranges::find_if(
        sites, [&](const Site& one) { return Distance(one.at, centre.at) <= kResolution; });
    if (site == sites.end()) site = sites.insert(site, Site{centre.at});
    const auto known = author.curves.find(centre.id);
    const kernel::Identity identity =
        known == author.curves.end() ? kernel::Identity{centre.id} : known->second;
    site->details.push_back(naming::EscapeId(identity.id));
    for (const std::string& alias : identity.aliases)
      site->details.push_back(naming::EscapeId(alias));
    site->matched |= !identity.aliases.empty();
  }
  return sites;
}

struct Drill {
  v1::Hole hole;
  kernel::Frame plane;
  std::vector<Site> sites;
  kernel::Author author;

  Vec3 Direction() const { return hole.reverse() ? plane.normal : -plane.normal; }

  absl::StatusOr<kernel::Part> Tool(double reach) const {
    ASSIGN_OR_RETURN(const kernel::Loop outline, HoleOutline(hole, reach));
    std::vector<kernel::Part> tools;
    for (const Site& site : sites) {
      ASSIGN_OR_RETURN(const kernel::Part turned,
                       Lathe({plane.At(site.at), Direction(), plane.x}, outline, 360, author));
      tools.push_back(
          Relabelled(turned, author.rank, [&](naming::Carrier& one) { Label(site, one); }));
    }
    return kernel::Gather(tools);
  }

  // As for an extrusion, the sweep is the sketch's normal whichever way the hole goes.
  void Label(const Site& site, naming::Carrier& carrier) const {
    const std::string role = naming::RoleOf(carrier.key);
    Recast(role, site.details, carrier);
    carrier.matched |= site.matched;
    carrier.body = absl::StrCat(author.rank, "/", site.details.front());
    if (carrier.sweep.motion != naming::Sweep::Motion::kNone)
      carrier.sweep.direction = plane.normal;
    carrier.mirrored =
        !hole.reverse() && (role == "start" || role == "shoulder" || role == "bottom");
  }

  absl::StatusOr<kernel::Part> operator()(std::span<const Vec3> obstacle) const {
    double reach = 0;
    for (const Vec3 point : obstacle)
      reach = std::max(reach, Dot(point - plane.origin, Direction()));
    return Tool(reach);
  }
};

absl::Status Build(const v1::Feature& feature, v1::Feature&, Workbench& bench) {
  const v1::Hole& hole = feature.hole();
  ASSIGN_OR_RETURN(const BuiltSketch* sketch, bench.Sketch(hole.sketch()));
  ASSIGN_OR_RETURN(const std::vector<SketchPoint> centres, CentresOf(hole, *sketch));
  const Drill drill{hole, sketch->frame, SitesOf(centres, bench.author()),
                    AuthorOf(v1::Boolean::CUT, bench)};
  double reach = 0;
  if (hole.through_all() && !bench.Hull().empty()) {
    reach = bench.Hull().Extent({drill.plane.origin, drill.Direction()}, /*tight=*/false).second;
  }
  ASSIGN_OR_RETURN(const kernel::Part tool, drill.Tool(reach));
  return Attach(tool, v1::Boolean::CUT, bench, hole.through_all() ? Lengthen(drill) : nullptr);
}

}  // namespace

const FeatureKind kHole = {v1::Feature::kHole, "hole", Check, Build,
                           "bore bottom counterbore shoulder countersink"};

}  // namespace toponym::modeling
