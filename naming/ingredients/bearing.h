// Where a candidate lies from a neighbour that it does not touch. A slot that is lifted off a face
// leaves both pieces in it; one that runs off the side takes one piece along.
#ifndef TOPONYM_NAMING_INGREDIENTS_BEARING_H_
#define TOPONYM_NAMING_INGREDIENTS_BEARING_H_

#include <cstdint>

#include "naming/ingredients/context.h"

namespace toponym::naming {

// From the best to the worst.
enum class Bearing : std::uint8_t {
  kOnItsSide,  // Some of it is where the piece would be, or the neighbour is gone altogether.
  kUnknown,
  kElsewhere,
};

// `is_splitter`: the body of `wall` also bordered a rival.
Bearing BearingOf(const Complex& complex, const Shortlist& shortlist, const Candidate& candidate,
                  const Witness& wall, bool is_splitter);

// Whether each border has the other behind it, as the two rims of a slot do.
bool AreBackToBack(const Border& a, const Border& b);

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_BEARING_H_
