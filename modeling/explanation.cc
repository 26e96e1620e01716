#include "modeling/explanation.h"

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

#include "modeling/api_types.h"
#include "modeling/errors.h"
#include "modeling/snapshot.h"
#include "naming/instance.h"

namespace toponym::modeling {
namespace {

std::string IdOf(const naming::Ingredient* ingredient, const naming::Registry& registry) {
  for (const std::string& id : registry.Ids()) {
    if (registry.ById(id) == ingredient) return id;
  }
  return "";
}

// Says of each copy among the name's carriers what it is a copy of.
std::string CopiesInWords(const naming::Name& name) {
  std::string text;
  for (const naming::Side& side : name.sides) {
    for (const std::string& key : side) {
      naming::KeyParts parts = naming::SplitKey(key);
      if (parts.instances.empty()) continue;
      const naming::Instance outer = parts.instances.front();
      parts.instances.erase(parts.instances.begin());
      absl::StrAppend(&text, "; ", key, " is the copy of ", JoinKey(parts), " in instance ",
                      absl::StrJoin(outer.numbers, ", "), " of ", naming::EscapeId(outer.pattern));
    }
  }
  return text;
}

}  // namespace

absl::StatusOr<v1::ExplainResponse> Explain(const std::string& name, const Catalog& catalog) {
  if (catalog.part() == nullptr) return Failure("only the names of a part can be explained");
  v1::ExplainResponse response;
  *response.mutable_resolution() = catalog.Resolve(name);
  const absl::StatusOr<naming::Name> parsed = naming::ParseName(name);
  if (!parsed.ok()) return response;

  const naming::Complex& complex = catalog.part()->complex;
  const auto watch = [&](const naming::Ingredient* ingredient,
                         std::span<const naming::Clause> clauses, const naming::Shortlist& left) {
    v1::ExplainResponse::Part part;
    part.set_ingredient(IdOf(ingredient, StandardPipeline().registry()));
    for (const naming::Candidate& one : left.candidates) part.add_candidates(ToApi(one.entity));
    const auto add = [&](const std::string& text, const naming::Clause& clause) {
      part.set_text(text);
      part.set_meaning(ingredient ? ingredient->Explain(*parsed, clause)
                                  : "no ingredient told it from the others");
      *response.add_parts() = part;
    };
    for (const naming::Clause& clause : clauses) add(absl::StrJoin(clause, " "), clause);
    if (!clauses.empty()) return;
    if (!response.parts().empty()) {
      add(naming::FormatWithoutKind({parsed->kind, parsed->sides}), {});
      if (response.parts_size() == 2)
        *response.mutable_parts(1)->mutable_meaning() += CopiesInWords(*parsed);
      return;
    }
    for (int i = 0; i < complex.size(); ++i) {
      if (complex[naming::EntityId{i}].kind == parsed->kind)
        part.add_candidates(ToApi(naming::EntityId{i}));
    }
    add(Format(parsed->kind), {});
  };
  if (!StandardPipeline().Weigh(complex, *parsed, watch).ok()) response.clear_parts();
  return response;
}

}  // namespace toponym::modeling
