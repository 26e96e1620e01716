// Finds, among the features that an edit has added, those that it has only renamed.
#ifndef TOPONYM_MODELING_REPAIR_FEATURE_MATCHING_H_
#define TOPONYM_MODELING_REPAIR_FEATURE_MATCHING_H_

#include "modeling/repair/curve_matching.h"
#include "toponym/v1/document.pb.h"

namespace toponym::modeling {

// A pair is clear if the two are the only ones that say the same, or else the only ones that do the
// same with one sketch, one file or one list of edges. Sketches have no carriers, and are left out.
Pairs MatchFeatures(const v1::Document& before, const v1::Document& after);

// The sketch that a feature sweeps, or null.
const v1::Sketch* SketchOf(const v1::Feature& feature, const v1::Document& document);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_REPAIR_FEATURE_MATCHING_H_
