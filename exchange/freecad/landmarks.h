// The planes, axes and points that FreeCAD's links stand for, as the part now is.
#ifndef TOPONYM_EXCHANGE_FREECAD_LANDMARKS_H_
#define TOPONYM_EXCHANGE_FREECAD_LANDMARKS_H_

#include <absl/status/statusor.h>

#include "exchange/freecad/conversion.h"

namespace toponym::freecad {

// Its normal is FreeCAD's, but for a face, where it points outward.
absl::StatusOr<v1::Plane> PlaneOf(const Link& link, Conversion& conversion);

// It points as in FreeCAD. A plane gives its normal.
absl::StatusOr<v1::Axis> AxisOf(const Link& link, Conversion& conversion);

// An edge gives its middle or its centre, a face its centroid.
absl::StatusOr<v1::Location> LocationOf(const Link& link, Conversion& conversion);

// As `PlaneOf` and `AxisOf`. What cannot be followed stays where it is stored, and the ledger says
// so of `user`.
absl::StatusOr<v1::Plane> PlaneOrFixed(const Link& link, const Object& user,
                                       Conversion& conversion);
absl::StatusOr<v1::Axis> AxisOrFixed(const Link& link, const Object& user, Conversion& conversion);

// Named, if the frame is one of the world's planes.
v1::Plane FixedPlane(const kernel::Frame& frame);

// Adds a datum on an element of the latest solid, if it is one that a datum can stand on.
void KeepLandmark(const Link& link, Conversion& conversion);

}  // namespace toponym::freecad

#endif  // TOPONYM_EXCHANGE_FREECAD_LANDMARKS_H_
