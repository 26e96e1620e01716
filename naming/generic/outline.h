// An entity's whole boundary in one clause, by the carriers that cut it off: "from +a to -a" for an
// edge, "sides -a +b" for a face or a cell, and "whole" where nothing bounds it.
//
// Because the clause is complete, a piece of the entity does not fit it, nor does a merger.
#ifndef TOPONYM_NAMING_GENERIC_OUTLINE_H_
#define TOPONYM_NAMING_GENERIC_OUTLINE_H_

#include <string>

#include "naming/generic/complex.h"

namespace toponym::naming::generic {

// Precondition: the entity is no vertex.
std::string Outline(const Complex& complex, int entity);

bool IsOutline(const std::string& words);

// Whether an entity with the outline `now` could be what has become of one with `before`: they
// share a side, and do not lie on opposite sides of any carrier.
bool CouldBecome(const std::string& before, const std::string& now);

}  // namespace toponym::naming::generic

#endif  // TOPONYM_NAMING_GENERIC_OUTLINE_H_
