// Between the API's lists of coordinates and vectors.
#ifndef TOPONYM_MODELING_COORDINATES_H_
#define TOPONYM_MODELING_COORDINATES_H_

#include <google/protobuf/repeated_field.h>

#include "naming/vec3.h"

namespace toponym::modeling {

using Coordinates = google::protobuf::RepeatedField<double>;

// The zero vector unless there are three.
inline naming::Vec3 VectorOf(const Coordinates& xyz) {
  return xyz.size() == 3 ? naming::Vec3{xyz[0], xyz[1], xyz[2]} : naming::Vec3{};
}

inline Coordinates CoordinatesOf(naming::Vec3 v) {
  Coordinates xyz;
  for (const double coordinate : {v.x, v.y, v.z}) xyz.Add(coordinate + 0.0);  // No "-0".
  return xyz;
}

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_COORDINATES_H_
