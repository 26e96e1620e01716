// Edges and vertices that stay where they were while the faces round them change.
//
// Their names are made of faces, so these would be lost with a face, or doubted with it. The
// document keeps a digest of each one's place and of its name, and from those learns what it is
// called now.
#ifndef TOPONYM_MODELING_IMPORTS_LANDMARKS_H_
#define TOPONYM_MODELING_IMPORTS_LANDMARKS_H_

#include "naming/complex.h"
#include "naming/matching/motion.h"
#include "naming/pipeline.h"
#include "toponym/v1/import_step.pb.h"

namespace toponym::modeling {

// `complex` is that of the new file alone, in which the part has made `motion`.
void UpdateLandmarks(const naming::Complex& complex, const naming::Pipeline& pipeline,
                     const naming::matching::Motion& motion, v1::ImportStep& step);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_IMPORTS_LANDMARKS_H_
