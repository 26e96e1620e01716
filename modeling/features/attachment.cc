#include "modeling/features/attachment.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "kernel_adapter/boolean.h"
#include "modeling/errors.h"
#include "modeling/focus.h"
#include "modeling/sketch/regions.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

struct Effect {
  kernel::Operation operation;
  const char* if_unchanged;
  const char* if_empty;
};

Effect EffectOf(v1::Boolean::Operation operation) {
  if (operation == v1::Boolean::CUT) {
    return {kernel::Operation::kCut, "it cuts nothing from the part",
            "it cuts away the whole part"};
  }
  if (operation == v1::Boolean::INTERSECT) {
    return {kernel::Operation::kIntersect, "it takes in the whole part, and so changes nothing",
            "it has nothing in common with the part"};
  }
  return {kernel::Operation::kAdd, "it lies inside the part, and adds nothing", "it has no volume"};
}

}  // namespace

absl::StatusOr<kernel::Profile> ProfileOf(const std::string& id, const kernel::Frame& frame,
                                          std::vector<Curve> curves) {
  absl::StatusOr<std::vector<kernel::Region>> regions = FindRegions(std::move(curves));
  if (!regions.ok()) {
    return Failure("the sketch ", naming::Quote(id), " is no profile, as ",
                   regions.status().message());
  }
  return kernel::Profile{frame, *std::move(regions)};
}

kernel::Operation OperationOf(v1::Boolean::Operation operation) {
  return EffectOf(operation).operation;
}

kernel::Author AuthorOf(v1::Boolean::Operation operation, const Workbench& bench) {
  kernel::Author author = bench.author();
  author.subtracts = operation == v1::Boolean::CUT;
  return author;
}

absl::Status Attach(const kernel::Part& tool, v1::Boolean::Operation operation, Workbench& bench,
                    Lengthen lengthen) {
  const Effect effect = EffectOf(operation);
  const Focus focus(bench, {&tool, 1}, effect.operation);
  ASSIGN_OR_RETURN(const kernel::Part next,
                   kernel::Combine(bench.part(), {&tool, 1}, effect.operation, focus.route()));
  if (next.empty() && !bench.part().empty()) return Failure(effect.if_empty);
  const double before = bench.part().Volume();
  const double noise = 1e-8 * std::min(before, tool.Volume()) + 1e-12 * before;
  if (std::abs(next.Volume() - before) <= noise) {
    bench.Warn(next.empty() ? "there is no part yet for it to change" : effect.if_unchanged);
  }
  bench.Record(ToolUse{tool, effect.operation, std::move(lengthen)});
  return bench.Commit(next);
}

}  // namespace toponym::modeling
