#include "modeling/sets.h"

#include <set>
#include <span>
#include <utility>
#include <vector>

#include "modeling/errors.h"
#include "modeling/part_directory.h"
#include "naming/counterparts.h"
#include "naming/loss.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"
#include "proto/json/text.h"

namespace toponym::modeling {
namespace {

using naming::EntityId;
using naming::Kind;
using Status = naming::Resolution::Status;

// A set is whole however many pieces it was made from. Only doubt and loss carry over.
SetResolution AsSet(SetResolution set, const std::string& if_empty) {
  if (set.status == Status::kDeleted || set.status == Status::kUnknown) return set;
  naming::SortUnique(set.entities);
  set.came_apart = false;
  if (set.entities.empty()) {
    set.status = Status::kDeleted;
    set.reason = if_empty;
  } else if (set.status != Status::kAmbiguous) {
    set.status = Status::kFound;
    set.reason = absl::StrCat("the set holds ", set.entities.size());
  }
  return set;
}

const std::string& KnownAs(const std::string& feature, const naming::Lineage& lineage) {
  const auto renamed = lineage.known_as.find(feature);
  return renamed == lineage.known_as.end() ? feature : renamed->second;
}

SetResolution NoFeature(const std::string& feature) {
  return {{.reason = absl::StrCat("this part has no feature ", naming::Quote(feature))}};
}

// With `instances`, the copies of those faces in each of them.
SetResolution FacesOf(const std::string& feature, const naming::Resolver& resolver,
                      std::span<const naming::Instance> instances = {}) {
  const std::string& id = KnownAs(feature, resolver.lineage());
  if (!resolver.lineage().features.contains(id)) return NoFeature(feature);
  const naming::Complex& complex = resolver.complex();
  // Taken back to the first of them, the keys of a pattern's own copies fall together.
  std::set<std::string> keys;
  for (const naming::Carrier& carrier : complex.carriers()) {
    if (naming::FeatureOf(carrier.key) != id) continue;
    keys.insert(instances.empty()
                    ? carrier.key
                    : KeyIn(instances.front(), carrier.key, resolver.lineage()).value_or(""));
  }
  keys.erase("");
  SetResolution set{{.status = Status::kFound}};
  const auto add = [&](const std::string& key) {
    for (const naming::CarrierId carrier : complex.Find(key)) {
      const std::span<const EntityId> faces = complex.On(carrier, Kind::kFace);
      set.entities.insert(set.entities.end(), faces.begin(), faces.end());
    }
  };
  for (const std::string& key : keys) {
    add(key);
    for (const auto& instance : instances)
      add(KeyIn(instance, key, resolver.lineage()).value_or(key));
  }
  return AsSet(std::move(set), absl::StrCat("no face of ", naming::Quote(feature), " is ",
                                            instances.empty() ? "on the part" : "there"));
}

// Instances that have nothing like it are passed over.
SetResolution InEach(std::span<const naming::Instance> instances, const naming::Name& name,
                     const naming::Resolver& resolver) {
  SetResolution set{{.status = Status::kFound}};
  std::string loss;
  for (const naming::Instance& instance : instances) {
    const naming::Resolution one = ResolveIn(instance, name, resolver);
    set.entities.insert(set.entities.end(), one.entities.begin(), one.entities.end());
    set.rests_on_match |= one.rests_on_match;
    if (one.status == Status::kDeleted && loss.empty()) loss = one.reason;
    if (one.status == Status::kUnknown) return {one};
    if (one.status == Status::kAmbiguous) {
      set.status = one.status;
      set.reason = one.reason;
    }
  }
  return AsSet(std::move(set), loss);
}

const std::string& PatternOf(const v1::Reference& reference) {
  return reference.last_instance().empty() ? reference.all_instances() : reference.last_instance();
}

SetResolution InInstances(const v1::Reference& reference, const naming::Resolver& resolver) {
  const naming::Lineage& lineage = resolver.lineage();
  const std::string& id = KnownAs(PatternOf(reference), lineage);
  const auto fate = lineage.features.find(id);
  if (fate == lineage.features.end()) return NoFeature(PatternOf(reference));
  if (fate->second != naming::Lineage::Fate::kBuilt) {
    return {
        {.status = Status::kDeleted, .reason = WhyNotBuilt(PatternOf(reference), fate->second)}};
  }
  const auto pattern = lineage.patterns.find(id);
  if (pattern == lineage.patterns.end()) {
    return {{.reason = naming::Quote(PatternOf(reference)) + " is no pattern"}};
  }
  const bool only_last = !reference.last_instance().empty();
  const std::vector<naming::Instance> instances =
      only_last ? std::vector<naming::Instance>{{id, pattern->second.counts}}
                : naming::InstancesOf(id, pattern->second.counts);
  if (!reference.faces_of().empty()) return FacesOf(reference.faces_of(), resolver, instances);
  const absl::StatusOr<naming::Name> name = naming::ParseName(reference.name());
  if (!name.ok()) return {resolver.Resolve(reference.name())};
  if (only_last) return {ResolveIn(instances.front(), *name, resolver)};
  return InEach(instances, *name, resolver);
}

SetResolution EdgesOf(SetResolution set, const naming::Complex& complex) {
  for (const EntityId face : std::exchange(set.entities, {})) {
    set.entities.insert(set.entities.end(), complex[face].edges.begin(), complex[face].edges.end());
  }
  return AsSet(std::move(set), "the face has no edge");
}

SetResolution Members(const v1::Reference& reference, const naming::Resolver& resolver) {
  if (!PatternOf(reference).empty()) return InInstances(reference, resolver);
  if (reference.has_edges_of())
    return EdgesOf(ResolveSet(reference.edges_of(), resolver), resolver.complex());
  if (!reference.faces_of().empty()) return FacesOf(reference.faces_of(), resolver);
  if (!reference.has_pieces_of()) return {resolver.Resolve(reference.name())};
  SetResolution inner = ResolveSet(reference.pieces_of(), resolver);
  const absl::StatusOr<naming::Name> name = naming::ParseName(reference.pieces_of().name());
  if (!name.ok() || inner.too_many) return inner;
  return AsSet({resolver.ResolveWhole(*name)}, "");
}

absl::Status CheckAsked(const v1::Reference& reference, std::optional<Kind> wanted,
                        const std::string& path) {
  if (!reference.at().empty()) return Refusal(path + ".at", "a pick is for EntityToName");
  RETURN_IF_ERROR(CheckReference(reference, wanted, path));
  if (reference.has_edges_of())
    return CheckAsked(reference.edges_of(), Kind::kFace, path + ".edgesOf");
  if (reference.has_pieces_of())
    return CheckAsked(reference.pieces_of(), wanted, path + ".piecesOf");
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckReference(const v1::Reference& reference, std::optional<Kind> wanted,
                            const std::string& path) {
  const bool has_name = !reference.name().empty(), has_feature = !reference.faces_of().empty();
  if (int{has_name} + int{!reference.at().empty()} + int{reference.has_edges_of()} +
          int{has_feature} + int{reference.has_pieces_of()} !=
      1) {
    return Refusal(path, "give one of name, at, edgesOf, facesOf and piecesOf");
  }
  if (!reference.last_instance().empty() && !reference.all_instances().empty()) {
    return Refusal(path, "give at most one of lastInstance and allInstances");
  }
  if (!PatternOf(reference).empty() && (reference.has_edges_of() || reference.has_pieces_of())) {
    return Refusal(path, "lastInstance and allInstances go with name, at or facesOf");
  }
  if (!PatternOf(reference.pieces_of()).empty()) {
    return Refusal(path + ".piecesOf", "it takes neither lastInstance nor allInstances");
  }
  std::optional<Kind> kind = wanted;
  if (reference.has_edges_of()) kind = Kind::kEdge;
  if (has_feature) kind = Kind::kFace;
  if (has_name) {
    const absl::StatusOr<naming::Name> name = naming::ParseName(reference.name());
    if (!name.ok()) {
      return Refusal(path + ".name", json::Excerpt(reference.name()),
                     " is no name: ", name.status().message());
    }
    kind = name->kind;
  }
  if (!wanted || kind == wanted) return absl::OkStatus();
  return Refusal(path, json::Shorten(Describe(reference)), " is no ", Format(*wanted));
}

SetResolution ResolveSet(const v1::Reference& reference, const naming::Resolver& resolver) {
  SetResolution set = Members(reference, resolver);
  if (reference.exactly_one() && set.entities.size() > 1 && !set.too_many) {
    set.too_many = true;
    set.status = Status::kAmbiguous;
    set.reason = absl::StrCat("exactly one is demanded, and ", set.reason);
  }
  return set;
}

std::string Describe(const v1::Reference& reference) {
  if (reference.has_edges_of()) return "the edges of " + Describe(reference.edges_of());
  if (reference.has_pieces_of()) return "the pieces of " + Describe(reference.pieces_of());
  std::string text = reference.at().empty() ? reference.name() : "a pick";
  if (!reference.faces_of().empty()) text = "the faces of " + naming::Quote(reference.faces_of());
  if (PatternOf(reference).empty()) return text;
  return absl::StrCat(
      text, reference.last_instance().empty() ? " in all instances" : " in the last instance",
      " of ", naming::Quote(PatternOf(reference)));
}

absl::StatusOr<v1::Resolution> ResolveSet(const v1::Reference& reference, const Catalog& catalog,
                                          const std::string& path) {
  if (catalog.part() == nullptr) return Refusal(path, "an arrangement has no sets");
  RETURN_IF_ERROR(CheckAsked(reference, std::nullopt, path));
  v1::Resolution resolution =
      ToApi(ResolveSet(reference, ResolverOf(*catalog.part())), *catalog.part(), reference.name());
  resolution.set_name(Describe(reference));
  return resolution;
}

}  // namespace toponym::modeling
