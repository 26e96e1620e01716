#include "server/audit/watch.h"

#include <utility>

#include <absl/strings/str_cat.h>

#include "modeling/tags/placement.h"
#include "server/base/status.h"

namespace toponym::server::audit {
namespace {

using v1::Finding;
using Subject = Finding::Subject;

Finding::Outcome OutcomeOf(v1::Resolution::Status status) {
  switch (status) {
    case v1::Resolution::SPLIT:
      return Finding::SPLIT;
    case v1::Resolution::MERGED:
      return Finding::MERGED;
    case v1::Resolution::AMBIGUOUS:
      return Finding::AMBIGUOUS;
    default:
      return Finding::LOST;
  }
}

Finding::Outcome OutcomeOf(v1::Placement::State state) {
  switch (state) {
    case v1::Placement::ATTACHED:
      return Finding::UNFIT;
    case v1::Placement::SPLIT:
      return Finding::SPLIT;
    case v1::Placement::MERGED:
      return Finding::MERGED;
    case v1::Placement::AMBIGUOUS:
      return Finding::AMBIGUOUS;
    default:
      return Finding::LOST;
  }
}

std::vector<Trouble> TroublesOf(const v1::ClassifyResponse& membership) {
  std::vector<Trouble> troubles;
  if (!membership.surplus().empty()) {
    troubles.push_back(TroubleOf(Subject::FAMILY, Finding::SURPLUS,
                                 absl::StrCat(membership.surplus_size(), " in all, the first ",
                                              membership.surplus(0).name())));
  }
  for (const auto* defects : {&membership.missing(), &membership.split(), &membership.merged(),
                              &membership.ambiguous()}) {
    for (const v1::Resolution& defect : *defects) {
      troubles.push_back(TroubleOf(Subject::ESSENTIAL, defect));
    }
  }
  return troubles;
}

}  // namespace

Trouble TroubleOf(Subject::Kind kind, Finding::Outcome outcome, const std::string& reason) {
  Trouble trouble;
  trouble.finding.mutable_subject()->set_kind(kind);
  trouble.finding.set_outcome(outcome);
  trouble.finding.set_reason(reason);
  trouble.finding.set_loss(outcome == Finding::LOST || outcome == Finding::AMBIGUOUS ||
                           outcome == Finding::FAILED);
  return trouble;
}

Trouble TroubleOf(Subject::Kind kind, const v1::Resolution& resolution) {
  Trouble trouble = TroubleOf(kind, OutcomeOf(resolution.status()), resolution.message());
  trouble.finding.mutable_subject()->set_name(resolution.name());
  return trouble;
}

Watch WatchNames(std::vector<std::string> names) {
  return [names = std::move(names)](const Variant& variant) {
    std::vector<Trouble> troubles;
    for (int rank = 0; rank < std::ssize(names); ++rank) {
      const v1::Resolution resolution = variant.finished.catalog.Resolve(names[rank]);
      if (resolution.status() == v1::Resolution::FOUND) continue;
      troubles.emplace_back(TroubleOf(Subject::NAME, resolution)).rank = rank;
    }
    return troubles;
  };
}

Watch WatchTags(modeling::Tags tags) {
  return [tags = std::move(tags)](const Variant& variant) {
    modeling::Tags placed = tags;
    modeling::PlaceTags(variant.finished.catalog, placed);
    std::vector<Trouble> troubles;
    for (int i = 0; i < std::ssize(placed); ++i) {
      const v1::Placement& placement = placed[i].placement();
      if (placement.state() == v1::Placement::ATTACHED && !placement.needs_review()) continue;
      Trouble& trouble = troubles.emplace_back(
          TroubleOf(Subject::TAG, OutcomeOf(placement.state()), placement.reason()));
      // A split that needs review is another finding than one that does not.
      trouble.rank = 2 * i + (placement.needs_review() ? 0 : 1);
      trouble.noun = modeling::Label(placed[i]);
      trouble.finding.mutable_subject()->set_tag(placed[i].id());
      trouble.finding.set_loss(placement.needs_review());
    }
    return troubles;
  };
}

Watch WatchFamily(v1::Family family, modeling::Catalog example, std::string label) {
  return [family = std::move(family), example = std::move(example), label = std::move(label)](
             const Variant& variant) -> absl::StatusOr<std::vector<Trouble>> {
    ASSIGN_OR_RETURN(const v1::ClassifyResponse membership,
                     example.Classify(family, variant.finished.catalog));
    std::vector<Trouble> troubles = TroublesOf(membership);
    for (Trouble& trouble : troubles) {
      trouble.finding.mutable_subject()->set_family(label);
      trouble.finding.set_loss(true);
    }
    return troubles;
  };
}

}  // namespace toponym::server::audit
