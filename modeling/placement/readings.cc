#include "modeling/placement/readings.h"

#include <algorithm>

#include "kernel_adapter/surfaces.h"
#include "modeling/errors.h"
#include "modeling/focus.h"
#include "modeling/placement/frames.h"
#include "modeling/references.h"
#include "modeling/sets.h"
#include "naming/orientation.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using kernel::Axis;
using kernel::Survey;
using naming::EntityId;
using naming::Geometry;
using naming::Vec3;
using Reading = absl::StatusOr<Axis>;

// `read` gives equal origins for equal answers.
template <typename Read>
Reading OneAnswer(const v1::Reference& reference, const std::string& path, Workbench& bench,
                  Read read) {
  ASSIGN_OR_RETURN(const Survey survey, bench.Survey());
  const auto agree = [&](EntityId first, EntityId other) {
    const Reading a = read(survey, first), b = read(survey, other);
    return !a.ok() || (b.ok() && Distance(a->origin, b->origin) <= kResolution &&
                       Distance(a->direction, b->direction) <= 10 * kParallel);
  };
  ASSIGN_OR_RETURN(const EntityId entity, ResolveOne(reference, path, bench, agree));
  Reading answer = read(survey, entity);
  if (answer.ok()) return answer;
  return Failure(path, ": ", Describe(reference), " ", answer.status().message());
}

// The sweep of the carrier that the reference names, since a merged face has others too.
Vec3 SweepOf(const v1::Reference& reference, const naming::Complex& complex, EntityId face) {
  const absl::StatusOr<naming::Name> name = naming::ParseName(reference.name());
  if (name.ok()) {
    for (const std::string& key : name->sides.front()) {
      const auto found = std::ranges::find_first_of(complex[face].carriers, complex.Find(key));
      if (found != complex[face].carriers.end()) return complex[*found].sweep.direction;
    }
  }
  return complex[complex[face].carriers.front()].sweep.direction;
}

}  // namespace

Reading PlaneOfFace(const v1::Reference& face, const std::string& path, Workbench& bench) {
  const Focus focus(bench, face);
  return OneAnswer(face, path, bench, [](const Survey& survey, EntityId id) -> Reading {
    const naming::Entity& one = survey.complex()[id];
    if (one.geometry != Geometry::kPlane) return Failure("is not flat");
    return Axis{Dot(one.point, one.direction) * one.direction, one.direction};
  });
}

Reading AxisOfFace(const v1::Reference& face, const std::string& path, Workbench& bench) {
  return OneAnswer(face, path, bench, [&](const Survey& survey, EntityId id) -> Reading {
    const std::optional<Axis> axis = kernel::AxisOfFace(survey, id);
    if (!axis) return Failure("is no cylinder, cone or torus");
    const double along = Dot(axis->direction, SweepOf(face, survey.complex(), id));
    return along < -naming::kRightAngle ? Axis{axis->origin, -axis->direction} : *axis;
  });
}

Reading AxisOfEdge(const v1::Reference& edge, const std::string& path, Workbench& bench) {
  return OneAnswer(edge, path, bench, [&](const Survey& survey, EntityId id) -> Reading {
    const Vec3 direction = DirectionOf(edge, id, survey.complex(), bench);
    if (Norm(direction) == 0) return Failure("is neither straight nor circular");
    const naming::Entity& one = survey.complex()[id];
    const bool is_line = one.geometry == Geometry::kLine;
    return Axis{is_line ? Reject(one.point, direction) : CentreOfCircle(one), direction};
  });
}

absl::StatusOr<Vec3> PointOfEntity(const v1::Reference& entity, std::optional<double> fraction,
                                   const std::string& path, Workbench& bench) {
  const auto read = [&](const Survey& survey, EntityId id) -> Reading {
    const naming::Entity& one = survey.complex()[id];
    if (one.kind == naming::Kind::kVertex) return Axis{one.point};
    if (one.kind == naming::Kind::kFace) return Axis{kernel::CentreOfFace(survey, id)};
    if (one.geometry == Geometry::kLine) {
      const Vec3 run = one.measure * DirectionOf(entity, id, survey.complex(), bench);
      return Axis{one.centroid + (fraction.value_or(0.5) - 0.5) * run};
    }
    if (fraction) return Failure("is not straight");
    if (one.geometry != Geometry::kCircle) return Failure("is neither straight nor circular");
    return Axis{CentreOfCircle(one)};
  };
  ASSIGN_OR_RETURN(const Axis answer, OneAnswer(entity, path, bench, read));
  return answer.origin;
}

}  // namespace toponym::modeling
