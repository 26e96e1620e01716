// The two ways in which a document goes wrong.
#ifndef TOPONYM_MODELING_ERRORS_H_
#define TOPONYM_MODELING_ERRORS_H_

#include <absl/status/status.h>
#include <absl/strings/str_cat.h>

namespace toponym::modeling {

// Its structure is wrong at the field `path`, so the whole call is refused.
template <typename... Words>
absl::Status Refusal(absl::string_view path, const Words&... cause) {
  return absl::InvalidArgumentError(absl::StrCat(path, ": ", cause...));
}

// One feature cannot be built from these values, and the rest go on.
template <typename... Words>
absl::Status Failure(const Words&... cause) {
  return absl::FailedPreconditionError(absl::StrCat(cause...));
}

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_ERRORS_H_
