#include "modeling/snapshot.h"

#include <algorithm>

#include "naming/status_macros.h"
#include "toponym/internal/snapshot.pb.h"

namespace toponym::modeling {
namespace {

using naming::CarrierId;
using naming::EntityId;
using naming::Vec3;
using Stored = internal::Snapshot;
using Doubles = google::protobuf::RepeatedField<double>;
using Integers = google::protobuf::RepeatedField<std::int32_t>;

// Raise it with any change to what is stored, or to what naming makes of it.
constexpr int kSnapshotVersion = 1;

void Put(std::initializer_list<Vec3> vectors, Doubles& out) {
  for (const Vec3 v : vectors) {
    for (const double coordinate : {v.x, v.y, v.z}) out.Add(coordinate);
  }
}

// At least `least` of them, so that damage cannot lead out of bounds.
std::vector<Vec3> Vectors(const Doubles& in, size_t least = 0) {
  std::vector<Vec3> vectors;
  for (int i = 0; i + 2 < in.size(); i += 3) vectors.push_back({in[i], in[i + 1], in[i + 2]});
  vectors.resize(std::max(vectors.size(), least));
  return vectors;
}

void Put(const std::vector<CarrierId>& ids, Integers& out) {
  for (const CarrierId id : ids) out.Add(Index(id));
}

std::vector<CarrierId> CarrierIds(const Integers& in) {
  std::vector<CarrierId> ids;
  for (const int id : in) ids.push_back(CarrierId{id});
  return ids;
}

void Put(const naming::Carrier& carrier, Stored::Carrier& out) {
  out.set_key(carrier.key);
  out.mutable_aliases()->Assign(carrier.aliases.begin(), carrier.aliases.end());
  out.mutable_doubtful()->Assign(carrier.doubtful.begin(), carrier.doubtful.end());
  out.set_rank(carrier.rank);
  out.set_surface(static_cast<int>(carrier.surface));
  out.set_motion(static_cast<int>(carrier.sweep.motion));
  Put({carrier.sweep.origin, carrier.sweep.direction, carrier.sweep.start, carrier.x_direction,
       carrier.middle, carrier.normal},
      *out.mutable_vectors());
  out.set_body(carrier.body);
  out.mutable_replaces()->Assign(carrier.replaces.begin(), carrier.replaces.end());
  out.set_mirrored(carrier.mirrored);
  out.set_subtracted(carrier.subtracted);
  out.set_one_of_several(carrier.one_of_several);
  out.set_fixed(carrier.fixed);
  out.set_matched(carrier.matched);
}

naming::Carrier Get(const Stored::Carrier& in) {
  const std::vector<Vec3> v = Vectors(in.vectors(), 6);
  return {.key = in.key(),
          .aliases = {in.aliases().begin(), in.aliases().end()},
          .doubtful = {in.doubtful().begin(), in.doubtful().end()},
          .rank = in.rank(),
          .surface = static_cast<naming::Geometry>(in.surface()),
          .sweep = {static_cast<naming::Sweep::Motion>(in.motion()), v[0], v[1], v[2]},
          .x_direction = v[3],
          .middle = v[4],
          .normal = v[5],
          .body = in.body(),
          .replaces = {in.replaces().begin(), in.replaces().end()},
          .mirrored = in.mirrored(),
          .subtracted = in.subtracted(),
          .one_of_several = in.one_of_several(),
          .fixed = in.fixed(),
          .matched = in.matched()};
}

void Put(const naming::Entity& entity, Stored::Entity& out) {
  out.set_kind(static_cast<int>(entity.kind));
  out.set_geometry(static_cast<int>(entity.geometry));
  out.set_measure(entity.measure);
  Put({entity.centroid, entity.point, entity.direction}, *out.mutable_vectors());
  for (const auto& [point, tangent] : entity.samples) Put({point, tangent}, *out.mutable_vectors());
  Put(entity.carriers, *out.mutable_carriers());
  if (entity.ends) {
    for (const EntityId end : *entity.ends) out.add_ends(Index(end));
  }
  if (entity.kind == naming::Kind::kVertex) return;  // Its uses are derived.
  for (const naming::Use& use : entity.uses) {
    Stored::Use& stored = *out.add_uses();
    stored.set_face(Index(use.face));
    Put(use.carriers, *stored.mutable_carriers());
    stored.set_forward(use.forward);
    for (const Vec3 normal : use.normals) Put({normal}, *stored.mutable_normals());
  }
}

naming::Entity Get(const Stored::Entity& in) {
  const std::vector<Vec3> vectors = Vectors(in.vectors(), 3);
  naming::Entity entity{.kind = static_cast<naming::Kind>(in.kind()),
                        .geometry = static_cast<naming::Geometry>(in.geometry()),
                        .measure = in.measure(),
                        .centroid = vectors[0],
                        .point = vectors[1],
                        .direction = vectors[2],
                        .carriers = CarrierIds(in.carriers())};
  for (size_t i = 3; i + 1 < vectors.size(); i += 2) {
    entity.samples.push_back({vectors[i], vectors[i + 1]});
  }
  for (const Stored::Use& use : in.uses()) {
    entity.uses.push_back(
        {EntityId{use.face()}, CarrierIds(use.carriers()), use.forward(), Vectors(use.normals())});
  }
  if (in.ends_size() == 2) entity.ends = {EntityId{in.ends(0)}, EntityId{in.ends(1)}};
  return entity;
}

void Put(const naming::Guidance& guidance, Stored& out) {
  for (const auto& [id, origin, normal] : guidance.separators) {
    Stored::Separator& separator = *out.add_separators();
    separator.set_id(id);
    Put({origin, normal}, *separator.mutable_vectors());
  }
  for (const auto& [entity, name, value] : guidance.attributes) {
    Stored::Attribute& attribute = *out.add_attributes();
    attribute.set_entity(Index(entity));
    attribute.set_name(name);
    attribute.set_value(value);
  }
}

naming::Guidance GuidanceOf(const Stored& in) {
  naming::Guidance guidance;
  for (const Stored::Separator& separator : in.separators()) {
    const std::vector<Vec3> vectors = Vectors(separator.vectors(), 2);
    guidance.separators.push_back({separator.id(), vectors[0], vectors[1]});
  }
  for (const Stored::Attribute& attribute : in.attributes()) {
    guidance.attributes.push_back(
        {EntityId{attribute.entity()}, attribute.name(), attribute.value()});
  }
  return guidance;
}

absl::StatusOr<Snapshot> Get(const Stored& in) {
  Snapshot snapshot;
  std::vector<naming::Carrier> carriers;
  std::vector<naming::Entity> entities;
  for (const Stored::Carrier& carrier : in.carriers()) carriers.push_back(Get(carrier));
  for (const Stored::Entity& entity : in.entities()) {
    entities.push_back(Get(entity));
    snapshot.names.push_back(entity.name());
  }
  ASSIGN_OR_RETURN(naming::Complex complex,
                   naming::Complex::Create(std::move(carriers), std::move(entities)));
  snapshot.complex = std::move(complex).With(GuidanceOf(in));
  for (const Stored::Fate& fate : in.fates()) {
    snapshot.lineage.features[fate.feature()] = static_cast<naming::Lineage::Fate>(fate.fate());
  }
  for (const auto& [id, known_as] : in.known_as()) snapshot.lineage.known_as[id] = known_as;
  snapshot.lineage.renamed = {in.renamed().begin(), in.renamed().end()};
  snapshot.file_tags = {in.file_tags().begin(), in.file_tags().end()};
  snapshot.lineage.roles = {in.roles().begin(), in.roles().end()};
  for (const Stored::Consumption& consumed : in.consumed()) {
    ASSIGN_OR_RETURN(naming::Name name, naming::ParseName(consumed.name()));
    snapshot.lineage.consumed.push_back({std::move(name), consumed.feature()});
  }
  for (const Stored::Pattern& pattern : in.patterns()) {
    snapshot.lineage.patterns[pattern.id()] = {
        {pattern.counts().begin(), pattern.counts().end()},
        {pattern.features().begin(), pattern.features().end()},
        pattern.reflects()};
  }
  return snapshot;
}

}  // namespace

const naming::Pipeline& StandardPipeline() {
  static const naming::Pipeline kPipeline = naming::Pipeline::Standard();
  return kPipeline;
}

std::string EncodeSnapshot(const naming::Complex& complex, const naming::Lineage& lineage,
                           const std::vector<std::string>& names,
                           const std::map<std::string, std::string>& file_tags) {
  Stored out;
  out.set_version(kSnapshotVersion);
  for (const naming::Carrier& carrier : complex.carriers()) Put(carrier, *out.add_carriers());
  for (int i = 0; i < complex.size(); ++i) {
    Stored::Entity& entity = *out.add_entities();
    Put(complex[EntityId{i}], entity);
    entity.set_name(names[i]);
  }
  Put(complex.guidance(), out);
  for (const auto& [feature, fate] : lineage.features) {
    Stored::Fate& stored = *out.add_fates();
    stored.set_feature(feature);
    stored.set_fate(static_cast<int>(fate));
  }
  for (const auto& [id, known_as] : lineage.known_as) (*out.mutable_known_as())[id] = known_as;
  out.mutable_renamed()->insert(lineage.renamed.begin(), lineage.renamed.end());
  out.mutable_file_tags()->insert(file_tags.begin(), file_tags.end());
  out.mutable_roles()->Assign(lineage.roles.begin(), lineage.roles.end());
  for (const auto& [name, feature] : lineage.consumed) {
    Stored::Consumption& stored = *out.add_consumed();
    stored.set_name(Format(name));
    stored.set_feature(feature);
  }
  for (const auto& [id, pattern] : lineage.patterns) {
    Stored::Pattern& stored = *out.add_patterns();
    stored.set_id(id);
    stored.mutable_counts()->Assign(pattern.counts.begin(), pattern.counts.end());
    stored.mutable_features()->Assign(pattern.features.begin(), pattern.features.end());
    stored.set_reflects(pattern.reflects);
  }
  return out.SerializeAsString();
}

absl::StatusOr<Snapshot> DecodeSnapshot(std::string_view bytes) {
  Stored in;
  if (in.ParseFromArray(bytes.data(), static_cast<int>(bytes.size())) &&
      in.version() == kSnapshotVersion) {
    if (absl::StatusOr<Snapshot> snapshot = Get(in); snapshot.ok()) return snapshot;
  }
  return absl::DataLossError("the snapshot is damaged, or of another version");
}

}  // namespace toponym::modeling
