// Between the descriptors that matching reads and the identities that a document keeps.
#ifndef TOPONYM_MODELING_IMPORTS_DESCRIPTIONS_H_
#define TOPONYM_MODELING_IMPORTS_DESCRIPTIONS_H_

#include <span>
#include <string>
#include <vector>

#include "modeling/coordinates.h"
#include "naming/matching/descriptor.h"
#include "toponym/v1/import_step.pb.h"

namespace toponym::modeling {

using Identity = v1::ImportStep::Identity;

inline constexpr char kSolidGeometry[] = "SOLID";

// "PLANE" and so on, or `kSolidGeometry`.
std::string GeometryOf(const naming::matching::Descriptor& stranger);

// Writes all of a descriptor into its identity. `all` gives the ids of its neighbours.
void Record(const naming::matching::Descriptor& stranger, std::span<const Identity> all,
            Identity& identity);

// Neighbours that are not in the list are left out.
naming::matching::Descriptors Recall(std::span<const Identity> identities);

// Moves what is recorded of a face that is gone along with the part.
void Move(const naming::matching::Motion& motion, Identity& identity);

// How the part has turned since its first file, which each solid records.
naming::matching::Matrix TurnOf(const Identity& solid);
void SetTurn(const naming::matching::Matrix& turn, Identity& solid);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_IMPORTS_DESCRIPTIONS_H_
