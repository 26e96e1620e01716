#include "naming/dialects/capoyleas.h"

#include <algorithm>
#include <functional>
#include <utility>

#include <absl/container/flat_hash_map.h>
#include <absl/strings/str_cat.h>

#include "naming/dialects/capoyleas_expression.h"
#include "naming/dialects/context_graph.h"
#include "naming/dialects/selection.h"
#include "naming/status_macros.h"

namespace toponym::naming::dialects {
namespace {

std::string Format(const Spectrum& spectrum) {
  std::vector<std::string> classes;
  for (const auto& [key, count] : spectrum) {
    classes.push_back(List('[', {absl::StrCat(key.first), key.second, absl::StrCat(count)}));
  }
  return List('[', std::move(classes));
}

absl::StatusOr<Spectrum> ReadSpectrum(const Term& term) {
  const absl::Status garbled = absl::InvalidArgumentError(absl::StrCat(
      "reduced context is a list of [distance, label, count], to a distance of ", kContextDepth));
  if (!term.IsList('[')) return garbled;
  Spectrum spectrum;
  for (const Term& triple : term.items) {
    if (!triple.IsList('[', 3)) return garbled;
    const int distance = triple.items[0].Integer().value_or(-1);
    const int count = triple.items[2].Integer().value_or(0);
    if (distance < 0 || distance > kContextDepth || count < 1) return garbled;
    spectrum[{distance, Format(triple.items[1])}] = count;
  }
  return spectrum;
}

void AddCitedFeatures(const Term& term, std::vector<std::string>& features) {
  if (!term.word.empty()) features.push_back(term.word.substr(0, term.word.find('.')));
  if (!term.IsList('[')) return;
  for (const Term& item : term.items) AddCitedFeatures(item, features);
}

// Evidence that only chooses among several is not worked out for one.
template <typename Predicate>
void Prefer(std::vector<EntityId>& candidates, Predicate agrees) {
  if (candidates.size() > 1) Narrow(candidates, agrees);
}

class Capoyleas final : public Dialect {
 public:
  explicit Capoyleas(const Part& part) : part_(part), graph_(part) {
    for (int i = 0; i < part.complex().size(); ++i) {
      const EntityId id{i};
      by_context_[{part.complex()[id].kind, ImmediateContext(part.complex(), graph_, id)}]
          .push_back(id);
    }
  }

  absl::StatusOr<std::string> Write(EntityId id) const override {
    const Kind kind = part_.complex()[id].kind;
    if (kind == Kind::kSolid) return NoNameForSolid();
    const Expression expression = Express(part_, graph_, id);
    std::vector<std::string> parts = expression.Parts();
    if (parts.size() == 1) return parts.front();
    // The pieces of a face are told apart by context (section 3.2), and edges and vertices only
    // where their expressions fail to (section 5).
    const std::vector<EntityId> rivals =
        kind == Kind::kFace ? Namesakes(expression) : Fit(expression);
    if (rivals.size() > 1) {
      const Spectrum context = graph_.ReducedContext(id, rivals);
      if (!context.empty()) parts.push_back(Format(context));
    }
    return List('[', std::move(parts));
  }

 private:
  absl::StatusOr<Resolution> Interpret(std::string_view text) const override {
    ASSIGN_OR_RETURN(const Term term, ParseTerm(text));
    ASSIGN_OR_RETURN(const Expression expression, ReadExpression(term));
    std::vector<EntityId> candidates = Fit(expression);
    if (term.word.empty() && term.items.size() > expression.Parts().size()) {
      ASSIGN_OR_RETURN(const Spectrum context, ReadSpectrum(term.items.back()));
      Prefer(candidates,
             [&](EntityId id) { return Has(graph_.FullContext(id, kContextDepth), context); });
    }
    if (!candidates.empty()) return OneOf(std::move(candidates));
    std::vector<std::string> cited;
    AddCitedFeatures(term.word.empty() ? term.items.front() : term, cited);
    return part_.Lost(cited);
  }

  std::vector<EntityId> Namesakes(const Expression& expression) const {
    const auto found = by_context_.find(std::pair(expression.kind, expression.context));
    return found == by_context_.end() ? std::vector<EntityId>() : found->second;
  }

  std::vector<EntityId> Fit(const Expression& expression) const {
    std::vector<EntityId> candidates = Namesakes(expression);
    const auto is_oriented_alike = [&](EntityId id) {
      return Express(part_, graph_, id).feature == expression.feature;
    };
    if (expression.IsIntersection()) std::erase_if(candidates, std::not_fn(is_oriented_alike));
    Prefer(candidates, is_oriented_alike);
    Prefer(candidates,
           [&](EntityId id) { return Express(part_, graph_, id).local == expression.local; });
    return candidates;
  }

  const Part& part_;
  const ContextGraph graph_;
  absl::flat_hash_map<std::pair<Kind, std::string>, std::vector<EntityId>> by_context_;
};

}  // namespace

std::unique_ptr<Dialect> MakeCapoyleas(const Part& part) {
  return std::make_unique<Capoyleas>(part);
}

}  // namespace toponym::naming::dialects
