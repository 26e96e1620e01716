#include "naming/generic/complex.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include <absl/strings/str_cat.h>

#include "naming/generic/syntax.h"
#include "naming/name.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::naming::generic {
namespace {

template <typename... Words>
absl::Status Fault(int entity, const Words&... words) {
  return absl::InvalidArgumentError(absl::StrCat("entities[", entity, "].", words...));
}

absl::Status CheckBoundary(const Complex& complex, int index) {
  const Entity& entity = complex[index];
  for (size_t i = 0; i < entity.boundary.size(); ++i) {
    const int other = entity.boundary[i].entity;
    if (other < 0 || other >= complex.size()) {
      return Fault(index, "boundary[", i, "].entity: there is no such entity");
    }
    if (complex[other].dimension >= entity.dimension) {
      return Fault(index, "boundary[", i, "].entity: it is not of a lower dimension");
    }
  }
  if (entity.dimension == 1 && entity.boundary.size() > 2) {
    return Fault(index, "boundary: an edge has at most two ends");
  }
  return absl::OkStatus();
}

absl::Status CheckCarriers(const Complex& complex, int index) {
  const Entity& entity = complex[index];
  for (size_t i = 0; i < entity.carriers.size(); ++i) {
    if (complex.carriers().contains(entity.carriers[i])) continue;
    return Fault(index, "carriers[", i, "]: there is no carrier ", Quote(entity.carriers[i]));
  }
  const auto check = [&](const std::string& id, const char* field, size_t i) {
    if (Contains(entity.carriers, id)) return absl::OkStatus();
    return Fault(index, field, "[", i, "]: the entity does not lie on ", Quote(id));
  };
  for (size_t i = 0; i < entity.tangencies.size(); ++i) {
    for (const std::string& id : entity.tangencies[i]) RETURN_IF_ERROR(check(id, "tangencies", i));
  }
  for (size_t i = 0; i < entity.places.size(); ++i) {
    const auto& [carrier, span, marks] = entity.places[i];
    RETURN_IF_ERROR(check(carrier, "places", i));
    if (span && !(span->front() <= span->back() && std::isfinite(span->back() - span->front()))) {
      return Fault(index, "places[", i, "].span: give two finite numbers, the lesser first");
    }
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Complex> Complex::Create(int dimension, std::vector<Carrier> carriers,
                                        std::vector<Entity> entities) {
  Complex complex;
  complex.dimension_ = dimension;
  complex.entities_ = std::move(entities);
  for (size_t i = 0; i < carriers.size(); ++i) {
    const std::string id = carriers[i].id;
    if (complex.carriers_.emplace(id, std::move(carriers[i])).second) continue;
    return absl::InvalidArgumentError(
        absl::StrCat("carriers[", i, "].id: duplicate id ", Quote(id)));
  }
  complex.uses_.resize(complex.size());
  for (int i = 0; i < complex.size(); ++i) {
    Entity& entity = complex.entities_[i];
    if (entity.dimension < 0 || entity.dimension > std::min(dimension, 3)) {
      return Fault(i, "kind: a space of ", dimension, " dimensions has no such entity");
    }
    RETURN_IF_ERROR(CheckBoundary(complex, i));
    RETURN_IF_ERROR(CheckCarriers(complex, i));
    SortUnique(entity.carriers);
    SortUnique(entity.boundary);
    for (const auto [other, sense] : entity.boundary) complex.uses_[other].push_back({i, sense});
    complex.stems_.push_back(
        FormatStem(entity.essential, entity.dimension, JoinCarriers(entity.carriers)));
    complex.kins_[complex.stems_.back()].push_back(i);
  }
  complex.nesting_ = NestingOf(complex);
  return complex;
}

std::vector<int> Complex::Star(int entity) const {
  std::vector<int> star = {entity};
  for (int dimension = entities_[entity].dimension; dimension < dimension_; ++dimension) {
    for (const int inner : std::vector(star)) {
      if (entities_[inner].dimension != dimension) continue;
      for (const Incidence& use : uses_[inner]) star.push_back(use.entity);
    }
    SortUnique(star);
  }
  return star;
}

std::span<const int> Complex::Kin(const std::string& stem) const {
  const auto found = kins_.find(stem);
  return found == kins_.end() ? std::span<const int>() : found->second;
}

}  // namespace toponym::naming::generic
