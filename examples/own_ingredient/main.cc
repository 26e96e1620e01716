// Adds an ingredient to the naming library, and uses it on a complex from no kernel at all.
#include <algorithm>
#include <iostream>
#include <memory>

#include "naming/ingredients/traits.h"
#include "naming/resolver.h"

namespace {

namespace naming = toponym::naming;

// For an application in which the largest piece of a face is the one that matters.
class Size final : public naming::TraitIngredient {
 public:
  Size() : TraitIngredient({.keyword = "size"}) {}

  std::string Explain(const naming::Name&, const naming::Clause& clause) const override {
    return clause[1] == "largest" ? "it is the largest piece" : "it is not the largest piece";
  }

 private:
  naming::Traits TraitsOf(const naming::Inquiry& inquiry) const override {
    const auto is_larger = [&](const naming::Candidate& other) {
      return inquiry.complex[other.entity].measure > inquiry.entity().measure;
    };
    const bool is_largest = std::ranges::none_of(inquiry.shortlist.candidates, is_larger);
    return {{naming::Clause{}, is_largest ? "largest" : "lesser"}};
  }
};

// Two faces on one carrier.
naming::Complex Plate(double first_area, double second_area) {
  const auto face = [](double area) {
    return naming::Entity{.measure = area, .carriers = {naming::CarrierId{0}}};
  };
  return naming::Complex::Create({{.key = "plate.end"}}, {face(first_area), face(second_area)})
      .value();
}

}  // namespace

int main() {
  naming::Registry registry = naming::Registry::BuiltIn();
  if (!registry.Add("size", std::make_shared<Size>()).ok()) return 1;
  std::vector<std::string> order = naming::Pipeline::StandardOrder();
  order.emplace_back("size");
  const naming::Pipeline pipeline = naming::Pipeline::Create(registry, order).value();

  const std::string name = Format(pipeline.NameOf(Plate(60, 40), naming::EntityId{0}));
  const naming::Complex edited = Plate(30, 70);
  const naming::Lineage no_history;
  for (const naming::EntityId face :
       naming::Resolver(pipeline, edited, no_history).Resolve(name).entities) {
    std::cout << name << " is now the face of area " << edited[face].measure << "\n";
  }
}
