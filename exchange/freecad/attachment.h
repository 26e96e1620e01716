// Where a sketch, a datum or a primitive lies, and what it follows.
//
// FreeCAD puts a frame on the object's supports, and moves that by the attachment offset. The file
// stores the outcome. So the supports need only give a frame that moves as FreeCAD's does: a fixed
// shift and turn then take it to the stored one, whichever version's conventions chose that.
#ifndef TOPONYM_EXCHANGE_FREECAD_ATTACHMENT_H_
#define TOPONYM_EXCHANGE_FREECAD_ATTACHMENT_H_

#include <absl/status/statusor.h>

#include "exchange/freecad/conversion.h"

namespace toponym::freecad {

// If the supports cannot be followed it stays where it is stored, and the ledger says so.
v1::Plane AttachedPlane(const Object& object, Conversion& conversion);

absl::Status AddDatum(const Object& datum, Conversion& conversion);

}  // namespace toponym::freecad

#endif  // TOPONYM_EXCHANGE_FREECAD_ATTACHMENT_H_
