// Early returns for absl::Status, which Abseil itself does not ship.
#ifndef TOPONYM_NAMING_STATUS_MACROS_H_
#define TOPONYM_NAMING_STATUS_MACROS_H_

#include <utility>

#include <absl/status/status.h>

#define RETURN_IF_ERROR(expression)                                         \
  do {                                                                      \
    if (absl::Status status_ = (expression); !status_.ok()) return status_; \
  } while (false)

#define TOPONYM_JOIN_INNER(a, b) a##b
#define TOPONYM_JOIN(a, b) TOPONYM_JOIN_INNER(a, b)

// NOLINTBEGIN(bugprone-macro-parentheses): the target may be a declaration.
#define TOPONYM_ASSIGN_OR_RETURN(result, target, expression) \
  auto result = (expression);                                \
  if (!result.ok()) return std::move(result).status();       \
  target = *std::move(result)
// NOLINTEND(bugprone-macro-parentheses)

#define ASSIGN_OR_RETURN(target, expression) \
  TOPONYM_ASSIGN_OR_RETURN(TOPONYM_JOIN(result_, __LINE__), target, expression)

#endif  // TOPONYM_NAMING_STATUS_MACROS_H_
