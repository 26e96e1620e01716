// An ingredient is one way of telling entities apart (Rappoport, section 4.1). It writes evidence
// into a name, and later weighs that evidence against the candidates in another state of the part.
//
// The pipeline judges each piece of evidence as soon as it is written, so a name always leads back
// to its entity. To add an ingredient, implement this interface and register it.
#ifndef TOPONYM_NAMING_INGREDIENT_H_
#define TOPONYM_NAMING_INGREDIENT_H_

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <absl/status/status.h>

#include "naming/complex.h"
#include "naming/name.h"

namespace toponym::naming {

// An entity that a name may stand for.
struct Candidate {
  EntityId entity{};
  // For each side of an edge's or a vertex's name, the use that answers to it. Null where a vertex
  // of many faces has broken up and this piece lacks that face.
  std::vector<const Use*> uses;
  // It takes in more than the name stood for.
  bool merged = false;
};

// What is left after the evidence weighed so far.
struct Shortlist {
  Kind kind = Kind::kFace;
  // For each side of the name, those of its carriers that the complex has, in the name's order.
  std::vector<std::vector<CarrierId>> sides;
  std::vector<Candidate> candidates;
  // Set when the candidates may not be the entity: why not.
  std::string doubt;
  // Set by the ingredient that dropped the last candidate: why it did.
  std::string loss;
  // Set by evidence that does not follow pieces: if several are left in the end, it is one of them.
  bool are_rivals = false;

  // Drops the candidates that `disagrees` is true for.
  template <typename Predicate>
  void Drop(Predicate disagrees, const std::string& reason) {
    if (std::erase_if(candidates, disagrees) > 0 && candidates.empty()) loss = reason;
  }

  // Precondition: `entity` is a candidate.
  const Candidate& Of(EntityId entity) const {
    return *std::ranges::find(candidates, entity, &Candidate::entity);
  }
};

class Ingredient {
 public:
  virtual ~Ingredient() = default;

  // The first words of the clauses that it writes.
  virtual std::vector<std::string> Keywords() const = 0;

  // Adds evidence for `entity` to `name`. The other candidates in `shortlist` are its rivals.
  // Intrinsic evidence is added whether or not there are any; context only to tell them apart.
  virtual void Describe(const Complex& complex, EntityId entity, const Shortlist& shortlist,
                        Name& name) const = 0;

  // Narrows `shortlist`. `clauses` are this ingredient's own, and come from outside: an error says
  // that they are garbled.
  virtual absl::Status Judge(const Complex& complex, const Name& name,
                             std::span<const Clause> clauses, Shortlist& shortlist) const = 0;

  // What a clause that `Judge` can read says of the entity, such as "it starts at block.end".
  virtual std::string Explain(const Name& name, const Clause& clause) const = 0;
};

// The error for a clause that its ingredient cannot read.
absl::Status Garbled(const Clause& clause);

// Reads a word that counts from 1 to `count`, and gives it counted from 0.
std::optional<int> ReadOrdinal(const std::string& word, size_t count);
std::string WriteOrdinal(size_t index);

// The side of `name` with this number, for a message.
std::string SideText(const Name& name, const std::string& ordinal);

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENT_H_
