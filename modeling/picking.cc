#include "modeling/picking.h"

#include <cmath>
#include <limits>

#include <absl/strings/str_format.h>
#include <absl/strings/str_join.h>

#include "modeling/errors.h"
#include "naming/status_macros.h"

namespace toponym::modeling {

absl::StatusOr<naming::EntityId> Locate(const Pick& pick, const kernel::Survey& survey,
                                        const naming::Pipeline& pipeline, const std::string& path) {
  constexpr double kTie = 1e-7;
  if (!std::isfinite(Norm(pick.at))) return Refusal(path + ".at", "it is no finite point");
  if (!(pick.tolerance > 0)) return Refusal(path + ".tolerance", "it must be positive");
  ASSIGN_OR_RETURN(std::vector<kernel::Nearby> near,
                   survey.Nearest(pick.kind, pick.at, pick.tolerance + kTie));
  const auto list = [&] {
    return absl::StrJoin(near, ", ", [&](std::string* out, const kernel::Nearby& one) {
      absl::StrAppendFormat(out, "%s (%.4g mm)",
                            Format(pipeline.NameOf(survey.complex(), one.entity)), one.distance);
    });
  };
  const std::string point = absl::StrFormat("(%.9g, %.9g, %.9g)", pick.at.x, pick.at.y, pick.at.z);
  if (near.empty()) {
    ASSIGN_OR_RETURN(near,
                     survey.Nearest(pick.kind, pick.at, std::numeric_limits<double>::infinity()));
    return Refusal(path, "no ", Format(pick.kind), " is within ", pick.tolerance, " mm of ", point,
                   near.empty() ? "; the part has none" : "; the nearest: ", list());
  }
  const double least = near.front().distance;
  std::erase_if(near, [&](const kernel::Nearby& one) { return one.distance > least + kTie; });
  if (near.size() > 1) return Refusal(path, "these are equally near ", point, ": ", list());
  return near.front().entity;
}

}  // namespace toponym::modeling
