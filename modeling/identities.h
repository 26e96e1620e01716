// Ids for the faces and solids of an imported file, which has no author to give them any.
//
// A face takes the file's own name for it where that is unique, and otherwise a digest of its
// rounded geometry. Rounding can tip either way on another kernel, so the ids are kept in the
// document, and what is kept there comes first.
#ifndef TOPONYM_MODELING_IDENTITIES_H_
#define TOPONYM_MODELING_IDENTITIES_H_

#include <span>
#include <string>
#include <vector>

#include "kernel_adapter/step_import.h"
#include "toponym/v1/document.pb.h"

namespace toponym::modeling {

using Identities = google::protobuf::RepeatedPtrField<v1::ImportStep::Identity>;

inline constexpr char kSolidGeometry[] = "SOLID";

// An id for each stranger, whatever their order. Brings `kept` up to date.
std::vector<std::string> Identify(std::span<const kernel::Stranger> strangers, Identities& kept);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_IDENTITIES_H_
