// From a document's sketch to the drawing and the rules that the solver starts with.
#ifndef TOPONYM_MODELING_SKETCH_STATEMENT_H_
#define TOPONYM_MODELING_SKETCH_STATEMENT_H_

#include <vector>

#include <absl/status/statusor.h>

#include "modeling/sketch/rule.h"

namespace toponym::modeling::solver {

struct Statement {
  // `WithAxes`, and with projections where they lay when the rest was drawn.
  std::vector<Figure> figures;
  // A later rule is the redundant one. So those that projections and shorthands bring come first,
  // then the document's own, and last the joins.
  std::vector<Rule> rules;
};

// Fails if a value is out of range, or if a projection has become something that its constraints do
// not take.
absl::StatusOr<Statement> State(const Drawing& drawing, const v1::Sketch& sketch);

}  // namespace toponym::modeling::solver

#endif  // TOPONYM_MODELING_SKETCH_STATEMENT_H_
