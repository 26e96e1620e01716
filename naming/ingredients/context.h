// The evidence of the adjacency ingredient, as it is written and read.
#ifndef TOPONYM_NAMING_INGREDIENTS_CONTEXT_H_
#define TOPONYM_NAMING_INGREDIENTS_CONTEXT_H_

#include <optional>
#include <span>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "naming/borders.h"
#include "naming/ingredient.h"
#include "naming/ingredients/siblings.h"

namespace toponym::naming {

// A neighbour as a name gives it. Its carrier may be gone.
struct Witness {
  std::string key;
  Mark mark = Mark::kNone;

  bool operator==(const Witness&) const = default;
};

struct Context {
  // Neighbours of the piece that some rival lacked.
  std::vector<Witness> own;
  // Neighbours of the rivals: the far walls of what split them.
  std::vector<Witness> foreign;
  std::optional<Siblings> siblings;
};

std::vector<Clause> WriteContext(const Context& context);
absl::StatusOr<Context> ReadContext(Kind kind, std::span<const Clause> clauses);

// Precondition: `ReadContext` can read the clause.
std::string ExplainWitness(Kind kind, const Clause& clause);

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_CONTEXT_H_
