// Gmsh's input: a script that reads `part.step`, and has a physical group for each tag.
//
// Gmsh numbers shapes as it likes, so the script finds each by its size and centroid, and stops if
// that leaves any doubt.
#ifndef TOPONYM_EXCHANGE_SOLVER_GMSH_SCRIPT_H_
#define TOPONYM_EXCHANGE_SOLVER_GMSH_SCRIPT_H_

#include <string>

#include "exchange/solver/study.h"
#include "modeling/tags/measurement.h"

namespace toponym::exchange {

// `gauges` has every entity of the groups. A `mesh_size` of 0 leaves it to the part's size.
std::string GmshScript(const Study& study, const modeling::Gauges& gauges, double mesh_size);

}  // namespace toponym::exchange

#endif  // TOPONYM_EXCHANGE_SOLVER_GMSH_SCRIPT_H_
