// Builds a document while it is being written, so that each feature is built once, and the next can
// name what it left.
#ifndef TOPONYM_EXCHANGE_FREECAD_REBUILD_H_
#define TOPONYM_EXCHANGE_FREECAD_REBUILD_H_

#include <map>
#include <optional>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "exchange/freecad/variables.h"
#include "modeling/workbench.h"

namespace toponym::freecad {

using Features = std::vector<v1::Feature>;

class Rebuild {
 public:
  // The part as it would be with some more features.
  struct Trial {
    // With the choices that building writes into them.
    Features features;
    modeling::Workbench bench;
  };

  // Refers to its arguments, which must outlive it.
  Rebuild(const modeling::Guide& guide, const modeling::Files& files, const Variables& variables);

  // Changes nothing. An error is the first feature's that is refused or fails.
  absl::StatusOr<Trial> Try(Features features);
  // Precondition: nothing has been kept since the trial.
  void Keep(Trial trial);
  absl::Status Add(v1::Feature feature);

  modeling::Workbench& bench() { return *bench_; }
  const v1::Document& document() const { return document_; }

 private:
  absl::Status Build(v1::Feature& feature, Trial& trial);

  const Variables& variables_;
  v1::Document document_;
  modeling::Scope scope_;
  // Always there. A workbench cannot be assigned to.
  std::optional<modeling::Workbench> bench_;
};

}  // namespace toponym::freecad

#endif  // TOPONYM_EXCHANGE_FREECAD_REBUILD_H_
