#include "kernel_adapter/sweep.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include <absl/strings/str_cat.h>

#include "kernel_adapter/attachment/trim.h"
#include "kernel_adapter/attachment/volumes.h"
#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/guard.h"
#include "naming/status_macros.h"

namespace toponym::kernel {
namespace attachment {
namespace {

// All that is the same for every component.
struct Task {
  Limit from, to;
  const Part& part;
  Operation operation;
};

// Adds the station of the part's farthest point to the offset of a kAll.
void PlaceAll(Task& task, const Course& course) {
  for (Limit* limit : {&task.from, &task.to}) {
    if (limit->kind != Limit::Kind::kAll) continue;
    const bool is_exact = task.operation == Operation::kAdd || limit->offset != 0;
    Stretch all = course.StretchOf(task.part, /*tight=*/is_exact || course.tapers());
    if (!is_exact) {  // The cap stays clear of the part, so it is in no name.
      const double margin = course.tapers() ? 0.01 : 1 + 0.1 * all.length();
      all = {std::min(all.first, 0.0) - margin, std::max(all.last, 0.0) + margin};
    }
    limit->offset += limit == &task.from ? all.first : all.last;
  }
}

absl::Status NothingBetween(const Task& task) {
  if (task.to.kind == Limit::Kind::kAll) {
    return absl::FailedPreconditionError("it goes through all, but no part lies in that direction");
  }
  return absl::FailedPreconditionError(
      "nothing lies between its limits: going its way, the profile does not come to its end after "
      "its start");
}

// Between planes a component may have no wedge while another has one. Any other limit must stop it.
absl::StatusOr<Solids> Between(ProtoFeature& proto, const Bound& from, const Bound& to,
                               const Task& task) {
  ASSIGN_OR_RETURN(Solids solids, Trim(proto, from, to, task.part));
  const auto is_flat = [](const Bound& bound) { return !bound.stations.empty() || bound.plane; };
  if (solids.empty() && !(is_flat(from) && is_flat(to))) return NothingBetween(task);
  return solids;
}

absl::StatusOr<Solids> Limited(ProtoFeature& proto, const Task& task) {
  if (task.from.kind == Limit::Kind::kProfile && task.to.kind == Limit::Kind::kProfile) {
    ASSIGN_OR_RETURN(const SolidPtr solid,
                     proto.Over({task.from.offset, task.to.offset}, proto.start(), proto.end()));
    return Solids{solid};
  }
  ASSIGN_OR_RETURN(Bound from, BoundOf(task.from, End::kFrom, proto, task.part));
  ASSIGN_OR_RETURN(Bound to, BoundOf(task.to, End::kTo, proto, task.part));
  ASSIGN_OR_RETURN(Solids sweeps, Between(proto, from, to, task));
  if (!from.is_open() && !to.is_open()) return sweeps;

  ASSIGN_OR_RETURN(Choice choice,
                   ChooseVolumes(proto, sweeps, task.from, task.to, task.part, task.operation));
  if (!(from.is_open() && task.from.offset != 0) && !(to.is_open() && task.to.offset != 0)) {
    return std::move(choice.all);
  }
  // An offset leaves the part's faces, so the ends that were found now trim the sweep.
  if (from.is_open()) {
    ASSIGN_OR_RETURN(from, BoundOf(choice.first, task.from.offset, End::kFrom, proto));
  }
  if (to.is_open()) {
    ASSIGN_OR_RETURN(to, BoundOf(choice.last, task.to.offset, End::kTo, proto));
  }
  return Between(proto, from, to, task);
}

// As `ProtoFeature::Settle` takes it: zero unless there can be two wedges.
Vec3 Ahead(const Task& task, const Course& course) {
  if (!course.turns() || task.from.kind != Limit::Kind::kPlane) return {};
  return ToVec3(ToVector(task.from.plane.direction).Transformed(course.Advance(task.from.offset)));
}

bool CrossesAxis(const std::vector<Component>& components, const Course& course) {
  constexpr double kOnAxis = 1e-5;
  const Axis side{course.heading().origin, course.travel().sweep.start};
  return std::ranges::any_of(components, [&](const Component& component) {
    return Norm(side.direction) == 0 || HeightsOf(component.face, side).first < -kOnAxis;
  });
}

template <typename Kind>
absl::StatusOr<Part> Generate(const Kind& profile, const Travel& travel, Task task,
                              const Author& author) {
  const std::vector<Component> components = ComponentsOf(profile, author);
  const bool turns = travel.sweep.motion == naming::Sweep::Motion::kRotary;
  const Course course(profile.frame, travel,
                      turns ? Face(components.front().face, {}).Area().Centroid() : Vec3{});
  if (turns && CrossesAxis(components, course)) {
    return absl::FailedPreconditionError("its profile crosses its axis");
  }
  PlaceAll(task, course);
  auto data = std::make_shared<Part::Data>();
  SourceBook book(author.feature);
  for (int i = 0; i < std::ssize(components); ++i) {
    ProtoFeature proto(components[i], i, course, author);
    absl::StatusOr<Solids> solids = Limited(proto, task);
    if (!solids.ok()) {
      if (components.size() == 1) return solids.status();
      return absl::Status(solids.status().code(),
                          absl::StrCat(solids.status().message(), " (in the region that ",
                                       components[i].borders.front().detail.id, " bounds)"));
    }
    for (SolidPtr& solid : proto.Settle(*std::move(solids), Ahead(task, course), book)) {
      data->solids.push_back(std::move(solid));
    }
  }
  if (data->solids.empty()) return NothingBetween(task);
  book.AppendTo(data->sources);
  return Part(std::move(data));
}

}  // namespace
}  // namespace attachment

absl::StatusOr<Part> Generate(const AnyProfile& profile, const Travel& travel, const Limit& from,
                              const Limit& to, const Part& part, Operation operation,
                              const Author& author) {
  const auto generate = [&](const auto& one) {
    return attachment::Generate(one, travel, {from, to, part, operation}, author);
  };
  return Guarded([&] { return std::visit(generate, profile); });
}

absl::StatusOr<Part> Extrude(const Profile& profile, double start, double end,
                             const Author& author) {
  const Travel travel{{.motion = naming::Sweep::Motion::kLinear, .direction = profile.frame.normal},
                      end < start};
  const double sense = travel.backwards ? -1 : 1;
  return Generate(profile, travel, {.offset = sense * start}, {.offset = sense * end}, {},
                  Operation::kAdd, author);
}

absl::StatusOr<Part> Revolve(const Profile& profile, const Axis& axis, double degrees,
                             const Author& author) {
  const Travel travel{{naming::Sweep::Motion::kRotary, axis.origin, axis.direction}, degrees < 0};
  return Generate(profile, travel, {}, {.offset = std::abs(degrees)}, {}, Operation::kAdd, author);
}

}  // namespace toponym::kernel
