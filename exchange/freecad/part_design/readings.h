// The features that one of FreeCAD's solid features may mean.
//
// Versions of FreeCAD differ in some conventions, and a file need not have been recomputed by the
// version that saved it. So a converter gives the usual reading first and then the others, and the
// stored shape decides among them.
#ifndef TOPONYM_EXCHANGE_FREECAD_PART_DESIGN_READINGS_H_
#define TOPONYM_EXCHANGE_FREECAD_PART_DESIGN_READINGS_H_

#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "exchange/freecad/conversion.h"

namespace toponym::freecad {

struct Reading {
  // The last has the object's id. Those before it serve that one.
  Features features;
  // How it may act otherwise than in FreeCAD, if it may.
  std::string caveat;
};

using Readings = std::vector<Reading>;

// Never empty.
absl::StatusOr<Readings> ReadingsOf(const Object& solid, Conversion& conversion);

// The converters that it chooses from.
absl::StatusOr<Readings> ReadExtrusion(const Object& object, Conversion& conversion);
absl::StatusOr<Readings> ReadRevolution(const Object& object, Conversion& conversion);
absl::StatusOr<Readings> ReadHole(const Object& object, Conversion& conversion);
absl::StatusOr<Readings> ReadPipe(const Object& object, Conversion& conversion);
absl::StatusOr<Readings> ReadHelix(const Object& object, Conversion& conversion);
absl::StatusOr<Readings> ReadLoft(const Object& object, Conversion& conversion);
absl::StatusOr<Readings> ReadFillet(const Object& object, Conversion& conversion);
absl::StatusOr<Readings> ReadChamfer(const Object& object, Conversion& conversion);
absl::StatusOr<Readings> ReadThickness(const Object& object, Conversion& conversion);
absl::StatusOr<Readings> ReadDraft(const Object& object, Conversion& conversion);
absl::StatusOr<Readings> ReadPattern(const Object& object, Conversion& conversion);
absl::StatusOr<Readings> ReadPrimitive(const Object& object, Conversion& conversion);

// What they share.

v1::Boolean::Operation OperationOf(const Object& object);

// Each of these features as a reading by itself.
Readings OneEach(const Features& choices);

// Adds a copy of every choice, with this change.
template <typename Change>
void Vary(Features& choices, const Change& change) {
  for (v1::Feature& copy : Features(choices)) {
    change(copy);
    choices.push_back(std::move(copy));
  }
}

}  // namespace toponym::freecad

#endif  // TOPONYM_EXCHANGE_FREECAD_PART_DESIGN_READINGS_H_
