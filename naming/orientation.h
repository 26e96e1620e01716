// Directions on a complex that do not flip across edits.
//
// A face's border runs counter-clockwise seen from outside, but that turns round when a pad is
// reversed or a boss becomes a pocket. The functions here undo both.
#ifndef TOPONYM_NAMING_ORIENTATION_H_
#define TOPONYM_NAMING_ORIENTATION_H_

#include <span>

#include "naming/complex.h"

namespace toponym::naming {

// A cosine smaller than this is a right angle, given the error in a computed intersection curve.
inline constexpr double kRightAngle = 1e-4;

// -1 if the place where these carriers meet is the mirror image of the usual one, else 1.
int Handedness(const Complex& complex, std::span<const CarrierId> carriers);

// 1 if an edge's samples run the way that the face of `use` goes round it, else -1. `own` is a
// carrier of that face and `other` one of the face across the edge.
int Sense(const Complex& complex, const Use& use, CarrierId own, CarrierId other);

// The direction of a line, or the axis of a circle, by that sense.
Vec3 Direction(const Complex& complex, const Entity& edge, const Use& use, CarrierId own,
               CarrierId other);

// The centre of a circular edge.
Vec3 CentreOfCircle(const Entity& edge);

// The outward normal of `face` at one of its vertices.
Vec3 NormalAt(const Complex& complex, EntityId vertex, EntityId face);

// From a sample of an edge into the face of `use`.
Vec3 Inward(const Entity& edge, const Use& use, size_t sample);

// Which signs a quantity takes along an edge.
struct Signs {
  bool positive = false, negative = false, zero = false;

  bool Has(int sign) const { return sign > 0 ? positive : negative; }
  // 0 unless it keeps one sign from end to end.
  int Constant() const { return zero || positive == negative ? 0 : (positive ? 1 : -1); }
};

// Whether the edge, taken in `sense`, runs with the sweep.
Signs Along(const Entity& edge, int sense, const Sweep& sweep);

// Whether the sweep leaves the material through the face of `use`, whose carrier is `pierced`.
Signs Outward(const Entity& edge, const Use& use, const Carrier& pierced, const Sweep& sweep);

// Whether the sweep leads from the edge into the face of `use`.
Signs Onward(const Entity& edge, const Use& use, const Sweep& sweep);

// Whether the two faces at an edge meet with no crease.
bool IsSmooth(const Entity& edge);

// Whether the edge is the path of a point under the sweep.
bool IsAligned(const Entity& edge, const Sweep& sweep);

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_ORIENTATION_H_
