// The frame of most ingredients: ask the same questions of an entity and its rivals, and write down
// the entity's answer to a few on which they differ. A clause is the question and then the answer.
//
// Later, a candidate that answers otherwise is dropped. One that has no answer casts doubt, and so
// do several that all fit, since these are rivals and not pieces.
#ifndef TOPONYM_NAMING_INGREDIENTS_TRAITS_H_
#define TOPONYM_NAMING_INGREDIENTS_TRAITS_H_

#include <map>
#include <optional>

#include "naming/ingredient.h"

namespace toponym::naming {

// From question to answer.
using Traits = std::map<Clause, std::string>;

// An answer that sets a candidate apart from those that give another, but is never written down.
inline constexpr char kLacking[] = ".";

// A candidate, and what is being asked of it.
struct Inquiry {
  const Complex& complex;
  const Shortlist& shortlist;
  const Candidate& candidate;
  // The clauses being weighed. Empty while a name is being written.
  std::span<const Clause> asked;

  const Entity& entity() const { return complex[candidate.entity]; }
  int side_count() const { return static_cast<int>(candidate.uses.size()); }

  // Of an edge or a vertex: the face and the carrier of a side. Null where it has none.
  const Use* UseOf(int side) const { return candidate.uses[side]; }
  const Carrier* CarrierOf(int side) const;

  // Of a vertex: the outward normal of a side's face there. Zero where it has none.
  Vec3 NormalOf(int side) const;
};

class TraitIngredient : public Ingredient {
 public:
  struct Form {
    // The first word of each question.
    std::string keyword;
    // How many words follow it in a clause, the answer included.
    size_t words = 1;
    // The answer to a question that a candidate's traits leave out, if it has one.
    std::optional<std::string> otherwise;
    // No edit changes the answer, so if every candidate gives another, the entity is gone.
    bool is_intrinsic = false;
  };

  explicit TraitIngredient(Form form) : form_(std::move(form)) {}

  std::vector<std::string> Keywords() const final { return {form_.keyword}; }
  void Describe(const Complex& complex, EntityId entity, const Shortlist& shortlist,
                Name& name) const final;
  absl::Status Judge(const Complex& complex, const Name& name, std::span<const Clause> clauses,
                     Shortlist& shortlist) const final;

 private:
  // Questions are without the keyword, and those that sort first are preferred. No word has a
  // space or a comma, except inside one pair of brackets at its end.
  virtual Traits TraitsOf(const Inquiry& inquiry) const = 0;

  std::optional<std::string> Answer(const Traits& traits, const Clause& question) const;
  std::optional<Clause> Difference(const Traits& mine, const Traits& theirs) const;

  Form form_;
};

// "+" or "-"; none for a cosine that is a right angle, give or take the error of a computed curve.
std::optional<std::string> SignOf(double cosine);

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INGREDIENTS_TRAITS_H_
