#include <algorithm>
#include <optional>
#include <set>

#include "kernel_adapter/pipe.h"
#include "modeling/errors.h"
#include "modeling/features/attachment.h"
#include "modeling/features/feature.h"
#include "modeling/placement/frames.h"
#include "modeling/references.h"
#include "modeling/sketch/members.h"
#include "naming/name.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"
#include "proto/json/text.h"

namespace toponym::modeling {
namespace {

using kernel::Carriage;
using naming::Vec3;

constexpr size_t kMostLegs = 1000;

absl::Status CheckLeg(const v1::Leg& leg, const std::string& path) {
  RETURN_IF_ERROR(CheckId(leg.id(), path + ".id"));
  if (leg.has_line()) {
    RETURN_IF_ERROR(CheckCoordinates(leg.line().from(), 3, path + ".line.from"));
    return CheckCoordinates(leg.line().to(), 3, path + ".line.to");
  }
  if (!leg.has_arc()) return Refusal(path, "give one of line and arc");
  RETURN_IF_ERROR(CheckCoordinates(leg.arc().from(), 3, path + ".arc.from"));
  RETURN_IF_ERROR(CheckCoordinates(leg.arc().through(), 3, path + ".arc.through"));
  return CheckCoordinates(leg.arc().to(), 3, path + ".arc.to");
}

absl::Status CheckLegs(const v1::Sweep& sweep, const std::string& path) {
  std::set<std::string> ids;
  for (const v1::Leg& leg : sweep.legs()) {
    if (ids.size() == kMostLegs) return Refusal(path, "a path has at most ", kMostLegs, " legs");
    const std::string place = absl::StrCat(path, "[", ids.size(), "]");
    RETURN_IF_ERROR(CheckLeg(leg, place));
    if (!ids.insert(leg.id()).second) {
      return Refusal(place + ".id", "duplicate id ", naming::Quote(leg.id()));
    }
  }
  return absl::OkStatus();
}

absl::Status Check(const v1::Feature& feature, const Scope& scope, const std::string& path) {
  const v1::Sweep& sweep = feature.sweep();
  RETURN_IF_ERROR(scope.FindSketch(sweep.sketch(), path + ".sketch").status());
  if (int{!sweep.path().empty()} + int{!sweep.legs().empty()} + int{!sweep.edges().empty()} != 1) {
    return Refusal(path, "give one of path, legs and edges");
  }
  if (sweep.path().empty()) {
    if (!sweep.path_curves().empty())
      return Refusal(path + ".pathCurves", "it goes only with path");
    return CheckLegs(sweep, path + ".legs");
  }
  ASSIGN_OR_RETURN(const v1::Sketch* sketch, scope.FindSketch(sweep.path(), path + ".path"));
  if (sweep.path() == sweep.sketch()) return Refusal(path + ".path", "it is the profile's sketch");
  for (int i = 0; i < sweep.path_curves_size(); ++i) {
    if (MayHaveCurve(*sketch, sweep.path_curves(i))) continue;
    return Refusal(absl::StrCat(path, ".pathCurves[", i, "]"), "the sketch has no curve ",
                   json::Excerpt(sweep.path_curves(i)));
  }
  return absl::OkStatus();
}

kernel::Leg LegOn(const kernel::Frame& frame, const Curve& curve) {
  return {frame, curve.AsSegment(), curve.to()};
}

// None if it has no length, or is an arc that is straight.
std::optional<kernel::Leg> LegOf(const v1::Leg& leg) {
  const Vec3 from = ToVec3(leg.has_line() ? leg.line().from() : leg.arc().from());
  const Vec3 chord = ToVec3(leg.has_line() ? leg.line().to() : leg.arc().to()) - from;
  if (Norm(chord) <= kResolution) return std::nullopt;
  const Vec3 x = Unit(chord);
  const Vec3 aside = leg.has_line() ? UsualX(x) : ToVec3(leg.arc().through()) - from;
  const Vec2 end{Norm(chord), 0}, through{Dot(aside, x), Norm(Reject(aside, x))};
  const std::optional<Curve> curve =
      leg.has_line() ? Curve::Line(leg.id(), {}, end) : Curve::Arc(leg.id(), {}, through, end);
  if (!curve) return std::nullopt;
  return LegOn({from, Unit(Cross(x, aside)), x}, *curve);
}

absl::StatusOr<std::vector<kernel::Leg>> DrawnLegs(const v1::Sweep& sweep, const Workbench& bench) {
  ASSIGN_OR_RETURN(const BuiltSketch* sketch, bench.Sketch(sweep.path()));
  std::vector<kernel::Leg> legs;
  for (const std::vector<Curve>* curves : {&sketch->curves, &sketch->construction}) {
    for (const Curve& curve : *curves) {
      if (sweep.path_curves().empty() ? curves == &sketch->curves
                                      : naming::Contains(sweep.path_curves(), curve.id())) {
        legs.push_back(LegOn(sketch->frame, curve));
      }
    }
  }
  for (const std::string& id : sweep.path_curves()) {
    const auto has_it = [&](const kernel::Leg& leg) { return leg.segment.id == id; };
    if (std::ranges::none_of(legs, has_it))
      return Failure("its path has no curve ", naming::Quote(id));
  }
  if (legs.empty()) return Failure("its path ", naming::Quote(sweep.path()), " has no curve");
  return legs;
}

absl::StatusOr<kernel::Path> PathOf(const v1::Sweep& sweep, Workbench& bench) {
  if (!sweep.edges().empty()) {
    ASSIGN_OR_RETURN(const std::vector<naming::EntityId> edges,
                     ResolveAll(sweep.edges(), "edges", bench));
    ASSIGN_OR_RETURN(const kernel::Survey survey, bench.Survey());
    return kernel::Path::Along(survey, edges);
  }
  std::vector<kernel::Leg> legs;
  if (!sweep.path().empty()) {
    ASSIGN_OR_RETURN(legs, DrawnLegs(sweep, bench));
  }
  for (const v1::Leg& given : sweep.legs()) {
    std::optional<kernel::Leg> leg = LegOf(given);
    if (!leg) {
      return Failure("the leg ", naming::Quote(given.id()),
                     given.has_line() ? " has no length" : " has its three points in a line");
    }
    legs.push_back(*std::move(leg));
  }
  return kernel::Path::Through(legs);
}

Carriage CarriageOf(const v1::Sweep& sweep) {
  Carriage carriage;
  if (sweep.corner() == v1::Sweep::ROUND) carriage.corner = Carriage::Corner::kRound;
  if (sweep.corner() == v1::Sweep::SHEARED) carriage.corner = Carriage::Corner::kSheared;
  if (sweep.attitude() == v1::Sweep::FRENET) carriage.attitude = Carriage::Attitude::kFrenet;
  if (sweep.attitude() == v1::Sweep::FIXED) carriage.attitude = Carriage::Attitude::kFixed;
  return carriage;
}

absl::Status Build(const v1::Feature& feature, v1::Feature&, Workbench& bench) {
  const v1::Sweep& sweep = feature.sweep();
  ASSIGN_OR_RETURN(const BuiltSketch* sketch, bench.Sketch(sweep.sketch()));
  ASSIGN_OR_RETURN(const kernel::Profile profile,
                   ProfileOf(sweep.sketch(), sketch->frame, sketch->curves));
  ASSIGN_OR_RETURN(const kernel::Path path, PathOf(sweep, bench));
  ASSIGN_OR_RETURN(const kernel::Part tool, kernel::Pipe(profile, path, CarriageOf(sweep),
                                                         AuthorOf(sweep.operation(), bench)));
  return Attach(tool, sweep.operation(), bench);
}

}  // namespace

const FeatureKind kSweep = {v1::Feature::kSweep, "sweep", Check, Build};

}  // namespace toponym::modeling
