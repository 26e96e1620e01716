#include "naming/pipeline.h"

#include <algorithm>
#include <utility>

#include <absl/strings/str_cat.h>

#include "naming/ingredients/adjacency.h"
#include "naming/ingredients/carrier_identities.h"
#include "naming/ingredients/convexity.h"
#include "naming/ingredients/dimension.h"
#include "naming/ingredients/feature_orientation.h"
#include "naming/ingredients/local_ordering.h"
#include "naming/ingredients/ordered_adjacency.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::naming {
namespace {

constexpr char kAlike[] = "alike";

// Dimension and carrier identities write no clause, and are in every name.
constexpr size_t kIdentityIngredients = 2;

std::vector<std::pair<std::string, std::shared_ptr<const Ingredient>>> BuiltInIngredients() {
  return {
      {"dimension", std::make_shared<Dimension>()},
      {"carrier_identities", std::make_shared<CarrierIdentities>()},
      {"feature_orientation", std::make_shared<FeatureOrientation>()},
      {"convexity", std::make_shared<Convexity>()},
      {"adjacency", std::make_shared<Adjacency>()},
      {"ordered_adjacency", std::make_shared<OrderedAdjacency>()},
      {"local_ordering", std::make_shared<LocalOrdering>()},
  };
}

}  // namespace

Registry Registry::BuiltIn() {
  Registry registry;
  for (auto& [id, ingredient] : BuiltInIngredients()) {
    registry.Add(id, std::move(ingredient)).IgnoreError();  // None of these clash.
  }
  return registry;
}

absl::Status Registry::Add(const std::string& id, std::shared_ptr<const Ingredient> ingredient) {
  if (by_id_.contains(id)) {
    return absl::AlreadyExistsError(absl::StrCat("there is already an ingredient \"", id, "\""));
  }
  const std::vector<std::string> keywords = ingredient->Keywords();
  for (const std::string& keyword : keywords) {
    if (keyword == kAlike || by_keyword_.contains(keyword)) {
      return absl::AlreadyExistsError(absl::StrCat("the keyword \"", keyword, "\" is taken"));
    }
  }
  for (const std::string& keyword : keywords) by_keyword_[keyword] = ingredient.get();
  by_id_[id] = std::move(ingredient);
  return absl::OkStatus();
}

const Ingredient* Registry::ById(const std::string& id) const {
  const auto found = by_id_.find(id);
  return found == by_id_.end() ? nullptr : found->second.get();
}

const Ingredient* Registry::ByKeyword(const std::string& keyword) const {
  const auto found = by_keyword_.find(keyword);
  return found == by_keyword_.end() ? nullptr : found->second;
}

Pipeline::Pipeline(Registry registry, std::vector<const Ingredient*> order)
    : registry_(std::move(registry)), order_(std::move(order)) {}

std::vector<std::string> Pipeline::StandardOrder() {
  std::vector<std::string> order;
  for (const auto& [id, ingredient] : BuiltInIngredients()) order.push_back(id);
  return order;
}

Pipeline Pipeline::Standard() { return *Create(Registry::BuiltIn(), StandardOrder()); }

absl::StatusOr<Pipeline> Pipeline::Create(Registry registry, std::span<const std::string> order) {
  if (order.size() < kIdentityIngredients || order[0] != "dimension" ||
      order[1] != "carrier_identities") {
    return absl::InvalidArgumentError("the order starts with dimension and carrier_identities");
  }
  std::vector<const Ingredient*> ingredients;
  for (const std::string& id : order) {
    const Ingredient* ingredient = registry.ById(id);
    if (ingredient == nullptr || Contains(ingredients, ingredient)) {
      return absl::InvalidArgumentError(absl::StrCat(
          "the ingredient \"", id, "\" ", ingredient ? "is listed twice" : "does not exist"));
    }
    ingredients.push_back(ingredient);
  }
  return Pipeline(std::move(registry), std::move(ingredients));
}

Name Pipeline::NameOf(const Complex& complex, EntityId entity) const {
  Name name;
  Shortlist shortlist;
  for (size_t i = 0; i < order_.size(); ++i) {
    const size_t before = name.clauses.size();
    order_[i]->Describe(complex, entity, shortlist, name);
    const std::span<const Clause> added = std::span(name.clauses).subspan(before);
    if (added.empty() && i >= kIdentityIngredients) continue;

    // Evidence that fails its own entity is withdrawn, so no ingredient can break a round trip.
    Shortlist narrowed = shortlist;
    const bool read = order_[i]->Judge(complex, name, added, narrowed).ok();
    const auto self = std::ranges::find(narrowed.candidates, entity, &Candidate::entity);
    const bool found = self != narrowed.candidates.end() && !self->merged && narrowed.doubt.empty();
    if (i < kIdentityIngredients || (read && found)) {
      shortlist = std::move(narrowed);
    } else {
      name.clauses.resize(before);
    }
  }
  if (shortlist.candidates.size() > 1) name.clauses.push_back({kAlike});
  return name;
}

absl::StatusOr<Shortlist> Pipeline::Weigh(const Complex& complex, const Name& name) const {
  Shortlist shortlist;
  for (size_t i = 0; i < kIdentityIngredients; ++i) {
    RETURN_IF_ERROR(order_[i]->Judge(complex, name, {}, shortlist));
  }
  for (auto first = name.clauses.begin(); first != name.clauses.end();) {
    const Ingredient* owner = registry_.ByKeyword(first->front());
    const auto last = std::find_if(first + 1, name.clauses.end(), [&](const Clause& clause) {
      return owner == nullptr || registry_.ByKeyword(clause.front()) != owner;
    });
    if (owner != nullptr) {
      RETURN_IF_ERROR(owner->Judge(complex, name, {first, last}, shortlist));
    } else if (*first == Clause{kAlike}) {
      shortlist.doubt = "it was one of several that nothing tells apart";
    } else {
      return Garbled(*first);
    }
    first = last;
  }
  return shortlist;
}

bool IsSymmetric(const Name& name) { return Contains(name.clauses, Clause{kAlike}); }

}  // namespace toponym::naming
