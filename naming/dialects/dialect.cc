#include "naming/dialects/dialect.h"

#include <utility>

#include <absl/strings/str_cat.h>

#include "naming/dialects/term.h"
#include "naming/ranges.h"

namespace toponym::naming::dialects {

using Status = Resolution::Status;

Resolution Dialect::Read(std::string_view text) const {
  if (const absl::Status fault = CheckLength(text); !fault.ok()) return Unreadable(fault);
  absl::StatusOr<Resolution> resolution = Interpret(text);
  return resolution.ok() ? *std::move(resolution) : Unreadable(resolution.status());
}

absl::Status CheckLength(std::string_view text) {
  if (text.size() <= kMaxTextBytes) return absl::OkStatus();
  return absl::InvalidArgumentError(absl::StrCat("it is longer than ", kMaxTextBytes, " bytes"));
}

Resolution Unreadable(const absl::Status& fault) {
  return {Status::kUnknown, {}, absl::StrCat("it is no name in this form: ", fault.message())};
}

Resolution OneOf(std::vector<EntityId> fitting) {
  SortUnique(fitting);
  if (fitting.size() == 1) return {Status::kFound, std::move(fitting), "one entity fits it"};
  std::string reason = absl::StrCat(fitting.size(), " entities fit it");
  return {Status::kAmbiguous, std::move(fitting), std::move(reason)};
}

Resolution AllOf(std::vector<EntityId> pieces) {
  Resolution resolution = OneOf(std::move(pieces));
  if (resolution.status == Status::kFound) return resolution;
  resolution.status = Status::kSplit;
  resolution.reason = absl::StrCat("it is in ", resolution.entities.size(), " pieces");
  return resolution;
}

Resolution MergedInto(EntityId entity) {
  return {Status::kMerged, {entity}, "it is part of a larger entity"};
}

absl::Status NoNameForSolid() {
  return absl::FailedPreconditionError("this form names faces, edges and vertices, not solids");
}

}  // namespace toponym::naming::dialects
