// The plane, the axis or the point that one entity of the part stands for.
//
// A plane is given as its origin and its normal. Pieces that stand for the same one are fine.
#ifndef TOPONYM_MODELING_PLACEMENT_READINGS_H_
#define TOPONYM_MODELING_PLACEMENT_READINGS_H_

#include <optional>
#include <string>

#include <absl/status/statusor.h>

#include "modeling/workbench.h"

namespace toponym::modeling {

absl::StatusOr<kernel::Axis> PlaneOfFace(const v1::Reference& face, const std::string& path,
                                         Workbench& bench);
absl::StatusOr<kernel::Axis> AxisOfFace(const v1::Reference& face, const std::string& path,
                                        Workbench& bench);
absl::StatusOr<kernel::Axis> AxisOfEdge(const v1::Reference& edge, const std::string& path,
                                        Workbench& bench);

// A vertex itself, or the centre of an edge or a face; or so far along a straight edge.
absl::StatusOr<naming::Vec3> PointOfEntity(const v1::Reference& entity,
                                           std::optional<double> fraction, const std::string& path,
                                           Workbench& bench);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_PLACEMENT_READINGS_H_
