// Document in, revision out. The one entry to geometry: it takes and returns protobuf messages, so
// that it can run in a worker process.
#ifndef TOPONYM_MODELING_EVALUATOR_H_
#define TOPONYM_MODELING_EVALUATOR_H_

#include <cstddef>
#include <functional>
#include <memory>
#include <string>

#include <absl/status/statusor.h>

#include "toponym/internal/job.pb.h"

namespace toponym::modeling {

class PartEvaluator;

struct EvaluatorOptions {
  // Every feature is built anew, on the whole solid. It is the reference for the usual way.
  bool plain = false;
  // For what features have done, which later edits use again.
  size_t cache_bytes = size_t{256} << 20;
};

// Runs jobs one at a time. The same recipe gives the same ids and names in every run. Not
// thread-safe, as the kernel is not.
class Evaluator {
 public:
  // Told the id of a feature before geometry is done for it, so that a crash can be blamed on it,
  // and an empty id when the part is built and only the job's own task is left.
  using Progress = std::function<void(const std::string& feature_id)>;

  explicit Evaluator(const EvaluatorOptions& options = {});
  ~Evaluator();

  // INVALID_ARGUMENT for a document whose structure is wrong, or a pick that finds no one entity.
  absl::StatusOr<internal::JobResult> Run(const internal::Job& job, const Progress& progress);

 private:
  std::unique_ptr<PartEvaluator> parts_;
};

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_EVALUATOR_H_
