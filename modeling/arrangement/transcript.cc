#include "modeling/arrangement/transcript.h"

#include <utility>
#include <vector>

namespace toponym::modeling {
namespace {

namespace generic = naming::generic;
using Spelt = v1::Arrangement::Complex;

int Read(Spelt::Sign sign) { return int{sign == Spelt::PLUS} - int{sign == Spelt::MINUS}; }

Spelt::Sign Write(int sign) {
  if (sign == 0) return Spelt::SIGN_UNSPECIFIED;
  return sign > 0 ? Spelt::PLUS : Spelt::MINUS;
}

void Write(naming::Vec3 v, google::protobuf::RepeatedField<double>& out) {
  for (const double coordinate : {v.x, v.y, v.z}) out.Add(coordinate + 0.0);  // No "-0".
}

generic::Entity Read(const Spelt::Element& in) {
  generic::Entity entity{.dimension = DimensionOf(in.kind()),
                         .carriers = {in.carriers().begin(), in.carriers().end()},
                         .active = in.role() <= Spelt::Element::ACTIVE,
                         .essential = in.role() <= Spelt::Element::ESSENTIAL,
                         .unbounded = in.unbounded(),
                         .handedness = Read(in.handedness()),
                         .attributes = {in.attributes().begin(), in.attributes().end()},
                         .geometry = static_cast<naming::Geometry>(in.geometry()),
                         .measure = in.measure(),
                         .centroid = Padded(in.centroid()),
                         .point = Padded(in.point())};
  for (const Spelt::Bound& bound : in.boundary()) {
    entity.boundary.push_back({std::max(bound.entity(), 0) - 1, Read(bound.sense())});
  }
  for (const Spelt::Tangency& pair : in.tangencies()) {
    entity.tangencies.push_back({pair.first(), pair.second()});
  }
  for (const auto& [separator, sign] : in.sides()) entity.sides[separator] = Read(sign);
  for (const Spelt::Place& place : in.places()) {
    entity.places.push_back({place.carrier(), {}, {place.marks().begin(), place.marks().end()}});
    if (place.span_size() == 2) entity.places.back().span = {place.span(0), place.span(1)};
  }
  return entity;
}

void Write(const generic::Entity& entity, Spelt::Element& out) {
  out.set_kind(KindOfDimension(entity.dimension));
  out.mutable_carriers()->Assign(entity.carriers.begin(), entity.carriers.end());
  for (const auto [other, sense] : entity.boundary) {
    Spelt::Bound& bound = *out.add_boundary();
    bound.set_entity(other + 1);
    bound.set_sense(Write(sense));
  }
  if (!entity.active) {
    out.set_role(entity.essential ? Spelt::Element::ESSENTIAL : Spelt::Element::AUXILIARY);
  }
  out.set_unbounded(entity.unbounded);
  out.set_handedness(Write(entity.handedness));
  for (const auto& [first, second] : entity.tangencies) {
    Spelt::Tangency& pair = *out.add_tangencies();
    pair.set_first(first);
    pair.set_second(second);
  }
  out.mutable_attributes()->insert(entity.attributes.begin(), entity.attributes.end());
  for (const auto& [separator, sign] : entity.sides)
    (*out.mutable_sides())[separator] = Write(sign);
  for (const auto& [carrier, span, marks] : entity.places) {
    Spelt::Place& place = *out.add_places();
    place.set_carrier(carrier);
    if (span) place.mutable_span()->Assign(span->begin(), span->end());
    place.mutable_marks()->Assign(marks.begin(), marks.end());
  }
  out.set_geometry(static_cast<v1::Entity::Geometry>(entity.geometry));
  out.set_measure(entity.measure);
  Write(entity.centroid, *out.mutable_centroid());
  Write(entity.point, *out.mutable_point());
}

}  // namespace

naming::Vec3 Padded(const google::protobuf::RepeatedField<double>& coordinates) {
  const auto at = [&](int i) { return i < coordinates.size() ? coordinates[i] : 0; };
  return {at(0), at(1), at(2)};
}

absl::StatusOr<generic::Complex> ReadComplex(int dimension, const Spelt& complex) {
  std::vector<generic::Carrier> carriers;
  for (const Spelt::Carrier& one : complex.carriers()) {
    carriers.push_back({one.id(), one.nature(), one.closed()});
  }
  std::vector<generic::Entity> entities;
  for (const Spelt::Element& element : complex.entities()) entities.push_back(Read(element));
  return generic::Complex::Create(dimension, std::move(carriers), std::move(entities));
}

Spelt WriteComplex(const generic::Complex& complex) {
  Spelt out;
  for (const auto& [id, carrier] : complex.carriers()) {
    Spelt::Carrier& added = *out.add_carriers();
    added.set_id(id);
    added.set_nature(carrier.nature);
    added.set_closed(carrier.closed);
  }
  for (int i = 0; i < complex.size(); ++i) Write(complex[i], *out.add_entities());
  return out;
}

}  // namespace toponym::modeling
