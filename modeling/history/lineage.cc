#include "modeling/history/lineage.h"

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include <absl/strings/ascii.h>

#include "modeling/api_types.h"
#include "modeling/catalog.h"
#include "modeling/errors.h"
#include "modeling/history/chronicle.h"
#include "modeling/regeneration.h"
#include "naming/resolver.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

// Numbers of records.
using Numbers = std::set<int>;

// The records that the name stood for after one feature.
struct Sighting {
  Numbers records;
  // It was that one entity, and no piece or part of it.
  bool whole = false;
  // It was the entity's own name at the time.
  bool verbatim = false;
};

Sighting Sight(const std::string& name, const Chronicle& chronicle, const naming::Complex& complex,
               const naming::Lineage& lineage, const naming::Pipeline& pipeline) {
  const naming::Resolution resolution = naming::Resolver(pipeline, complex, lineage).Resolve(name);
  Sighting sighting{.whole = resolution.status == naming::Resolution::Status::kFound};
  for (const naming::EntityId entity : resolution.entities) {
    sighting.records.insert(chronicle.NumberOf(entity));
  }
  sighting.verbatim =
      sighting.whole && Format(pipeline.NameOf(complex, resolution.entities.front())) == name;
  return sighting;
}

// Children have higher numbers than their parents, so one pass over the growing set finds all.
Numbers WithDescendants(const Chronicle& chronicle, Numbers numbers) {
  for (const int number : numbers) {
    numbers.insert(chronicle[number].children().begin(), chronicle[number].children().end());
  }
  return numbers;
}

Numbers WithAncestors(const Chronicle& chronicle, Numbers numbers) {
  for (int number = static_cast<int>(chronicle.records().size()); number > 0; --number) {
    if (!numbers.contains(number)) continue;
    numbers.insert(chronicle[number].parents().begin(), chronicle[number].parents().end());
    numbers.insert(chronicle[number].replaces().begin(), chronicle[number].replaces().end());
  }
  return numbers;
}

// The name of a piece that this revision lacks also fits the whole before it was cut. The whole
// then lives on in entities to which the name does not lead.
bool AgreesWithEnd(const Chronicle& chronicle, const Sighting& sighting, const Sighting& end) {
  return std::ranges::all_of(WithDescendants(chronicle, sighting.records), [&](int number) {
    return chronicle[number].entity() == 0 || end.records.contains(number);
  });
}

// The entity as it last was whole, or else whatever the name last led to.
Numbers SubjectsOf(const std::string& name, const Chronicle& chronicle,
                   const std::vector<Sighting>& sightings) {
  Numbers last_seen;
  for (auto sighting = sightings.rbegin(); sighting != sightings.rend(); ++sighting) {
    if (sighting->verbatim) return sighting->records;
    if (!AgreesWithEnd(chronicle, *sighting, sightings.back())) continue;
    if (sighting->whole) return sighting->records;
    if (last_seen.empty()) last_seen = sighting->records;
  }
  if (!last_seen.empty()) return last_seen;
  // A face that never reached the boundary is in no stage.
  const auto hidden = std::ranges::find(chronicle.records(), name, &v1::LineageRecord::name);
  return hidden == chronicle.records().end() ? Numbers{} : Numbers{hidden->number()};
}

v1::LineageResponse Excerpt(const Chronicle& chronicle, const Numbers& subjects) {
  Numbers numbers = WithAncestors(chronicle, subjects);
  numbers.merge(WithDescendants(chronicle, subjects));
  v1::LineageResponse response;
  response.mutable_subjects()->Assign(subjects.begin(), subjects.end());
  for (const int number : numbers) *response.add_records() = chronicle[number];
  for (const v1::SplitRow& row : chronicle.splits()) {
    if (numbers.contains(row.whole())) *response.add_splits() = row;
  }
  return response;
}

v1::LineageResponse Everything(const Chronicle& chronicle) {
  v1::LineageResponse response;
  response.mutable_records()->Assign(chronicle.records().begin(), chronicle.records().end());
  response.mutable_splits()->Assign(chronicle.splits().begin(), chronicle.splits().end());
  return response;
}

}  // namespace

absl::StatusOr<v1::LineageResponse> TraceLineage(const internal::Recipe& recipe,
                                                 const v1::LineageRequest& request,
                                                 const Evaluator::Progress& progress) {
  const int id = request.id();
  const bool by_name = !request.name().empty();
  if (id != 0 && by_name) return Refusal("name", "give either id or name");
  std::string name(absl::StripAsciiWhitespace(request.name()));

  ASSIGN_OR_RETURN(kernel::Survey empty, kernel::Survey::Of(kernel::Part()));
  Chronicle chronicle(std::move(empty));
  std::vector<Sighting> sightings;
  const Observer observer = [&](const std::string& feature, const kernel::Survey& survey,
                                const naming::Lineage& lineage, const naming::Pipeline& pipeline) {
    RETURN_IF_ERROR(chronicle.Advance(feature, survey, lineage, pipeline));
    if (by_name) sightings.push_back(Sight(name, chronicle, survey.complex(), lineage, pipeline));
    return absl::OkStatus();
  };
  ASSIGN_OR_RETURN(const Regenerated part, Regenerate(recipe, {}, progress, observer));
  progress("");
  ASSIGN_OR_RETURN(const Catalog catalog, Catalog::Decode(Publish(part).snapshot()));
  for (int i = 1; i <= catalog.size(); ++i) chronicle.Settle(catalog.Entity(i));

  if (id == 0 && !by_name) return Everything(chronicle);
  if (id < 0 || id > catalog.size()) {
    return Refusal("id", "there is no entity ", id, " among this revision's ", catalog.size());
  }
  v1::LineageResponse response =
      Excerpt(chronicle, by_name ? SubjectsOf(name, chronicle, sightings)
                                 : Numbers{chronicle.NumberOf(EntityIdOf(id))});
  *response.mutable_resolution() = catalog.Resolve(by_name ? name : catalog.Entity(id).name());
  return response;
}

}  // namespace toponym::modeling
