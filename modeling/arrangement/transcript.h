// Between a complex as the API spells it and as naming reads it.
#ifndef TOPONYM_MODELING_ARRANGEMENT_TRANSCRIPT_H_
#define TOPONYM_MODELING_ARRANGEMENT_TRANSCRIPT_H_

#include <absl/status/statusor.h>

#include "naming/generic/complex.h"
#include "toponym/v1/arrangement.pb.h"

namespace toponym::modeling {

inline int DimensionOf(v1::Entity::Kind kind) { return v1::Entity::VERTEX - kind; }
inline v1::Entity::Kind KindOfDimension(int dimension) {
  return static_cast<v1::Entity::Kind>(v1::Entity::VERTEX - dimension);
}

// What is not given is 0.
naming::Vec3 Padded(const google::protobuf::RepeatedField<double>& coordinates);

// INVALID_ARGUMENT starts with the place of the fault in `complex`.
absl::StatusOr<naming::generic::Complex> ReadComplex(int dimension,
                                                     const v1::Arrangement::Complex& complex);

v1::Arrangement::Complex WriteComplex(const naming::generic::Complex& complex);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_ARRANGEMENT_TRANSCRIPT_H_
