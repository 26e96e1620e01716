#include "kernel_adapter/loft.h"

#include <set>

#include "modeling/errors.h"
#include "modeling/features/attachment.h"
#include "modeling/features/feature.h"
#include "modeling/references.h"
#include "naming/name.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

constexpr int kMostSketches = 200;

absl::Status Check(const v1::Feature& feature, const Scope& scope, const std::string& path) {
  const v1::Loft& loft = feature.loft();
  const int points = int{loft.has_start_point()} + int{loft.has_end_point()};
  if (loft.closed() && points > 0) return Refusal(path + ".closed", "it goes with no point");
  const int least = loft.closed() ? 3 : (points > 0 ? 1 : 2);
  if (loft.sketches_size() < least || loft.sketches_size() > kMostSketches) {
    return Refusal(path + ".sketches", "give from ", least, " to ", kMostSketches);
  }
  std::set<std::string> seen;
  for (const std::string& id : loft.sketches()) {
    const std::string place = absl::StrCat(path, ".sketches[", seen.size(), "]");
    RETURN_IF_ERROR(scope.FindSketch(id, place).status());
    if (!seen.insert(id).second) return Refusal(place, naming::Quote(id), " is there twice");
  }
  return absl::OkStatus();
}

absl::StatusOr<kernel::LoftPlan::Section> SectionOf(const std::string& id, const Workbench& bench) {
  ASSIGN_OR_RETURN(const BuiltSketch* sketch, bench.Sketch(id));
  ASSIGN_OR_RETURN(kernel::Profile profile, ProfileOf(id, sketch->frame, sketch->curves));
  if (profile.regions.size() != 1) {
    return Failure("the sketch ", naming::Quote(id), " has ", profile.regions.size(),
                   " regions, and a loft takes one");
  }
  return kernel::LoftPlan::Section{id, profile.frame, std::move(profile.regions.front())};
}

absl::Status Build(const v1::Feature& feature, v1::Feature&, Workbench& bench) {
  const v1::Loft& loft = feature.loft();
  kernel::LoftPlan plan{
      .ruled = loft.ruled(), .closed = loft.closed(), .by_ids = !loft.least_twist()};
  for (const std::string& id : loft.sketches()) {
    ASSIGN_OR_RETURN(plan.sections.emplace_back(), SectionOf(id, bench));
  }
  if (loft.has_start_point()) {
    ASSIGN_OR_RETURN(plan.start_point, ResolveLocation(loft.start_point(), bench, "startPoint"));
  }
  if (loft.has_end_point()) {
    ASSIGN_OR_RETURN(plan.end_point, ResolveLocation(loft.end_point(), bench, "endPoint"));
  }
  ASSIGN_OR_RETURN(const kernel::Part tool, kernel::Loft(plan, AuthorOf(loft.operation(), bench)));
  return Attach(tool, loft.operation(), bench);
}

}  // namespace

const FeatureKind kLoft = {v1::Feature::kLoft, "loft", Check, Build};

}  // namespace toponym::modeling
