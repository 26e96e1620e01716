// A sketch's constraints, as a document has them.
//
// The file stores the solved curves, so every constraint is tried on them. That settles which way
// an angle is counted on an edge from outside, and finds a constraint that FreeCAD did not meet.
#ifndef TOPONYM_EXCHANGE_FREECAD_SKETCHER_CONSTRAINTS_H_
#define TOPONYM_EXCHANGE_FREECAD_SKETCHER_CONSTRAINTS_H_

#include <optional>
#include <vector>

#include "exchange/freecad/sketcher/externals.h"

namespace toponym::freecad {

// `own` are the sketch's curves in FreeCAD's order. The ledger lists what is left out.
void AddConstraints(const Object& object, const std::vector<Figure>& own,
                    const std::vector<std::optional<External>>& externals, v1::Sketch& sketch,
                    Conversion& conversion);

}  // namespace toponym::freecad

#endif  // TOPONYM_EXCHANGE_FREECAD_SKETCHER_CONSTRAINTS_H_
