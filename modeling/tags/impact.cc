#include "modeling/tags/impact.h"

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <vector>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

#include "modeling/tags/change.h"
#include "modeling/tags/placement.h"

namespace toponym::modeling {
namespace {

using v1::Entity;
using v1::Measurement;
using v1::Placement;
using v1::TagImpact;

struct Concern {
  bool needs_review = false;
  std::string words;
};

// With `forgiving`, a fault that the edit left as it was needs no review.
Concern ConcernAbout(const TagImpact& impact, bool forgiving) {
  const v1::Dimension& dimension = impact.tag().dimension();
  const Measurement& measured = impact.measurement();
  const bool has_changed =
      !measured.has_value_before() || Differ(dimension, measured.value(), measured.value_before());
  const std::string reading = absl::StrCat("it measures ", Rounded(measured.value()));
  switch (measured.verdict()) {
    case Measurement::OUTSIDE:
      if (has_changed || !forgiving) return {true, reading + ", outside its tolerance"};
      return {false, reading + ", outside its tolerance, as it did before"};
    case Measurement::NO_LIMITS:
      if (!has_changed || !Differ(dimension, measured.value(), dimension.nominal())) return {};
      return {std::ranges::count(dimension.modifiers(), v1::Dimension::REFERENCE) == 0,
              absl::StrCat(reading, ", not ", Rounded(dimension.nominal()))};
    case Measurement::NOT_MEASURED:
      if (impact.tag().placement().state() >= Placement::AMBIGUOUS) return {};
      return {impact.outcome() != TagImpact::UNCHANGED, "not measured: " + measured.message()};
    default:
      return {};
  }
}

TagImpact Assess(size_t index, const TaggedRevision& before, const TaggedRevision& after) {
  const v1::Tag& tag = after.tags[index];
  const Placement &was = before.tags[index].placement(), &is = tag.placement();
  const Change change = ChangeBetween({was, before.part}, {is, after.part});
  TagImpact impact;
  *impact.mutable_tag() = tag;
  *impact.mutable_before() = was;
  impact.set_outcome(change.outcome);
  if (tag.has_dimension()) {
    *impact.mutable_measurement() =
        Measure(tag.dimension(), {was, before.gauges}, {is, after.gauges});
  }
  // A file can bring a tag that was at odds with its part from the start, through no edit.
  const bool forgiving = tag.revision() >= before.number && before.number != after.number;
  const bool is_as_written = forgiving && is.state() == Placement::ATTACHED &&
                             is.conflicts().empty() && is.reason() == was.reason();
  const bool is_new = tag.version() == 1 && tag.revision() == after.number && forgiving;
  const Concern concern = ConcernAbout(impact, forgiving);
  impact.set_needs_review((is.needs_review() && !is_as_written) || concern.needs_review);
  std::vector<std::string> reasons = {is_new ? "the tag is new" : "", change.words, is.reason(),
                                      concern.words};
  std::erase(reasons, "");
  impact.set_reason(absl::StrJoin(reasons, "; "));
  return impact;
}

v1::ImpactReport::Counts Count(const v1::ImpactReport& report) {
  std::map<TagImpact::Outcome, int> count;
  for (const TagImpact& impact : report.impacts()) ++count[impact.outcome()];
  v1::ImpactReport::Counts counts;
  counts.set_unchanged(count[TagImpact::UNCHANGED]);
  counts.set_moved(count[TagImpact::MOVED]);
  counts.set_resized(count[TagImpact::RESIZED]);
  counts.set_split(count[TagImpact::SPLIT]);
  counts.set_merged(count[TagImpact::MERGED]);
  counts.set_lost(count[TagImpact::LOST]);
  counts.set_ambiguous(count[TagImpact::AMBIGUOUS]);
  counts.set_returned(count[TagImpact::RETURNED]);
  counts.set_needs_review(std::ranges::count_if(report.impacts(), &TagImpact::needs_review));
  return counts;
}

}  // namespace

v1::ImpactReport AssessImpact(const TaggedRevision& before, const TaggedRevision& after) {
  v1::ImpactReport report;
  for (size_t i = 0; i < after.tags.size(); ++i) {
    const bool is_yet_to_come = after.tags[i].revision() > std::max(before.number, after.number) &&
                                before.tags[i].placement().state() == Placement::LOST &&
                                after.tags[i].placement().state() == Placement::LOST;
    if (!is_yet_to_come) *report.add_impacts() = Assess(i, before, after);
  }
  *report.mutable_counts() = Count(report);
  return report;
}

void StandInForUntaggedFaces(const Catalog& part, Tags& tags) {
  PlaceTags(part, tags);
  std::set<int> tagged;
  for (const v1::Tag& tag : tags) {
    for (const Entity& entity : tag.placement().entities()) tagged.insert(entity.id());
    for (const Entity& origin : tag.placement().origins()) tagged.insert(origin.id());
  }
  for (int id = 1; id <= part.size(); ++id) {
    if (part.KindOf(id) != Entity::FACE || tagged.contains(id)) continue;
    v1::Tag& tag = tags.emplace_back();
    const Entity face = part.Entity(id);
    const auto in_short = [](std::string* text, double x) { *text += Rounded(x); };
    tag.set_title(InWords(face.geometry()) + " at " + absl::StrJoin(face.point(), ",", in_short));
    tag.add_targets()->set_name(face.name());
    tag.set_on_split(v1::Tag::REVIEW_SPLIT);
    tag.set_on_merge(v1::Tag::REVIEW_MERGE);
  }
}

}  // namespace toponym::modeling
