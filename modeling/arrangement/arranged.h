// Builds a document's arrangement, and names its entities.
#ifndef TOPONYM_MODELING_ARRANGEMENT_ARRANGED_H_
#define TOPONYM_MODELING_ARRANGEMENT_ARRANGED_H_

#include <optional>
#include <string>

#include <absl/status/statusor.h>

#include "kernel_adapter/arrangement/decomposition.h"
#include "naming/generic/family.h"
#include "toponym/v1/model.pb.h"

namespace toponym::modeling {

struct Arranged {
  // Without model id, number and time. Its `features` tell how each carrier fared.
  v1::Revision revision;
  naming::generic::NamedComplex named;
  // None for a ready complex, and where space could not be divided.
  std::optional<kernel::Decomposition> decomposition;
};

// `previous` is the document that this one is an edit of, or an empty one.
absl::StatusOr<Arranged> Arrange(const v1::Document& document, const v1::Document& previous);

// For `Catalog::Decode`.
std::string SnapshotOf(const Arranged& arranged);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_ARRANGEMENT_ARRANGED_H_
