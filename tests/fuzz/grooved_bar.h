// A small complex that needs no kernel: a bar with two round grooves along one side, which they
// split in three. So its names need orientation and context as well as carriers.
#ifndef TOPONYM_TESTS_FUZZ_GROOVED_BAR_H_
#define TOPONYM_TESTS_FUZZ_GROOVED_BAR_H_

#include "naming/complex.h"
#include "naming/lineage.h"

namespace toponym::fuzz {

naming::Complex GroovedBar();

// With a feature of each fate, so that every reason for a loss can be given.
naming::Lineage GroovedBarLineage();

}  // namespace toponym::fuzz

#endif  // TOPONYM_TESTS_FUZZ_GROOVED_BAR_H_
