#include "exchange/freecad/rebuild.h"

#include <utility>

#include <absl/cleanup/cleanup.h>

#include "modeling/errors.h"
#include "modeling/features/feature.h"
#include "naming/status_macros.h"

namespace toponym::freecad {

using Fate = naming::Lineage::Fate;

Rebuild::Rebuild(const modeling::Guide& guide, const modeling::Files& files,
                 const Variables& variables)
    : variables_(variables), scope_{files, document_.features()} {
  bench_.emplace(guide, files, naming::Lineage{.roles = modeling::AllRoles()},
                 modeling::Journal(v1::Document()));
}

absl::Status Rebuild::Build(v1::Feature& feature, Trial& trial) {
  ASSIGN_OR_RETURN(const modeling::Parameters values, variables_.ValuesFor(feature));
  RETURN_IF_ERROR(modeling::CheckFeature(feature, scope_, values));
  // The patterns that may repeat it are not written yet.
  trial.bench.KeepDeedsOf(feature.id());
  trial.bench.Begin(feature.id(), {.feature = {feature.id()}, .rank = trial.bench.TakeRanks(1)});
  if (!feature.suppressed()) {
    v1::Feature numbers = feature;
    RETURN_IF_ERROR(values.Substitute(numbers, ""));
    RETURN_IF_ERROR(modeling::KindOf(feature)->build(numbers, feature, trial.bench));
  }
  trial.bench.End(feature.suppressed() ? Fate::kSuppressed : Fate::kBuilt);
  return absl::OkStatus();
}

absl::StatusOr<Rebuild::Trial> Rebuild::Try(Features features) {
  const absl::Cleanup take_back = [this, kept = document_.features_size()] {
    while (document_.features_size() > kept) {
      scope_.positions.erase(document_.features().rbegin()->id());
      document_.mutable_features()->RemoveLast();
    }
  };
  Trial trial{std::move(features), *bench_};
  for (v1::Feature& feature : trial.features) {
    scope_.position = scope_.positions[feature.id()] = document_.features_size();
    *document_.add_features() = feature;
    RETURN_IF_ERROR(Build(feature, trial));
  }
  return trial;
}

void Rebuild::Keep(Trial trial) {
  for (v1::Feature& feature : trial.features) {
    scope_.positions[feature.id()] = document_.features_size();
    *document_.add_features() = std::move(feature);
  }
  bench_.emplace(std::move(trial.bench));
}

absl::Status Rebuild::Add(v1::Feature feature) {
  ASSIGN_OR_RETURN(Trial trial, Try({std::move(feature)}));
  Keep(std::move(trial));
  return absl::OkStatus();
}

}  // namespace toponym::freecad
