// From an arrangement's scalars to the kernel's numbers. Precondition: it has passed its checks.
// Whatever has no value for these parameters is FAILED_PRECONDITION.
#ifndef TOPONYM_MODELING_ARRANGEMENT_NUMBERS_H_
#define TOPONYM_MODELING_ARRANGEMENT_NUMBERS_H_

#include <string>

#include <absl/status/statusor.h>

#include "kernel_adapter/arrangement/figure.h"
#include "modeling/parameters.h"

namespace toponym::modeling {

kernel::Figure::Nature NatureOf(const v1::Arrangement::Carrier& carrier);
// The name of the carrier's field, such as "circle".
const std::string& NatureWord(const v1::Arrangement::Carrier& carrier);

absl::StatusOr<kernel::Figure> FigureOf(const v1::Arrangement::Carrier& carrier,
                                        const Parameters& parameters);
absl::StatusOr<kernel::Space> SpaceOf(const v1::Arrangement& arrangement,
                                      const Parameters& parameters);
absl::StatusOr<naming::Vec3> PointOf(const Scalars& at, const Parameters& parameters);
// A point of the plane, and its normal.
absl::StatusOr<kernel::Axis> NormalOf(const v1::Plane& plane, const Parameters& parameters);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_ARRANGEMENT_NUMBERS_H_
