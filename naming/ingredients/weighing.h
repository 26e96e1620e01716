// How the evidence of the adjacency ingredient is weighed.
#ifndef TOPONYM_NAMING_INGREDIENTS_WEIGHING_H_
#define TOPONYM_NAMING_INGREDIENTS_WEIGHING_H_

#include "naming/ingredients/context.h"

namespace toponym::naming {

// Keeps the candidates that are the piece described, or part of it.
void WeighContext(const Complex& complex, const Context& context, Shortlist& shortlist);

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_WEIGHING_H_
