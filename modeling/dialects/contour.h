// The order in which Gao and others number the faces of a revolve: from the curve that starts
// nearest to the axis, on round the contour.
#ifndef TOPONYM_MODELING_DIALECTS_CONTOUR_H_
#define TOPONYM_MODELING_DIALECTS_CONTOUR_H_

#include <string>
#include <vector>

#include "modeling/catalog.h"
#include "modeling/parameters.h"
#include "naming/carrier.h"
#include "toponym/v1/document.pb.h"

namespace toponym::modeling {

// The ids of the sketch's curves, loop by loop. A loop runs the way that its first curve does.
// `sweep` is the revolve's, and `axis` the id of its line in the sketch if it has one.
// Precondition: the revolve was built.
std::vector<std::string> RevolvedContour(const v1::Sketch& sketch, const std::string& axis,
                                         const naming::Sweep& sweep, const Parameters& parameters,
                                         const Catalog& catalog);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_DIALECTS_CONTOUR_H_
