// Builds one feature on a bench, or recalls what it did when it last read the same.
#ifndef TOPONYM_MODELING_BUILDER_H_
#define TOPONYM_MODELING_BUILDER_H_

#include <memory>
#include <string>
#include <vector>

#include "modeling/evaluator.h"
#include "modeling/parameters.h"
#include "modeling/shortcuts.h"
#include "modeling/workbench.h"

namespace toponym::modeling {

// For one replay. Refers to its arguments, which must outlive it.
class Builder {
 public:
  Builder(const Parameters& parameters, const Shortcuts& shortcuts, Workbench& bench)
      : parameters_(parameters), shortcuts_(shortcuts), bench_(bench) {}

  // `feature` is the document's own, with its picks bound, and has begun on the bench.
  absl::Status Build(v1::Feature& feature, const Evaluator::Progress& progress);

  const internal::Effort& effort() const { return effort_; }

 private:
  std::string KeyOf(const v1::Feature& feature, const v1::Feature& numbers) const;
  void Keep(std::string key, const v1::Feature& feature, const std::shared_ptr<Memo>& memo);

  const Parameters& parameters_;
  const Shortcuts shortcuts_;
  Workbench& bench_;
  // Those whose shapes are in the part.
  std::vector<std::shared_ptr<const Memo>> used_;
  internal::Effort effort_;
};

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_BUILDER_H_
