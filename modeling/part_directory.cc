#include "modeling/part_directory.h"

#include <array>
#include <utility>

#include "modeling/api_types.h"
#include "modeling/errors.h"
#include "modeling/snapshot.h"
#include "naming/family.h"
#include "naming/ranges.h"
#include "naming/resolver.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using naming::EntityId;
using Status = naming::Resolution::Status;

void Put(naming::Vec3 v, google::protobuf::RepeatedField<double>& out) {
  out.Reserve(3);
  for (const double coordinate : {v.x, v.y, v.z}) out.Add(coordinate + 0.0);  // No "-0".
}

// Its directions are those of the name by which it was asked for, or if that is null of its own.
void Describe(const Snapshot& snapshot, EntityId id, const naming::Name* asked_as,
              v1::Entity& out) {
  const naming::Entity& entity = snapshot.complex[id];
  out.set_id(ToApi(id));
  out.set_kind(ToApi(entity.kind));
  out.set_name(snapshot.names[Index(id)]);
  out.set_geometry(ToApi(entity.geometry));
  out.set_measure(entity.measure);
  Put(entity.centroid, *out.mutable_centroid());
  Put(entity.point, *out.mutable_point());
  for (const naming::Use& use : entity.uses) out.add_faces(ToApi(use.face));
  const bool is_flat = entity.geometry == naming::Geometry::kPlane;
  const bool has_axis =
      entity.geometry == naming::Geometry::kLine || entity.geometry == naming::Geometry::kCircle;
  if (!is_flat && !has_axis) return;
  const naming::Name own =
      asked_as ? naming::Name() : naming::ParseName(out.name()).value_or(naming::Name());
  const naming::Name& name = asked_as ? *asked_as : own;
  if (name.sides.empty()) return;
  const naming::Resolver resolver = ResolverOf(snapshot);
  const naming::Vec3 direction = is_flat ? entity.direction : resolver.DirectionOf(name, id);
  if (Norm(direction) > 0) Put(direction, *out.mutable_direction());
  if (is_flat) Put(resolver.XDirectionOf(name, id), *out.mutable_x_direction());
}

v1::Resolution Describe(naming::Resolution resolution, const Snapshot& snapshot,
                        std::string_view text, const absl::StatusOr<naming::Name>& name) {
  constexpr std::array kStatuses = {v1::Resolution::FOUND,     v1::Resolution::SPLIT,
                                    v1::Resolution::MERGED,    v1::Resolution::DELETED,
                                    v1::Resolution::AMBIGUOUS, v1::Resolution::UNKNOWN};
  v1::Resolution out;
  out.set_status(kStatuses[static_cast<int>(resolution.status)]);
  for (const EntityId id : resolution.entities) {
    Describe(snapshot, id, name.ok() ? &*name : nullptr, *out.add_entities());
  }
  out.set_message(std::move(resolution.reason));
  out.set_rests_on_match(resolution.rests_on_match);
  out.set_name(std::string{text});
  return out;
}

absl::StatusOr<naming::Family> FamilyOf(const v1::Family& family, const Snapshot& example) {
  naming::Family result{.names = example.names,
                        .exact = family.exact() || family.essential().empty()};
  for (int i = 0; i < family.essential_size(); ++i) {
    const naming::Resolution resolution = ResolverOf(example).Resolve(family.essential(i));
    if (resolution.status != Status::kFound) {
      return Refusal(absl::StrCat("family.essential[", i, "]"),
                     "it is not one entity of the example: ", resolution.reason);
    }
    result.essential.push_back(resolution.entities.front());
  }
  for (int i = 0; family.essential().empty() && i < example.complex.size(); ++i) {
    result.essential.push_back(EntityId{i});
  }
  naming::SortUnique(result.essential);
  return result;
}

v1::Resolution& AddDefect(Status status, v1::ClassifyResponse& response) {
  switch (status) {
    case Status::kSplit:
      return *response.add_split();
    case Status::kMerged:
      return *response.add_merged();
    case Status::kAmbiguous:
      return *response.add_ambiguous();
    default:
      return *response.add_missing();
  }
}

}  // namespace

naming::Resolver ResolverOf(const Snapshot& snapshot) {
  return {StandardPipeline(), snapshot.complex, snapshot.lineage};
}

v1::Resolution ToApi(const naming::Resolution& resolution, const Snapshot& snapshot,
                     std::string_view name) {
  return Describe(resolution, snapshot, name, naming::ParseName(name));
}

absl::StatusOr<std::shared_ptr<const Directory>> PartDirectory::Decode(std::string_view snapshot) {
  ASSIGN_OR_RETURN(Snapshot decoded, DecodeSnapshot(snapshot));
  return std::make_shared<PartDirectory>(std::move(decoded));
}

int PartDirectory::size() const { return snapshot_.complex.size(); }

v1::Entity PartDirectory::Entity(int id) const {
  v1::Entity entity;
  Describe(snapshot_, EntityIdOf(id), nullptr, entity);
  return entity;
}

v1::Resolution PartDirectory::Resolve(std::string_view name) const {
  const naming::Resolver resolver = ResolverOf(snapshot_);
  const absl::StatusOr<naming::Name> parsed = naming::ParseName(name);
  return Describe(parsed.ok() ? resolver.Resolve(*parsed) : resolver.Resolve(name), snapshot_, name,
                  parsed);
}

absl::StatusOr<v1::ClassifyResponse> PartDirectory::Classify(const v1::Family& family,
                                                             const Directory& candidate) const {
  if (candidate.part() == nullptr) return Refusal("candidate", "it is an arrangement, not a part");
  ASSIGN_OR_RETURN(const naming::Family spanned, FamilyOf(family, snapshot_));
  const Snapshot& other = *candidate.part();
  const naming::Membership membership = naming::Classify(spanned, other.complex, ResolverOf(other));
  v1::ClassifyResponse response;
  response.set_member(membership.IsMember());
  for (const auto& [essential, resolution] : membership.defects) {
    AddDefect(resolution.status, response) =
        ToApi(resolution, other, snapshot_.names[Index(essential)]);
  }
  for (const EntityId id : membership.surplus)
    *response.add_surplus() = candidate.Entity(ToApi(id));
  return response;
}

}  // namespace toponym::modeling
