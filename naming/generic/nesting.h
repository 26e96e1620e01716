// Which connected components of the essential entities lie inside which.
#ifndef TOPONYM_NAMING_GENERIC_NESTING_H_
#define TOPONYM_NAMING_GENERIC_NESTING_H_

#include <vector>

namespace toponym::naming::generic {

class Complex;

struct Nesting {
  // A bounded stretch of space that no essential entity divides.
  struct Hollow {
    // The entities that close it off from the outside, and the components that float in it.
    std::vector<int> walls, contents;
  };

  std::vector<Hollow> hollows;
  // By entity: the hollows among whose contents it is, and among whose walls.
  std::vector<std::vector<int>> inside, around;
};

Nesting NestingOf(const Complex& complex);

}  // namespace toponym::naming::generic

#endif  // TOPONYM_NAMING_GENERIC_NESTING_H_
