// Runs the jobs of parts with a history, and keeps the last few warm for picks and exports.
#ifndef TOPONYM_MODELING_PART_EVALUATOR_H_
#define TOPONYM_MODELING_PART_EVALUATOR_H_

#include <list>

#include "modeling/evaluator.h"
#include "modeling/memo.h"
#include "modeling/regeneration.h"

namespace toponym::modeling {

class PartEvaluator {
 public:
  explicit PartEvaluator(const EvaluatorOptions& options)
      : memos_(options.cache_bytes),
        shortcuts_(options.plain ? Shortcuts() : Shortcuts{true, &memos_}) {}

  absl::StatusOr<internal::JobResult> Run(const internal::Job& job,
                                          const Evaluator::Progress& progress);

 private:
  struct WarmPart {
    internal::Recipe recipe;
    Regenerated part;
  };

  // Null if there is none.
  const Regenerated* FindWarm(const internal::Recipe& recipe);
  const Regenerated& KeepWarm(internal::Recipe recipe, Regenerated part);

  MemoCache memos_;
  const Shortcuts shortcuts_;
  // The last used first.
  std::list<WarmPart> warm_;
};

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_PART_EVALUATOR_H_
