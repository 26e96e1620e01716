// Tells the pieces of a face, an edge or a solid apart by what borders them.
//
// A slot cuts a top in two. The left piece is "by" the block's left side and "by" the slot's left
// wall, and "not" by its right wall. An edge runs "from" one face "to" another. Only neighbours
// whose body also borders the rival are used if there are any: a hole that happens to be in one
// piece says nothing about which piece it is.
//
// A candidate that shares some of this context is the piece, or part of it, unless it lies only on
// the other side of what split them. One that shares none belongs only if the context walls it in,
// and something that the name does not know has cut it from one that does. Where the
// siblings' other neighbours speak clearly, they overrule that.
#ifndef TOPONYM_NAMING_INGREDIENTS_ADJACENCY_H_
#define TOPONYM_NAMING_INGREDIENTS_ADJACENCY_H_

#include "naming/ingredient.h"

namespace toponym::naming {

class Adjacency final : public Ingredient {
 public:
  std::vector<std::string> Keywords() const override {
    return {"by", "from", "to", "not", "among"};
  }
  void Describe(const Complex& complex, EntityId entity, const Shortlist& shortlist,
                Name& name) const override;
  absl::Status Judge(const Complex& complex, const Name& name, std::span<const Clause> clauses,
                     Shortlist& shortlist) const override;
  std::string Explain(const Name& name, const Clause& clause) const override;
};

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_ADJACENCY_H_
