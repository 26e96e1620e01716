// Name compression (Rappoport, section 4.2): of all that is true of a class, a name keeps only a
// few short clauses by which it differs from its kin.
#ifndef TOPONYM_NAMING_GENERIC_COMPRESSION_H_
#define TOPONYM_NAMING_GENERIC_COMPRESSION_H_

#include <memory>
#include <string>
#include <vector>

namespace toponym::naming::generic {

// The text of a fact, with the entities of one kin of which it is true.
struct Trait {
  std::string text;
  // How deep names are nested in it, and how many clauses it has with theirs.
  int depth = 0, clauses = 1;
  // In order.
  std::vector<int> holders;
};

struct Term {
  std::shared_ptr<const Trait> trait;
  bool negated = false;

  std::string Text() const { return negated ? "not " + trait->text : trait->text; }
};

// Takes out of `rivals`, which are in order, those of which the term is false.
void RuleOut(const Term& term, std::vector<int>& rivals);

// Appends to `chosen` those of `terms` that rule out the most rivals for their length, until no
// more can be. The choice does not depend on the order of the terms or on the entities' numbers.
void Choose(const std::vector<Term>& terms, std::vector<int>& rivals, std::vector<Term>& chosen);

}  // namespace toponym::naming::generic

#endif  // TOPONYM_NAMING_GENERIC_COMPRESSION_H_
