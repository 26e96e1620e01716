#include "modeling/evaluator.h"

#include "modeling/arrangement/jobs.h"
#include "modeling/part_evaluator.h"

namespace toponym::modeling {

Evaluator::Evaluator(const EvaluatorOptions& options)
    : parts_(std::make_unique<PartEvaluator>(options)) {}
Evaluator::~Evaluator() = default;

absl::StatusOr<internal::JobResult> Evaluator::Run(const internal::Job& job,
                                                   const Progress& progress) {
  if (job.recipe().document().has_arrangement()) return RunArrangementJob(job);
  return parts_->Run(job, progress);
}

}  // namespace toponym::modeling
