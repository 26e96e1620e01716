// Reads as much of CATIA V5's BRepName as the two samples in Ikjune Kim's slides "Topology-based
// naming" show. It has been tried on those and on variants of them, never against CATIA.
//
//   name   = "RSur" face options | "REdge" "Edge" face face "None" "Limits1" "Limits2" "Cf11"
//   options face   = "Face" brp ("None" | "AllPartiallySharedIncluded" {brp}) "Cf11" brp    = "Brp"
//   (FEATURE ("1" | "2" | "0" "Brp" SKETCH CURVE) | FEATURE "_ResultOUT" brp brp)
//
// The brackets of the samples do not balance, so all punctuation only separates words. The part's
// features, sketches and curves must have CATIA's ids: "Pad.1", "Sketch.1", "6".
#ifndef TOPONYM_NAMING_DIALECTS_CATIA_H_
#define TOPONYM_NAMING_DIALECTS_CATIA_H_

#include <memory>

#include "naming/dialects/dialect.h"
#include "naming/dialects/part.h"

namespace toponym::naming::dialects {

// It writes nothing.
std::unique_ptr<Dialect> MakeCatia(const Part& part);

}  // namespace toponym::naming::dialects

#endif  // TOPONYM_NAMING_DIALECTS_CATIA_H_
