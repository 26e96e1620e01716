#include "kernel_adapter/shell.h"

#include "modeling/errors.h"
#include "modeling/features/feature.h"
#include "modeling/references.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

absl::Status Check(const v1::Feature& feature, const Scope&, const std::string& path) {
  return Require(feature.shell().has_thickness(), path + ".thickness");
}

absl::Status Build(const v1::Feature& feature, v1::Feature&, Workbench& bench) {
  const v1::Shell& shell = feature.shell();
  const kernel::Wall wall{.thickness = shell.thickness().number_value(),
                          .outward = shell.outward(),
                          .round_joins = shell.join() == v1::Shell::ROUND};
  if (wall.thickness <= kResolution) {
    return Failure("its thickness is ", wall.thickness, ", and must be positive");
  }
  if (bench.part().empty()) return Failure("there is no part yet for it to hollow");
  ASSIGN_OR_RETURN(const std::vector<naming::EntityId> open_faces,
                   ResolveAll(shell.open_faces(), "openFaces", bench));
  ASSIGN_OR_RETURN(const kernel::Survey survey, bench.Survey());
  ASSIGN_OR_RETURN(const kernel::Part next,
                   kernel::Shell(survey, open_faces, wall, bench.author()));
  return bench.Commit(next);
}

}  // namespace

const FeatureKind kShell = {v1::Feature::kShell, "shell", Check, Build, "inner"};

}  // namespace toponym::modeling
