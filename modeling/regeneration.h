// Replays a document's history.
#ifndef TOPONYM_MODELING_REGENERATION_H_
#define TOPONYM_MODELING_REGENERATION_H_

#include <absl/status/statusor.h>

#include "kernel_adapter/survey.h"
#include "modeling/evaluator.h"
#include "modeling/shortcuts.h"
#include "modeling/tags/provenance.h"
#include "naming/lineage.h"
#include "naming/pipeline.h"

namespace toponym::modeling {

struct Regenerated {
  // Without model id, number and time.
  v1::Revision revision;
  kernel::Survey survey;
  naming::Lineage lineage;
  // The one that the document chooses.
  naming::Pipeline pipeline;
  // From the PMI of the files that the previous document did not import.
  std::vector<v1::Tag> tags;
  // From the PMI of all its files.
  FileTags file_tags;
  internal::Effort effort;
};

// Shown the part after each feature that changes it. An error ends the replay.
using Observer = std::function<absl::Status(const std::string& feature_id, const kernel::Survey&,
                                            const naming::Lineage&, const naming::Pipeline&)>;

// `previous` is the document that this one is an edit of, or an empty one.
absl::StatusOr<Regenerated> Regenerate(const internal::Recipe& recipe, const v1::Document& previous,
                                       const Evaluator::Progress& progress,
                                       const Observer& observer = nullptr);

// Gives the same.
absl::StatusOr<Regenerated> Regenerate(const internal::Recipe& recipe, const v1::Document& previous,
                                       const Evaluator::Progress& progress, Shortcuts shortcuts);

// Names every entity, and gives the revision with its snapshot.
internal::JobResult Publish(const Regenerated& part);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_REGENERATION_H_
