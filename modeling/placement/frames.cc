#include "modeling/placement/frames.h"

#include <cmath>
#include <numbers>

namespace toponym::modeling {

using kernel::Axis;
using kernel::Frame;
using naming::Vec3;

Vec3 InFrame(const Frame& frame, Vec3 coordinates) {
  return coordinates.x * frame.x + coordinates.y * Cross(frame.normal, frame.x) +
         coordinates.z * frame.normal;
}

Vec3 UsualX(Vec3 normal) {
  return Norm(Reject({1, 0, 0}, normal)) > kParallel ? Vec3{1, 0, 0} : Vec3{0, 1, 0};
}

std::optional<Frame> FrameOn(const Axis& plane, Vec3 x) {
  const Vec3 projected = Reject(Unit(x), plane.direction);
  if (Norm(projected) <= kParallel) return std::nullopt;
  // A short projection is far from square, so it is projected again.
  return Frame{plane.origin, plane.direction, Unit(Reject(Unit(projected), plane.direction))};
}

Frame FrameOn(const Axis& plane) { return *FrameOn(plane, UsualX(plane.direction)); }

Frame PlaneOf(const Frame& frame, v1::Plane::Named named) {
  const Vec3 y = Cross(frame.normal, frame.x);
  if (named == v1::Plane::XZ) return {frame.origin, -y, frame.x};
  if (named == v1::Plane::YZ) return {frame.origin, frame.x, y};
  return frame;
}

Axis AxisOf(const Frame& frame, v1::Axis::Named named) {
  if (named == v1::Axis::X) return {frame.origin, frame.x};
  if (named == v1::Axis::Y) return {frame.origin, Cross(frame.normal, frame.x)};
  return {frame.origin, frame.normal};
}

Frame Turned(const Frame& frame, const Axis& hinge, double degrees) {
  const double angle = std::remainder(degrees, 360) / 180 * std::numbers::pi;
  const auto turned = [&](Vec3 v) {
    const Vec3 radial = Reject(v, hinge.direction);
    return v - radial + std::cos(angle) * radial + std::sin(angle) * Cross(hinge.direction, radial);
  };
  return {hinge.origin + turned(frame.origin - hinge.origin), turned(frame.normal),
          turned(frame.x)};
}

Axis Midway(const Frame& a, const Frame& b) {
  const Vec3 middle = 0.5 * (a.origin + b.origin), across = a.normal - b.normal;
  if (Norm(across) <= kParallel) return {middle, a.normal};
  const double excess = Dot(middle - a.origin, a.normal) - Dot(middle - b.origin, b.normal);
  return {middle - excess / Dot(across, across) * across, Unit(across)};
}

std::optional<Axis> Intersection(const Frame& a, const Frame& b) {
  const Vec3 along = Unit(Cross(a.normal, b.normal));
  const std::optional<Vec3> origin = Intersection(Axis{a.origin, Cross(along, a.normal)}, b);
  if (!origin) return std::nullopt;
  return Axis{*origin, along};
}

std::optional<Vec3> Intersection(const Axis& axis, const Frame& plane) {
  const double rise = Dot(axis.direction, plane.normal);
  if (std::abs(rise) <= kParallel) return std::nullopt;
  return axis.origin + Dot(plane.origin - axis.origin, plane.normal) / rise * axis.direction;
}

}  // namespace toponym::modeling
