#include "server/audit/audit.h"

#include <map>
#include <tuple>
#include <utility>

#include <absl/strings/str_cat.h>

#include "server/audit/search.h"
#include "server/audit/wording.h"
#include "server/base/call.h"
#include "server/base/status.h"

namespace toponym::server::audit {
namespace {

class Auditor {
 public:
  explicit Auditor(const Plan& plan) : plan_(plan) {}

  absl::StatusOr<Troubles> JudgeVariant(const Point& point, const v1::AuditProgress& progress) {
    absl::StatusOr<Troubles> troubles = ShowToWatches(point, progress);
    // What ends the call is no fault of the part.
    RETURN_IF_ERROR(CurrentCall().Check());
    const absl::Status& status = troubles.status();
    if (status.ok() || absl::IsCancelled(status) || absl::IsUnavailable(status)) return troubles;
    constexpr int kBeforeAllWatches = -1;
    return Troubles{NumberOf(kBeforeAllWatches, TroubleOf(v1::Finding::Subject::PART,
                                                          v1::Finding::FAILED, MessageOf(status)))};
  }

  v1::AuditReport Report(const Survey& survey) const {
    v1::AuditReport report;
    report.set_passed(true);
    *report.mutable_axes() = plan_.axes;
    report.set_variants(survey.variants);
    for (const auto& [key, number] : numbers_) {
      const auto stretches = survey.stretches.find(number);
      if (stretches == survey.stretches.end()) continue;
      v1::Finding& finding = *report.add_findings() = troubles_[number].finding;
      finding.mutable_stretches()->Add(stretches->second.begin(), stretches->second.end());
      finding.set_message(absl::StrCat(WhatHappens(finding, troubles_[number].noun), " ",
                                       Where(finding, plan_.axes)));
      if (finding.loss()) report.set_passed(false);
    }
    return report;
  }

 private:
  // In the order of the report: watch, rank, path, name and outcome.
  using Key = std::tuple<int, int, std::string, std::string, int>;

  absl::StatusOr<Troubles> ShowToWatches(const Point& point, const v1::AuditProgress& progress) {
    const auto build_up_to = [&](const std::string& feature_id) -> absl::StatusOr<Shape> {
      RETURN_IF_ERROR(plan_.report_progress(progress));
      return plan_.build(point, feature_id);
    };
    ASSIGN_OR_RETURN(const Shape finished, build_up_to(""));
    Troubles numbers;
    for (int watch = 0; watch < std::ssize(plan_.watches); ++watch) {
      ASSIGN_OR_RETURN(std::vector<Trouble> troubles,
                       plan_.watches[watch]({finished, build_up_to}));
      for (Trouble& trouble : troubles) numbers.insert(NumberOf(watch, std::move(trouble)));
    }
    return numbers;
  }

  int NumberOf(int watch, Trouble trouble) {
    const v1::Finding::Subject& subject = trouble.finding.subject();
    const Key key{watch, trouble.rank, subject.path(), subject.name(), trouble.finding.outcome()};
    const auto [entry, is_new] = numbers_.try_emplace(key, troubles_.size());
    if (is_new) troubles_.push_back(std::move(trouble));
    return entry->second;
  }

  const Plan& plan_;
  std::map<Key, int> numbers_;
  std::vector<Trouble> troubles_;  // By number.
};

}  // namespace

absl::StatusOr<v1::AuditReport> Run(const Plan& plan) {
  Auditor auditor(plan);
  ASSIGN_OR_RETURN(const Survey survey,
                   Search(plan.axes, std::bind_front(&Auditor::JudgeVariant, &auditor)));
  return auditor.Report(survey);
}

}  // namespace toponym::server::audit
