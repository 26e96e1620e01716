// The carriers of imported faces and solids.
//
// Usually they are made from ids: `part.face(19vneay)`. A file that Toponym wrote brings the
// carriers that the part had, and these are adopted, so that its names stay as they were.
#ifndef TOPONYM_MODELING_IMPORTS_CARRIERS_H_
#define TOPONYM_MODELING_IMPORTS_CARRIERS_H_

#include <string>
#include <vector>

#include "exchange/pmi/labels.h"
#include "kernel_adapter/step_import.h"
#include "modeling/imports/identities.h"

namespace toponym::modeling {

// Gives each identity the carriers that the file has for it. False, with nothing changed, unless it
// has some for all.
bool Adopt(const std::vector<pmi::Bearers>& brought, const kernel::Strangers& strangers,
           Roster& roster);

// Those that an identity has adopted. One that cannot be read is left out.
std::vector<naming::Carrier> AdoptedBy(const Identity& identity);

// Moves adopted carriers with the part, and onto the surface that the identity now records.
void MoveCarriers(const naming::matching::Motion& motion, Identity& identity);

// Its own id, and every other that its carriers' keys hold.
std::vector<std::string> IdsInUse(const Identity& identity);

// How many ranks the carriers take, from that of the author on.
int CountRanks(const Roster& roster);

kernel::Labels LabelsOf(const Roster& roster, const kernel::Strangers& strangers,
                        const std::vector<pmi::Bearers>& brought, const kernel::Author& author);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_IMPORTS_CARRIERS_H_
