#include "naming/generic/family.h"

#include <algorithm>
#include <utility>

#include <absl/strings/str_cat.h>

#include "naming/name.h"

namespace toponym::naming::generic {
namespace {

auto CountActive(const Complex& complex, const std::vector<int>& entities) {
  return std::ranges::count_if(entities, [&](int entity) { return complex[entity].active; });
}

// Empty if the class `now` of `candidate` can stand for the class `before` of `example`.
std::string Mismatch(const Complex& example, const std::vector<int>& before,
                     const Complex& candidate, const std::vector<int>& now) {
  const auto gained = CountActive(candidate, now) - CountActive(example, before);
  if (gained != 0) return gained < 0 ? "it is no longer active" : "it has become active";
  for (const std::string& id : example[before.front()].carriers) {
    const std::string& nature = example.carriers().at(id).nature;
    const auto other = candidate.carriers().find(id);
    if (other != candidate.carriers().end() && other->second.nature == nature) continue;
    return absl::StrCat(Quote(id), " is no longer of the nature ", Quote(nature));
  }
  return "";
}

}  // namespace

NamedComplex::NamedComplex(Complex complex, std::vector<std::string> names, Absent absent)
    : complex_(std::move(complex)), names_(std::move(names)), absent_(std::move(absent)) {
  for (int i = 0; i < complex_.size(); ++i) classes_[names_[i]].push_back(i);
}

Answer NamedComplex::Resolve(std::string_view name) const {
  const auto own = classes_.find(name);
  if (own == classes_.end()) return generic::Resolve(complex_, name, absent_);
  return AnswerWith(name, own->second);
}

Membership Classify(const NamedComplex& example, std::vector<int> demanded, bool exact,
                    const NamedComplex& candidate) {
  std::vector<int> essential;
  for (int i = 0; i < example.complex().size(); ++i) {
    if (example.complex()[i].essential) essential.push_back(i);
  }
  if (demanded.empty()) {
    demanded = essential;
    exact = true;
  }
  std::map<std::string, Answer> answers;
  const auto answer_for = [&](int entity) -> const Answer& {
    const auto [entry, is_new] = answers.try_emplace(example.names()[entity]);
    if (is_new) entry->second = candidate.Resolve(entry->first);
    return entry->second;
  };

  Membership membership;
  for (const int entity : demanded) {
    const std::string& name = example.names()[entity];
    const Answer& answer = answer_for(entity);
    const std::string mismatch = answer.intact
                                     ? Mismatch(example.complex(), example.classes().at(name),
                                                candidate.complex(), answer.entities)
                                     : "";
    if (!answer.intact) membership.defects.try_emplace(name, answer);
    if (!mismatch.empty()) membership.defects[name] = {Answer::Status::kDeleted, {}, mismatch};
  }
  if (!exact) return membership;
  std::vector<bool> reached(candidate.complex().size());
  for (const int entity : essential) {
    for (const int other : answer_for(entity).entities) reached[other] = true;
  }
  for (int i = 0; i < candidate.complex().size(); ++i) {
    if (candidate.complex()[i].essential && !reached[i]) membership.surplus.push_back(i);
  }
  return membership;
}

}  // namespace toponym::naming::generic
