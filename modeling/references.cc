#include "modeling/references.h"

#include <algorithm>
#include <cmath>

#include "modeling/errors.h"
#include "modeling/sets.h"
#include "naming/orientation.h"
#include "naming/ranges.h"
#include "naming/resolver.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using kernel::Axis;
using naming::EntityId;
using naming::Resolution;
using naming::Vec3;

constexpr double kParallel = 1e-7;

// Fails if the entity is gone, or if there are more than were demanded.
absl::StatusOr<Resolution> Resolve(const v1::Reference& reference, const std::string& path,
                                   const kernel::Survey& survey, const Workbench& bench) {
  SetResolution set =
      ResolveSet(reference, naming::Resolver(bench.pipeline(), survey.complex(), bench.lineage()));
  if (set.entities.empty()) {
    return Failure(path, ": ", Describe(reference), " is gone: ", set.reason,
                   ". Pick again, or undo the edit.");
  }
  if (set.too_many) return Failure(path, ": ", Describe(reference), ": ", set.reason);
  return set;
}

// A plane and an axis are both a point and a direction. `read` gives that of an entity, with the
// point nearest to the world's origin so that equal ones compare equal.
template <typename Read>
absl::StatusOr<Axis> OneAnswer(const v1::Reference& reference, const std::string& path,
                               Workbench& bench, Read read) {
  ASSIGN_OR_RETURN(const kernel::Survey survey, bench.Survey());
  ASSIGN_OR_RETURN(const Resolution resolution, Resolve(reference, path, survey, bench));
  const std::string subject = absl::StrCat(path, ": ", Describe(reference));
  const absl::StatusOr<Axis> first = read(survey.complex(), resolution.entities.front());
  if (!first.ok()) return Failure(subject, " ", first.status().message());
  const bool agree = std::ranges::all_of(resolution.entities, [&](EntityId piece) {
    const absl::StatusOr<Axis> answer = read(survey.complex(), piece);
    return answer.ok() && Distance(answer->origin, first->origin) <= kResolution &&
           Distance(answer->direction, first->direction) <= 10 * kParallel;
  });
  if (!agree && !resolution.came_apart)
    return Failure(subject, " gives no one answer: ", resolution.reason);
  if (!agree) bench.Warn(subject + " has come apart, and its first piece is used");
  // A lone candidate agrees with itself, and may still be another entity.
  if (resolution.status == Resolution::Status::kAmbiguous && resolution.entities.size() == 1) {
    bench.Warn(absl::StrCat(subject, " is ambiguous: ", resolution.reason));
  }
  return *first;
}

absl::StatusOr<Axis> Directed(const Scalars& origin, const Scalars& direction, const char* what) {
  const Vec3 vector = ToVec3(direction);
  if (Norm(vector) < 1e-12) return Failure(what, " is zero");
  return Axis{origin.empty() ? Vec3{} : ToVec3(origin), Unit(vector)};
}

absl::StatusOr<Axis> PlaneOfFace(const naming::Complex& complex, EntityId id) {
  const naming::Entity& face = complex[id];
  if (face.geometry != naming::Geometry::kPlane) return Failure("is not flat");
  return Axis{Dot(face.point, face.direction) * face.direction, face.direction};
}

absl::StatusOr<Axis> AxisOfEdge(const v1::Reference& reference, Workbench& bench) {
  const absl::StatusOr<naming::Name> name = naming::ParseName(
      reference.has_pieces_of() ? reference.pieces_of().name() : reference.name());
  const auto read = [&](const naming::Complex& complex, EntityId id) -> absl::StatusOr<Axis> {
    const Vec3 direction =
        naming::Resolver(bench.pipeline(), complex, bench.lineage())
            .DirectionOf(name.ok() ? *name : bench.pipeline().NameOf(complex, id), id);
    if (Norm(direction) == 0) return Failure("is neither straight nor circular");
    const naming::Entity& edge = complex[id];
    const bool is_line = edge.geometry == naming::Geometry::kLine;
    return Axis{Reject(is_line ? edge.point : CentreOfCircle(edge), direction), direction};
  };
  return OneAnswer(reference, "axis.edge", bench, read);
}

}  // namespace

Vec3 ToVec3(const Scalars& coordinates) {
  return {coordinates[0].number_value(), coordinates[1].number_value(),
          coordinates[2].number_value()};
}

absl::StatusOr<std::vector<EntityId>> ResolveCreases(
    const google::protobuf::RepeatedPtrField<v1::Reference>& references, Workbench& bench) {
  ASSIGN_OR_RETURN(const kernel::Survey survey, bench.Survey());
  std::vector<EntityId> edges;
  for (int i = 0; i < references.size(); ++i) {
    const std::string path = absl::StrCat("edges[", i, "]");
    ASSIGN_OR_RETURN(const Resolution resolution, Resolve(references[i], path, survey, bench));
    const std::string subject = absl::StrCat(path, ": ", Describe(references[i]));
    if (resolution.status == Resolution::Status::kAmbiguous) {
      bench.Warn(absl::StrCat(subject,
                              " is ambiguous, and every candidate is taken: ", resolution.reason));
    }
    for (const EntityId edge : resolution.entities) {
      if (!IsSmooth(survey.complex()[edge])) {
        edges.push_back(edge);
      } else if (!references[i].has_edges_of()) {
        return Failure(subject, " is smooth already");
      }
    }
  }
  if (edges.empty()) return Failure("all its edges are smooth already");
  naming::SortUnique(edges);
  return edges;
}

absl::StatusOr<Axis> FixedPlane(const v1::Plane& plane) {
  if (plane.named() == v1::Plane::XY) return Axis{{}, {0, 0, 1}};
  if (plane.named() == v1::Plane::XZ) return Axis{{}, {0, -1, 0}};
  if (plane.named() == v1::Plane::YZ) return Axis{{}, {1, 0, 0}};
  return Directed(plane.origin(), plane.normal(), "the plane's normal");
}

absl::StatusOr<kernel::Frame> ResolvePlane(const v1::Plane& plane, v1::Plane& saved,
                                           Workbench& bench) {
  ASSIGN_OR_RETURN(const Axis axis, plane.has_face()
                                        ? OneAnswer(plane.face(), "plane.face", bench, PlaneOfFace)
                                        : FixedPlane(plane));
  const Vec3 normal = axis.direction;
  Vec3 x = Norm(Reject({1, 0, 0}, normal)) > kParallel ? Vec3{1, 0, 0} : Vec3{0, 1, 0};
  if (!plane.x().empty()) {
    x = Unit(ToVec3(plane.x()));
  } else if (plane.has_face()) {
    for (const double coordinate : {x.x, x.y, x.z}) saved.add_x()->set_number_value(coordinate);
  }
  x = Reject(x, normal);
  if (Norm(x) <= kParallel) return Failure("the plane's x is zero, or runs along its normal");
  return kernel::Frame{axis.origin + plane.offset().number_value() * normal, normal,
                       Unit(Reject(Unit(x), normal))};
}

absl::StatusOr<Axis> ResolveAxis(const v1::Axis& axis, const BuiltSketch& sketch,
                                 Workbench& bench) {
  if (axis.has_edge()) return AxisOfEdge(axis.edge(), bench);
  for (const std::vector<Curve>* curves : {&sketch.curves, &sketch.construction}) {
    const auto line = std::ranges::find(*curves, axis.curve(), &Curve::id);
    if (line == curves->end()) continue;
    const Vec3 from = sketch.frame.At(line->from());
    return Axis{from, Unit(sketch.frame.At(line->to()) - from)};
  }
  return Directed(axis.origin(), axis.direction(), "the axis's direction");
}

}  // namespace toponym::modeling
