// How a part has moved as a whole.
#ifndef TOPONYM_NAMING_MATCHING_MOTION_H_
#define TOPONYM_NAMING_MATCHING_MOTION_H_

#include <array>

#include "naming/vec3.h"

namespace toponym::naming::matching {

// By rows.
using Matrix = std::array<Vec3, 3>;

inline Vec3 operator*(const Matrix& m, Vec3 v) {
  return {Dot(m[0], v), Dot(m[1], v), Dot(m[2], v)};
}

inline Matrix Transposed(const Matrix& m) {
  return {{{m[0].x, m[1].x, m[2].x}, {m[0].y, m[1].y, m[2].y}, {m[0].z, m[1].z, m[2].z}}};
}

inline Matrix Product(const Matrix& a, const Matrix& b) {
  const Matrix columns = Transposed(b);
  return {columns * a[0], columns * a[1], columns * a[2]};
}

// In the Frobenius norm.
inline double Difference(const Matrix& a, const Matrix& b) {
  return Norm({Distance(a[0], b[0]), Distance(a[1], b[1]), Distance(a[2], b[2])});
}

inline constexpr Matrix kNoTurn = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

// A rotation about the origin, and then a shift.
struct Motion {
  Matrix turn = kNoTurn;
  Vec3 shift;

  Vec3 operator()(Vec3 point) const { return turn * point + shift; }
  Vec3 Turned(Vec3 direction) const { return turn * direction; }
};

}  // namespace toponym::naming::matching

#endif  // TOPONYM_NAMING_MATCHING_MOTION_H_
