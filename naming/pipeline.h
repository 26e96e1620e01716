// Rappoport's refinement by ingredients: entity to name, and name to candidates.
//
//   const Pipeline pipeline = Pipeline::Standard();
//   std::string name = Format(pipeline.NameOf(complex, entity));
//
// Each ingredient in turn adds evidence and drops the rivals that the evidence rules out. If rivals
// are left at the end, the name says "alike" and resolves as ambiguous.
#ifndef TOPONYM_NAMING_PIPELINE_H_
#define TOPONYM_NAMING_PIPELINE_H_

#include <functional>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "naming/complex.h"
#include "naming/ingredient.h"
#include "naming/name.h"

namespace toponym::naming {

// The ingredients that a pipeline may use, by id.
class Registry {
 public:
  static constexpr int kUsualContextDepth = 4;

  // Has every ingredient in ingredients/. The depth is that to which context is written.
  static Registry BuiltIn(int context_depth = kUsualContextDepth);

  // ALREADY_EXISTS if the id or one of its keywords is taken.
  absl::Status Add(const std::string& id, std::shared_ptr<const Ingredient> ingredient);

  // Null if there is none.
  const Ingredient* ById(const std::string& id) const;
  const Ingredient* ByKeyword(const std::string& keyword) const;

  std::vector<std::string> Ids() const;

 private:
  std::map<std::string, std::shared_ptr<const Ingredient>> by_id_;
  std::map<std::string, const Ingredient*> by_keyword_;
};

// Immutable and safe to use from many threads.
class Pipeline {
 public:
  static std::vector<std::string> StandardOrder();
  static Pipeline Standard();

  // `order` starts with "dimension" and "carrier_identities", on which the rest build.
  static absl::StatusOr<Pipeline> Create(Registry registry, std::span<const std::string> order);

  Name NameOf(const Complex& complex, EntityId entity) const;

  // Shown what is left after each ingredient. The ingredient is null for "alike".
  using Watcher = std::function<void(const Ingredient*, std::span<const Clause>, const Shortlist&)>;

  // Weighs all the evidence in a name, in the name's own order, so the answer does not depend on
  // the order of this pipeline. INVALID_ARGUMENT if some evidence cannot be read.
  absl::StatusOr<Shortlist> Weigh(const Complex& complex, const Name& name,
                                  const Watcher& watcher = nullptr) const;

  const Registry& registry() const { return registry_; }

 private:
  Pipeline(Registry registry, std::vector<const Ingredient*> order);

  Registry registry_;
  std::vector<const Ingredient*> order_;
};

// Whether the name says that no ingredient told its entity from some others.
bool IsSymmetric(const Name& name);

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_PIPELINE_H_
