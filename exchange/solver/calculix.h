// CalculiX's input, in millimetres, newtons and degrees Celsius.
//
// Supports and loads make a linear static step, and temperatures and fluxes a step of steady heat
// transfer. The two are not coupled.
#ifndef TOPONYM_EXCHANGE_SOLVER_CALCULIX_H_
#define TOPONYM_EXCHANGE_SOLVER_CALCULIX_H_

#include <string>

#include <absl/status/statusor.h>

#include "exchange/solver/gmsh_mesh.h"
#include "exchange/solver/study.h"
#include "toponym/v1/solver.pb.h"

namespace toponym::exchange {

// INVALID_ARGUMENT for a mesh of another study or an impossible material, and FAILED_PRECONDITION
// if the boundary conditions pose no problem that has one answer.
absl::StatusOr<std::string> CalculixDeck(const Study& study, const GmshMesh& mesh,
                                         const v1::Material& material);

}  // namespace toponym::exchange

#endif  // TOPONYM_EXCHANGE_SOLVER_CALCULIX_H_
