// Between the API's enums and those of naming.
#ifndef TOPONYM_MODELING_API_TYPES_H_
#define TOPONYM_MODELING_API_TYPES_H_

#include "naming/complex.h"
#include "toponym/v1/entity.pb.h"

namespace toponym::modeling {

static_assert(static_cast<int>(naming::Geometry::kFreeformSurface) == v1::Entity::FREEFORM_SURFACE);

inline v1::Entity::Geometry ToApi(naming::Geometry geometry) {
  return static_cast<v1::Entity::Geometry>(geometry);
}

// One counts down from solids, and the other up from vertices.
inline v1::Entity::Kind ToApi(naming::Kind kind) {
  return static_cast<v1::Entity::Kind>(v1::Entity::VERTEX - static_cast<int>(kind));
}
inline naming::Kind FromApi(v1::Entity::Kind kind) {
  return static_cast<naming::Kind>(v1::Entity::VERTEX - kind);
}

// The API's ids start at 1, since zero means "not given".
inline int ToApi(naming::EntityId id) { return Index(id) + 1; }
inline naming::EntityId EntityIdOf(int api_id) { return naming::EntityId{api_id - 1}; }

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_API_TYPES_H_
