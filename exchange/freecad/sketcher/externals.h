// A sketch's external geometry, as projections that are bound to names.
#ifndef TOPONYM_EXCHANGE_FREECAD_SKETCHER_EXTERNALS_H_
#define TOPONYM_EXCHANGE_FREECAD_SKETCHER_EXTERNALS_H_

#include <optional>
#include <vector>

#include "exchange/freecad/conversion.h"
#include "exchange/freecad/sketcher/geometry.h"

namespace toponym::freecad {

struct External {
  // As FreeCAD has it, and as the document does. An entity may reach further than FreeCAD's edge,
  // and run the other way.
  Figure stored, built;
};

// Adds them to `sketch`, and gives them in the order in which constraints number them. One that
// cannot be followed is fixed where it is stored, and one that is not even stored is missing.
std::vector<std::optional<External>> AddExternals(const Object& object, v1::Sketch& sketch,
                                                  Conversion& conversion);

// Adds what the sketch will need of the latest solid, once others have come after it.
void KeepExternals(const Object& sketch, const Object& solid, Conversion& conversion);

// A construction curve that nothing can move.
void AddFixed(const Figure& figure, v1::Sketch& sketch);

}  // namespace toponym::freecad

#endif  // TOPONYM_EXCHANGE_FREECAD_SKETCHER_EXTERNALS_H_
