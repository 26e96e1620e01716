// The little vector arithmetic that naming needs. Nearly every file includes it, which is why it is
// not a matrix library.
#ifndef TOPONYM_NAMING_VEC3_H_
#define TOPONYM_NAMING_VEC3_H_

#include <cmath>

namespace toponym::naming {

struct Vec3 {
  double x = 0, y = 0, z = 0;
};

inline Vec3 operator+(Vec3 a, Vec3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
inline Vec3 operator-(Vec3 a, Vec3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
inline Vec3 operator*(double s, Vec3 v) { return {s * v.x, s * v.y, s * v.z}; }
inline Vec3 operator-(Vec3 v) { return Vec3{} - v; }

inline double Dot(Vec3 a, Vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
inline Vec3 Cross(Vec3 a, Vec3 b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline double Norm(Vec3 v) { return std::sqrt(Dot(v, v)); }
inline double Distance(Vec3 a, Vec3 b) { return Norm(a - b); }

// The zero vector stays zero.
inline Vec3 Unit(Vec3 v) {
  const double norm = Norm(v);
  return norm > 0 ? Vec3{v.x / norm, v.y / norm, v.z / norm} : v;
}

// The part of `v` that is perpendicular to the unit vector `axis`.
inline Vec3 Reject(Vec3 v, Vec3 axis) { return v - Dot(v, axis) * axis; }

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_VEC3_H_
