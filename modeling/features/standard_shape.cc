#include "modeling/features/standard_shape.h"

#include "kernel_adapter/copy.h"
#include "kernel_adapter/sweep.h"
#include "modeling/errors.h"
#include "modeling/sketch/curve.h"
#include "naming/instance.h"
#include "naming/status_macros.h"

namespace toponym::modeling {

absl::StatusOr<double> PositiveSize(const Scalar& size, const char* what) {
  if (size.number_value() > kResolution) return size.number_value();
  return Failure("its ", what, " is ", size.number_value(), ", and must be positive");
}

absl::StatusOr<kernel::Part> Lathe(const kernel::Frame& frame, const kernel::Loop& outline,
                                   double degrees, const kernel::Author& author) {
  kernel::Loop loop;
  for (size_t i = 0; i < outline.size(); ++i) {
    const double length = Distance(outline[i].from, outline[(i + 1) % outline.size()].from);
    if (outline[i].through || length > kResolution) loop.push_back(outline[i]);
  }
  const kernel::Frame meridian{frame.origin, Cross(frame.x, frame.normal), frame.x};
  ASSIGN_OR_RETURN(const kernel::Part turned,
                   kernel::Revolve({meridian, {{loop}}}, {frame.origin, frame.normal}, degrees,
                                   {author.feature, author.rank, author.subtracts}));
  return Relabelled(turned, author.rank, [&](naming::Carrier& carrier) {
    const naming::KeyParts parts = naming::SplitKey(carrier.key);
    if (parts.role != "side") return;
    Recast(parts.detail, {""}, carrier);
    if (carrier.surface == naming::Geometry::kPlane) {
      carrier.sweep = {};
      carrier.x_direction = frame.x;
    } else if (carrier.surface <= naming::Geometry::kCone) {
      carrier.sweep = {.motion = naming::Sweep::Motion::kLinear, .direction = frame.normal};
    }
  });
}

void Recast(const std::string& role, const std::vector<std::string>& details,
            naming::Carrier& carrier) {
  std::vector<std::string> keys;
  carrier.aliases.insert(carrier.aliases.begin(), carrier.key);
  for (const std::string& old : carrier.aliases) {
    for (const std::string& detail : details) {
      keys.push_back(naming::CarrierKey(naming::FeatureOf(old), role, detail));
    }
  }
  carrier.key = keys.front();
  carrier.aliases.assign(keys.begin() + 1, keys.end());
}

}  // namespace toponym::modeling
