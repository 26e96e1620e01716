#include "modeling/arrangement/jobs.h"

#include <algorithm>
#include <cmath>

#include <absl/strings/str_join.h>

#include "modeling/arrangement/arranged.h"
#include "modeling/arrangement/labels.h"
#include "modeling/arrangement/transcript.h"
#include "modeling/errors.h"
#include "naming/generic/syntax.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using internal::Job;
using internal::JobResult;
using naming::Vec3;
using Near = kernel::Decomposition::Near;

// A point in the plane may have a third coordinate, as the entities' own points have.
absl::StatusOr<Vec3> ReadPoint(const google::protobuf::RepeatedField<double>& at, int dimension,
                               const std::string& path) {
  if (at.size() >= dimension && at.size() <= 3 && std::isfinite(Norm(Padded(at))))
    return Padded(at);
  return Refusal(path + ".at", "expected ", dimension, " finite coordinates");
}

absl::StatusOr<std::vector<Near>> Within(const Arranged& arranged, v1::Entity::Kind kind,
                                         Vec3 point, double reach) {
  if (arranged.decomposition)
    return arranged.decomposition->Within(DimensionOf(kind), point, reach);
  const auto& elements = arranged.revision.document().arrangement().complex().entities();
  std::vector<Near> near;
  for (int i = 0; i < elements.size(); ++i) {
    if (elements[i].kind() != kind || elements[i].point().empty()) continue;
    const double distance = Distance(Padded(elements[i].point()), point);
    if (distance <= reach) near.push_back({i, distance});
  }
  std::ranges::stable_sort(near, {}, &Near::distance);
  return near;
}

absl::StatusOr<int> Pick(const Arranged& arranged, const v1::EntitySelector& selector,
                         const std::string& path) {
  constexpr size_t kMostListed = 4;
  const int dimension = DimensionOf(selector.kind()), space = arranged.named.complex().dimension();
  if (dimension < 0 || dimension > space) {
    return Refusal(path + ".kind", "give ", space == 3 ? "SOLID, " : "", "FACE, EDGE or VERTEX");
  }
  ASSIGN_OR_RETURN(const Vec3 point, ReadPoint(selector.at(), space, path));
  const double reach = selector.tolerance() == 0 ? kStandardPickReach : selector.tolerance();
  if (!(reach > 0)) return Refusal(path + ".tolerance", "it must be positive");
  ASSIGN_OR_RETURN(const std::vector<Near> near, Within(arranged, selector.kind(), point, reach));
  std::vector<int> nearest = Nearest(near);
  if (nearest.size() == 1) return nearest.front() + 1;
  const std::string place = absl::StrCat("(", absl::StrJoin(selector.at(), ", "), ")");
  if (nearest.empty()) {
    return Refusal(path, "no ", naming::generic::KindWord(dimension), " is within ", reach,
                   " mm of ", place);
  }
  nearest.resize(std::min(nearest.size(), kMostListed));
  const auto name = [&](std::string* out, int entity) { *out += arranged.named.names()[entity]; };
  return Refusal(path, "these are equally near ", place, ": ", absl::StrJoin(nearest, ", ", name));
}

absl::StatusOr<JobResult> PickAll(const Arranged& arranged, const Job::Pick& job) {
  JobResult result;
  for (const v1::EntitySelector& selector : job.selectors()) {
    const std::string path = absl::StrCat("entities[", result.picked_size(), "]");
    ASSIGN_OR_RETURN(const int id, selector.at().empty() ? 0 : Pick(arranged, selector, path));
    result.add_picked(id);
  }
  return result;
}

// A point is inside the active entities if all round it is active, and outside if nothing is.
v1::PointClassification::Location LocationOf(const naming::generic::Complex& complex, int holder) {
  const std::vector<int> star = complex.Star(holder);
  const auto active = std::ranges::count_if(star, [&](int one) { return complex[one].active; });
  if (active == 0) return v1::PointClassification::OUTSIDE;
  return active == std::ssize(star) ? v1::PointClassification::INSIDE : v1::PointClassification::ON;
}

absl::StatusOr<JobResult> LocateAll(const Arranged& arranged, const Job::Locate& job) {
  if (arranged.revision.document().arrangement().has_complex()) {
    return Failure("a ready complex has no geometry by which to classify points");
  }
  if (!arranged.decomposition) return Failure(absl::StrJoin(arranged.revision.warnings(), "; "));
  const naming::generic::Complex& complex = arranged.named.complex();
  JobResult result;
  for (const v1::Point& one : job.points()) {
    const std::string path = absl::StrCat("points[", result.locations_size(), "]");
    ASSIGN_OR_RETURN(const Vec3 point, ReadPoint(one.at(), complex.dimension(), path));
    ASSIGN_OR_RETURN(const std::optional<int> holder, arranged.decomposition->Holder(point));
    result.add_locations()->set_location(holder ? LocationOf(complex, *holder)
                                                : v1::PointClassification::OUTSIDE);
  }
  return result;
}

}  // namespace

absl::StatusOr<JobResult> RunArrangementJob(const Job& job) {
  if (!job.recipe().last_feature().empty()) {
    return Refusal("afterFeature", "an arrangement has no features");
  }
  if (!job.has_build() && !job.has_pick() && !job.has_locate()) {
    return Failure("this call is for a part with features, and the model is an arrangement");
  }
  ASSIGN_OR_RETURN(const Arranged arranged,
                   Arrange(job.recipe().document(), job.build().previous()));
  if (job.has_pick()) return PickAll(arranged, job.pick());
  if (job.has_locate()) return LocateAll(arranged, job.locate());
  JobResult result;
  *result.mutable_revision() = arranged.revision;
  result.set_snapshot(SnapshotOf(arranged));
  return result;
}

}  // namespace toponym::modeling
