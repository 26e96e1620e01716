// The surfaces that the faces of a part lie on.
#ifndef TOPONYM_KERNEL_ADAPTER_SURFACES_H_
#define TOPONYM_KERNEL_ADAPTER_SURFACES_H_

#include <optional>

#include "kernel_adapter/survey.h"

namespace toponym::kernel {

// Of a cylinder, a cone or a torus, in a sense that depends only on the line. The origin is the
// centre of a torus, or else the point nearest to the world's origin.
std::optional<Axis> AxisOfFace(const Survey& survey, naming::EntityId face);

// The centre of a sphere or a torus, or else the centroid.
Vec3 CentreOfFace(const Survey& survey, naming::EntityId face);

bool ShareSurface(const Survey& survey, naming::EntityId a, naming::EntityId b);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_SURFACES_H_
