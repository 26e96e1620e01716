#include "modeling/catalog.h"

#include <utility>

#include "modeling/arrangement/arrangement_directory.h"
#include "modeling/part_directory.h"
#include "naming/status_macros.h"

namespace toponym::modeling {

Catalog::Catalog(std::shared_ptr<const Directory> directory) : directory_(std::move(directory)) {}

absl::StatusOr<Catalog> Catalog::Decode(std::string_view snapshot) {
  ASSIGN_OR_RETURN(
      std::shared_ptr<const Directory> directory,
      IsArrangement(snapshot) ? DecodeArrangement(snapshot) : PartDirectory::Decode(snapshot));
  return Catalog(std::move(directory));
}

int Catalog::size() const { return directory_->size(); }

v1::Entity::Kind Catalog::KindOf(int id) const { return directory_->Entity(id).kind(); }

v1::Entity Catalog::Entity(int id) const { return directory_->Entity(id); }

v1::Resolution Catalog::Resolve(std::string_view name) const { return directory_->Resolve(name); }

absl::StatusOr<v1::ClassifyResponse> Catalog::Classify(const v1::Family& family,
                                                       const Catalog& candidate) const {
  return directory_->Classify(family, *candidate.directory_);
}

const Snapshot* Catalog::part() const { return directory_->part(); }

}  // namespace toponym::modeling
