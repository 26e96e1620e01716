// The names of Capoyleas, Chen and Hoffmann, "Generic Naming in Generative, Constraint-Based
// Design": an expression [C, L, F], followed by reduced context where that is needed.
//
// The paper leaves matching after an edit to a companion paper. Here C must agree, and so must the
// F of an intersection edge or vertex. The rest only chooses among several. The form has no notion
// of pieces, so a split entity is ambiguous.
#ifndef TOPONYM_NAMING_DIALECTS_CAPOYLEAS_H_
#define TOPONYM_NAMING_DIALECTS_CAPOYLEAS_H_

#include <memory>

#include "naming/dialects/dialect.h"
#include "naming/dialects/part.h"

namespace toponym::naming::dialects {

std::unique_ptr<Dialect> MakeCapoyleas(const Part& part);

}  // namespace toponym::naming::dialects

#endif  // TOPONYM_NAMING_DIALECTS_CAPOYLEAS_H_
