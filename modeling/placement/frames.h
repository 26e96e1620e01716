// The arithmetic of planes, axes and frames. None is given where there is no one answer.
#ifndef TOPONYM_MODELING_PLACEMENT_FRAMES_H_
#define TOPONYM_MODELING_PLACEMENT_FRAMES_H_

#include <optional>

#include "kernel_adapter/frame.h"
#include "toponym/v1/reference.pb.h"

namespace toponym::modeling {

// A sine smaller than this is no angle.
inline constexpr double kParallel = 1e-7;

inline constexpr kernel::Frame kWorld = {.normal = {0, 0, 1}, .x = {1, 0, 0}};

// The vector that has these coordinates in the frame.
naming::Vec3 InFrame(const kernel::Frame& frame, naming::Vec3 coordinates);

// World X, or world Y where the normal is along X.
naming::Vec3 UsualX(naming::Vec3 normal);

// The frame on a plane whose x is the projection of `x`.
std::optional<kernel::Frame> FrameOn(const kernel::Axis& plane, naming::Vec3 x);
// With the usual x.
kernel::Frame FrameOn(const kernel::Axis& plane);

// One of a frame's three planes, XY unless named; and one of its axes, Z unless named.
kernel::Frame PlaneOf(const kernel::Frame& frame, v1::Plane::Named named);
kernel::Axis AxisOf(const kernel::Frame& frame, v1::Axis::Named named);

kernel::Frame Turned(const kernel::Frame& frame, const kernel::Axis& hinge, double degrees);

// The plane of the points that lie equally far behind both.
kernel::Axis Midway(const kernel::Frame& a, const kernel::Frame& b);

// The origin is the point of the line nearest to the first plane's.
std::optional<kernel::Axis> Intersection(const kernel::Frame& a, const kernel::Frame& b);
std::optional<naming::Vec3> Intersection(const kernel::Axis& axis, const kernel::Frame& plane);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_PLACEMENT_FRAMES_H_
