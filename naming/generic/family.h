// Rappoport's membership query (section 3.2). A family is spanned by an example and its essential
// entities; a candidate is a member if each of their names still fits, and nothing is left over.
#ifndef TOPONYM_NAMING_GENERIC_FAMILY_H_
#define TOPONYM_NAMING_GENERIC_FAMILY_H_

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "naming/generic/resolution.h"

namespace toponym::naming::generic {

// A complex with the names that `NameAll` gave it.
class NamedComplex {
 public:
  using Classes = std::map<std::string, std::vector<int>, std::less<>>;

  NamedComplex(Complex complex, std::vector<std::string> names, Absent absent = {});

  const Complex& complex() const { return complex_; }
  const std::vector<std::string>& names() const { return names_; }
  const Absent& absent() const { return absent_; }
  // The entities that have each name.
  const Classes& classes() const { return classes_; }

  // As the function of this name, but at once for one of its own names.
  Answer Resolve(std::string_view name) const;

 private:
  Complex complex_;
  std::vector<std::string> names_;
  Absent absent_;
  Classes classes_;
};

struct Membership {
  // What has become of the example's names that no longer fit as they did.
  std::map<std::string, Answer> defects;
  // For an exact family: the candidate's essential entities that no name of the example reaches.
  std::vector<int> surplus;

  bool IsMember() const { return defects.empty() && surplus.empty(); }
};

// `demanded` are entities of the example. None means all its essential ones, and implies `exact`.
// Each must also be as active as it was, on carriers of the same natures.
Membership Classify(const NamedComplex& example, std::vector<int> demanded, bool exact,
                    const NamedComplex& candidate);

}  // namespace toponym::naming::generic

#endif  // TOPONYM_NAMING_GENERIC_FAMILY_H_
