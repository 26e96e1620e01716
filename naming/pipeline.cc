#include "naming/pipeline.h"

#include <algorithm>
#include <utility>

#include <absl/strings/str_cat.h>

#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::naming {
namespace {

constexpr char kAlike[] = "alike";

// Dimension and carrier identities write no clause, and are in every name.
constexpr size_t kIdentityIngredients = 2;

}  // namespace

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

std::vector<std::string> Registry::Ids() const {
  std::vector<std::string> ids;
  ids.reserve(by_id_.size());
  for (const auto& [id, ingredient] : by_id_) ids.push_back(id);
  return ids;
}

Pipeline::Pipeline(Registry registry, std::vector<const Ingredient*> order)
    : registry_(std::move(registry)), order_(std::move(order)) {}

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

absl::StatusOr<Shortlist> Pipeline::Weigh(const Complex& complex, const Name& name,
                                          const Watcher& watcher) const {
  Shortlist shortlist;
  for (size_t i = 0; i < kIdentityIngredients; ++i) {
    RETURN_IF_ERROR(order_[i]->Judge(complex, name, {}, shortlist));
    if (watcher) watcher(order_[i], {}, shortlist);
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
    if (watcher) watcher(owner, {first, last}, shortlist);
    first = last;
  }
  return shortlist;
}

bool IsSymmetric(const Name& name) { return Contains(name.clauses, Clause{kAlike}); }

}  // namespace toponym::naming
