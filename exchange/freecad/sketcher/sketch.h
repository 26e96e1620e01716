// A whole sketch: its plane, its curves, its external geometry and its constraints.
#ifndef TOPONYM_EXCHANGE_FREECAD_SKETCHER_SKETCH_H_
#define TOPONYM_EXCHANGE_FREECAD_SKETCHER_SKETCH_H_

#include <absl/status/status.h>

#include "exchange/freecad/conversion.h"

namespace toponym::freecad {

// Its solution is the one that the file stores.
absl::Status AddSketch(const Object& object, Conversion& conversion);

}  // namespace toponym::freecad

#endif  // TOPONYM_EXCHANGE_FREECAD_SKETCHER_SKETCH_H_
