// Name to entity. A name is found only if every one of its clauses is true of exactly one entity.
// The answer does not depend on the scheme by which the complex itself is named.
#ifndef TOPONYM_NAMING_GENERIC_RESOLUTION_H_
#define TOPONYM_NAMING_GENERIC_RESOLUTION_H_

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "naming/generic/complex.h"

namespace toponym::naming::generic {

struct Answer {
  // Without a history, a piece cannot be told for sure from a neighbour, so nothing is "split".
  enum class Status : std::uint8_t { kFound, kDeleted, kAmbiguous, kUnknown };

  Status status = Status::kUnknown;
  std::vector<int> entities;
  // A phrase for people, never empty.
  std::string reason;
  // It is found, or it is the name of a symmetric class and fits as many as it did.
  bool intact = false;
};

// The carriers that the model knows but the complex lacks: id to cause.
using Absent = std::map<std::string, std::string>;

Answer Resolve(const Complex& complex, std::string_view name, const Absent& absent = {});

// The answer for a name that is already known to fit just these entities.
Answer AnswerWith(std::string_view name, std::vector<int> entities);

}  // namespace toponym::naming::generic

#endif  // TOPONYM_NAMING_GENERIC_RESOLUTION_H_
