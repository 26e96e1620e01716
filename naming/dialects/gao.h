// The codes of Gao, Zhang, Ren, Gao and Liu, "A New Mechanism of Naming Topological Entities for
// Semantic Feature Operations", section II.
//
//   face       (FeatureID, type, index, PID, bsplit, addi)
//   sub-face   (FaceID, type, index, PID, bsplit, fID, addi)
//   edge       (adjFaceIDs, endFaceIDs, RefOriCode, addi)
//   sub-edge   (EdgeID, adjFaceIDs, endFaceIDs, addi)
//   vertex     (adjFaceIDs, RefOriCode, addi)
//
// A face is identified by its feature, type and index, and along a path by its PID; the rest is its
// state. The index is a position in the sketch, so it moves when curves are added or put in another
// order.
#ifndef TOPONYM_NAMING_DIALECTS_GAO_H_
#define TOPONYM_NAMING_DIALECTS_GAO_H_

#include <memory>

#include "naming/dialects/dialect.h"
#include "naming/dialects/part.h"

namespace toponym::naming::dialects {

std::unique_ptr<Dialect> MakeGao(const Part& part);

}  // namespace toponym::naming::dialects

#endif  // TOPONYM_NAMING_DIALECTS_GAO_H_
