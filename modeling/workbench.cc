#include "modeling/workbench.h"

#include "modeling/errors.h"
#include "naming/status_macros.h"

namespace toponym::modeling {

absl::StatusOr<kernel::Survey> Workbench::Survey() {
  if (!survey_) {
    ASSIGN_OR_RETURN(const kernel::Survey plain, kernel::Survey::Of(part_));
    survey_ = guide_.Apply(plain);
  }
  return *survey_;
}

absl::StatusOr<const BuiltSketch*> Workbench::Sketch(const std::string& id) const {
  if (const auto found = sketches_.find(id); found != sketches_.end()) return &found->second;
  const bool suppressed = fates_.at(id) == naming::Lineage::Fate::kSuppressed;
  return Failure("its sketch ", naming::Quote(id), suppressed ? " is suppressed" : " failed");
}

absl::StatusOr<kernel::Frame> Workbench::Datum(const std::string& id) const {
  if (const auto found = datums_.find(id); found != datums_.end()) return found->second;
  if (const auto found = sketches_.find(id); found != sketches_.end()) return found->second.frame;
  const bool suppressed = fates_.at(id) == naming::Lineage::Fate::kSuppressed;
  return Failure("its datum ", naming::Quote(id), suppressed ? " is suppressed" : " failed");
}

void Workbench::Begin(std::string id, kernel::Author author) {
  id_ = std::move(id);
  author_ = std::move(author);
  part_before_ = part_;
}

absl::Status Workbench::Commit(kernel::Part next) {
  if (next.ConsumedAnything()) {
    ASSIGN_OR_RETURN(const kernel::Survey before, Survey());
    for (const naming::EntityId gone : before.ConsumedBy(next)) {
      lineage_.consumed.push_back({pipeline().NameOf(before.complex(), gone), id_});
    }
  }
  part_ = std::move(next);
  survey_.reset();
  return absl::OkStatus();
}

void Workbench::CommitPattern(naming::Lineage::Pattern pattern) {
  lineage_.patterns[author_.feature.id] = std::move(pattern);
}

void Workbench::Undo() {
  journal_.Forget(id_);
  lineage_.patterns.erase(author_.feature.id);
  if (&part_.data() == &part_before_.data()) return;
  std::erase_if(lineage_.consumed, [&](const auto& consumed) { return consumed.feature == id_; });
  part_ = part_before_;
  survey_.reset();
}

std::vector<std::string> Workbench::End(naming::Lineage::Fate fate) {
  if (fate == naming::Lineage::Fate::kFailed) Undo();
  fates_[id_] = lineage_.features[author_.feature.id] = fate;
  for (const std::string& alias : author_.feature.aliases) lineage_.features[alias] = fate;
  return std::exchange(warnings_, {});
}

}  // namespace toponym::modeling
