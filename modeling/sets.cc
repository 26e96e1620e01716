#include "modeling/sets.h"

#include "modeling/errors.h"
#include "modeling/part_directory.h"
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

SetResolution FacesOf(const std::string& feature, const naming::Resolver& resolver) {
  const naming::Lineage& lineage = resolver.lineage();
  const auto renamed = lineage.known_as.find(feature);
  const std::string& id = renamed == lineage.known_as.end() ? feature : renamed->second;
  SetResolution set;
  if (!lineage.features.contains(id)) {
    set.reason = absl::StrCat("this part has no feature ", naming::Quote(feature));
    return set;
  }
  set.status = Status::kFound;
  const naming::Complex& complex = resolver.complex();
  const std::string prefix = naming::EscapeId(id) + ".";
  for (int i = 0; i < std::ssize(complex.carriers()); ++i) {
    if (!complex.carriers()[i].key.starts_with(prefix)) continue;
    const std::span<const EntityId> faces = complex.On(naming::CarrierId{i}, Kind::kFace);
    set.entities.insert(set.entities.end(), faces.begin(), faces.end());
  }
  return AsSet(std::move(set),
               absl::StrCat("no face of ", naming::Quote(feature), " is on the part"));
}

SetResolution EdgesOf(SetResolution set, const naming::Complex& complex) {
  for (const EntityId face : std::exchange(set.entities, {})) {
    set.entities.insert(set.entities.end(), complex[face].edges.begin(), complex[face].edges.end());
  }
  return AsSet(std::move(set), "the face has no edge");
}

SetResolution Members(const v1::Reference& reference, const naming::Resolver& resolver) {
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
  if (!reference.faces_of().empty()) return "the faces of " + naming::Quote(reference.faces_of());
  return reference.at().empty() ? reference.name() : "a pick";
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
