#include "modeling/references.h"

#include <algorithm>
#include <utility>

#include "modeling/errors.h"
#include "modeling/sets.h"
#include "naming/orientation.h"
#include "naming/ranges.h"
#include "naming/resolver.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using naming::EntityId;
using naming::Resolution;
using naming::Vec3;

// Fails if the entity is gone, or if there are more than were demanded.
absl::StatusOr<Resolution> Resolve(const v1::Reference& reference, const std::string& path,
                                   Workbench& bench) {
  ASSIGN_OR_RETURN(const kernel::Survey survey, bench.Survey());
  SetResolution set =
      ResolveSet(reference, naming::Resolver(bench.pipeline(), survey.complex(), bench.lineage()));
  if (set.entities.empty()) {
    return Failure(path, ": ", Describe(reference), " is gone: ", set.reason,
                   ". Pick again, or undo the edit.");
  }
  if (set.too_many) return Failure(path, ": ", Describe(reference), ": ", set.reason);
  return set;
}

std::string Subject(const v1::Reference& reference, const std::string& path) {
  return absl::StrCat(path, ": ", Describe(reference));
}

// Keeps the first entity and those that agree with it.
absl::StatusOr<Resolution> Agreeing(const v1::Reference& reference, const std::string& path,
                                    Workbench& bench, const Agree& agree) {
  ASSIGN_OR_RETURN(Resolution resolution, Resolve(reference, path, bench));
  const EntityId first = resolution.entities.front();
  const auto differs = [&](EntityId other) {
    return other != first && !(agree && agree(first, other));
  };
  if (std::erase_if(resolution.entities, differs) == 0) return resolution;
  const std::string subject = Subject(reference, path);
  if (!resolution.came_apart) return Failure(subject, " gives no one answer: ", resolution.reason);
  bench.Warn(subject + " has come apart, and its first piece is used");
  return resolution;
}

void WarnIfAmbiguous(const Resolution& resolution, const std::string& subject, Workbench& bench) {
  if (resolution.status != Resolution::Status::kAmbiguous) return;
  bench.Warn(absl::StrCat(subject, " is ambiguous: ", resolution.reason));
}

naming::Name OrientingName(const v1::Reference& reference, EntityId edge,
                           const naming::Resolver& resolver, const Workbench& bench) {
  const absl::StatusOr<naming::Name> name = naming::ParseName(
      reference.has_pieces_of() ? reference.pieces_of().name() : reference.name());
  if (name.ok() && resolver.SenseOf(*name, edge) != 0) return *name;
  // A set, or an instance of a pattern, leads to edges that the reference does not name.
  return bench.pipeline().NameOf(resolver.complex(), edge);
}

}  // namespace

Vec3 ToVec3(const Scalars& coordinates) {
  return {coordinates[0].number_value(), coordinates[1].number_value(),
          coordinates[2].number_value()};
}

absl::StatusOr<EntityId> ResolveOne(const v1::Reference& reference, const std::string& path,
                                    Workbench& bench, const Agree& agree) {
  ASSIGN_OR_RETURN(const Resolution resolution, Agreeing(reference, path, bench, agree));
  // A lone candidate agrees with itself, and may still be another entity.
  if (resolution.entities.size() == 1) WarnIfAmbiguous(resolution, Subject(reference, path), bench);
  return resolution.entities.front();
}

absl::StatusOr<std::vector<EntityId>> ResolveAlike(const v1::Reference& reference,
                                                   const std::string& path, Workbench& bench,
                                                   const Agree& agree) {
  ASSIGN_OR_RETURN(Resolution resolution, Agreeing(reference, path, bench, agree));
  WarnIfAmbiguous(resolution, Subject(reference, path), bench);
  return std::move(resolution.entities);
}

absl::StatusOr<std::vector<EntityId>> ResolveAll(const v1::Reference& reference,
                                                 const std::string& path, Workbench& bench) {
  ASSIGN_OR_RETURN(Resolution resolution, Resolve(reference, path, bench));
  if (resolution.status == Resolution::Status::kAmbiguous) {
    bench.Warn(absl::StrCat(Subject(reference, path),
                            " is ambiguous, and every candidate is taken: ", resolution.reason));
  }
  return std::move(resolution.entities);
}

absl::StatusOr<std::vector<EntityId>> ResolveAll(const References& references,
                                                 const std::string& path, Workbench& bench) {
  std::vector<EntityId> all;
  for (int i = 0; i < references.size(); ++i) {
    ASSIGN_OR_RETURN(const std::vector<EntityId> some,
                     ResolveAll(references[i], absl::StrCat(path, "[", i, "]"), bench));
    for (const EntityId entity : some) naming::AddOnce(all, entity);
  }
  return all;
}

absl::StatusOr<std::vector<EntityId>> ResolveCreases(const References& references,
                                                     Workbench& bench) {
  ASSIGN_OR_RETURN(const kernel::Survey survey, bench.Survey());
  std::vector<EntityId> edges;
  for (int i = 0; i < references.size(); ++i) {
    const std::string path = absl::StrCat("edges[", i, "]");
    ASSIGN_OR_RETURN(const std::vector<EntityId> some, ResolveAll(references[i], path, bench));
    for (const EntityId edge : some) {
      if (!IsSmooth(survey.complex()[edge])) {
        edges.push_back(edge);
      } else if (!references[i].has_edges_of()) {
        return Failure(Subject(references[i], path), " is smooth already");
      }
    }
  }
  if (edges.empty()) return Failure("all its edges are smooth already");
  naming::SortUnique(edges);
  return edges;
}

Vec3 DirectionOf(const v1::Reference& reference, EntityId edge, const naming::Complex& complex,
                 const Workbench& bench) {
  const naming::Resolver resolver(bench.pipeline(), complex, bench.lineage());
  return resolver.DirectionOf(OrientingName(reference, edge, resolver, bench), edge);
}

int SenseOf(const v1::Reference& reference, EntityId edge, const naming::Complex& complex,
            const Workbench& bench) {
  const naming::Resolver resolver(bench.pipeline(), complex, bench.lineage());
  return resolver.SenseOf(OrientingName(reference, edge, resolver, bench), edge);
}

}  // namespace toponym::modeling
