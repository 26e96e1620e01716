// The naming expressions of Capoyleas, Chen and Hoffmann, sections 4.3 and 5, before any reduced
// context is added.
//
//   edge     [[f1, f2], [V, W, +1], [F, {[h, c], ...}]]    or its label in place of [f1, f2]
//   vertex   [[f1, f2, f3], M, [F, {[f, s], ...}]]         or its label alone
//   face     [label, {edge, ...}]                          each edge by its first part
#ifndef TOPONYM_NAMING_DIALECTS_CAPOYLEAS_EXPRESSION_H_
#define TOPONYM_NAMING_DIALECTS_CAPOYLEAS_EXPRESSION_H_

#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "naming/dialects/context_graph.h"
#include "naming/dialects/part.h"
#include "naming/dialects/term.h"

namespace toponym::naming::dialects {

// Its parts have one spelling each, so they are compared as text.
struct Expression {
  Kind kind = Kind::kFace;
  // C: the faces round an intersection edge or vertex, and otherwise the label.
  std::string context;
  // L, or the edges of a face. Empty for a created vertex.
  std::string local;
  // F. Empty for a face and a created vertex.
  std::string feature;

  bool IsIntersection() const { return context.starts_with('['); }
  // Those that are not empty.
  std::vector<std::string> Parts() const;
};

// `Expression::context` alone, which is cheaper.
std::string ImmediateContext(const Complex& complex, const ContextGraph& graph, EntityId id);

// Precondition: the entity is no solid.
Expression Express(const Part& part, const ContextGraph& graph, EntityId id);

// Reads the first `Parts().size()` items of `term`, and allows for one more. A cycle of faces may
// start anywhere, and an edge may be given either way round.
absl::StatusOr<Expression> ReadExpression(const Term& term);

}  // namespace toponym::naming::dialects

#endif  // TOPONYM_NAMING_DIALECTS_CAPOYLEAS_EXPRESSION_H_
