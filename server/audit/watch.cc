#include "server/audit/watch.h"

#include <utility>

#include <absl/strings/str_cat.h>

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
