#include "modeling/workbench.h"

#include "modeling/errors.h"
#include "naming/status_macros.h"

namespace toponym::modeling {

absl::StatusOr<kernel::Survey> Workbench::Survey() {
  if (!survey_) {
    ASSIGN_OR_RETURN(survey_, kernel::Survey::Of(part_));
  }
  return *survey_;
}

absl::StatusOr<const BuiltSketch*> Workbench::Sketch(const std::string& id) const {
  if (const auto found = sketches_.find(id); found != sketches_.end()) return &found->second;
  const bool suppressed = lineage_.features.at(id) == naming::Lineage::Fate::kSuppressed;
  return Failure("its sketch ", naming::Quote(id), suppressed ? " is suppressed" : " failed");
}

absl::Status Workbench::Commit(kernel::Part next) {
  if (next.ConsumedAnything()) {
    ASSIGN_OR_RETURN(const kernel::Survey before, Survey());
    for (const naming::EntityId gone : before.ConsumedBy(next)) {
      lineage_.consumed.push_back({pipeline_.NameOf(before.complex(), gone), author_.id});
    }
  }
  part_ = std::move(next);
  survey_.reset();
  return absl::OkStatus();
}

std::vector<std::string> Workbench::End(naming::Lineage::Fate fate) {
  lineage_.features[author_.id] = fate;
  return std::exchange(warnings_, {});
}

}  // namespace toponym::modeling
