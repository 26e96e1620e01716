#include "kernel_adapter/blend.h"

#include <algorithm>
#include <optional>

#include "modeling/errors.h"
#include "modeling/features/feature.h"
#include "modeling/focus.h"
#include "modeling/references.h"
#include "modeling/sets.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using kernel::BlendEdge;
using kernel::BlendShape;
using naming::EntityId;

absl::Status CheckFillet(const v1::Feature& feature, const Scope&, const std::string& path) {
  RETURN_IF_ERROR(Require(!feature.fillet().edges().empty(), path + ".edges"));
  return Require(feature.fillet().has_radius(), path + ".radius");
}

absl::Status CheckChamfer(const v1::Feature& feature, const Scope&, const std::string& path) {
  const v1::Chamfer& chamfer = feature.chamfer();
  RETURN_IF_ERROR(Require(!chamfer.edges().empty(), path + ".edges"));
  if (chamfer.has_second_distance() && chamfer.has_angle()) {
    return Refusal(path, "give secondDistance or angle, not both");
  }
  return Require(chamfer.has_distance(), path + ".distance");
}

absl::StatusOr<double> Positive(const Scalar& size, const char* what) {
  if (size.number_value() > kResolution) return size.number_value();
  return Failure("its ", what, " is ", size.number_value(), ", and must be positive");
}

absl::StatusOr<BlendShape> ShapeOf(const v1::Feature& feature) {
  if (feature.has_fillet()) {
    ASSIGN_OR_RETURN(const double radius, Positive(feature.fillet().radius(), "radius"));
    return BlendShape{BlendShape::Kind::kFillet, radius};
  }
  const v1::Chamfer& chamfer = feature.chamfer();
  ASSIGN_OR_RETURN(const double distance, Positive(chamfer.distance(), "distance"));
  if (chamfer.has_second_distance()) {
    ASSIGN_OR_RETURN(const double second, Positive(chamfer.second_distance(), "second distance"));
    return BlendShape{BlendShape::Kind::kTwoDistances, distance, second};
  }
  if (!chamfer.has_angle()) return BlendShape{BlendShape::Kind::kChamfer, distance};
  ASSIGN_OR_RETURN(const double angle, Positive(chamfer.angle(), "angle"));
  if (angle >= 180) return Failure("its angle is ", angle, ", and must be less than 180");
  return BlendShape{BlendShape::Kind::kDistanceAndAngle, distance, angle};
}

EntityId OtherFace(const naming::Entity& edge, EntityId face) {
  return edge.uses[edge.uses[0].face == face ? 1 : 0].face;
}

// The stored name decides, since the edge's name of today can list its faces the other way round.
EntityId FirstInName(const v1::Reference& reference, const naming::Complex& complex,
                     const naming::Entity& edge) {
  const absl::StatusOr<naming::Name> name = naming::ParseName(
      reference.has_pieces_of() ? reference.pieces_of().name() : reference.name());
  for (size_t side = 0; name.ok() && side < name->sides.size(); ++side) {
    for (const std::string& key : name->sides[side]) {
      for (const naming::Use& use : edge.uses) {
        if (!naming::Intersect(complex.Find(key), complex[use.face].carriers)) continue;
        return side == 0 ? use.face : OtherFace(edge, use.face);
      }
    }
  }
  const auto key = [&](const naming::Use& use) { return complex[use.carriers.front()].key; };
  return std::ranges::min(edge.uses, {}, key).face;
}

// The edges of an uneven chamfer, in the order of its references.
absl::StatusOr<std::vector<BlendEdge>> WithFirstFaces(const v1::Chamfer& chamfer,
                                                      std::vector<EntityId> creases,
                                                      Workbench& bench) {
  ASSIGN_OR_RETURN(const kernel::Survey survey, bench.Survey());
  ASSIGN_OR_RETURN(const std::vector<EntityId> sides, ResolveAll(chamfer.sides(), "sides", bench));
  const naming::Resolver resolver(bench.pipeline(), survey.complex(), bench.lineage());
  std::vector<BlendEdge> edges;
  for (const v1::Reference& reference : chamfer.edges()) {
    std::vector<EntityId> preferred = sides;
    if (reference.has_edges_of()) {
      const std::vector<EntityId> faces = ResolveSet(reference.edges_of(), resolver).entities;
      preferred.insert(preferred.end(), faces.begin(), faces.end());
    }
    for (const EntityId id : ResolveSet(reference, resolver).entities) {
      if (std::erase(creases, id) == 0) continue;
      const naming::Entity& edge = survey.complex()[id];
      const auto side =
          std::ranges::find_if(preferred, [&](EntityId face) { return edge.UseBy(face); });
      const EntityId first =
          side != preferred.end() ? *side : FirstInName(reference, survey.complex(), edge);
      edges.push_back({id, chamfer.flip() ? OtherFace(edge, first) : first});
    }
  }
  return edges;
}

absl::Status Build(const v1::Feature& feature, v1::Feature&, Workbench& bench) {
  ASSIGN_OR_RETURN(const BlendShape shape, ShapeOf(feature));
  const Focus focus(bench, feature);
  ASSIGN_OR_RETURN(
      const std::vector<EntityId> creases,
      ResolveCreases(feature.has_fillet() ? feature.fillet().edges() : feature.chamfer().edges(),
                     bench));
  std::vector<BlendEdge> edges;
  if (shape.is_uneven()) {
    ASSIGN_OR_RETURN(edges, WithFirstFaces(feature.chamfer(), creases, bench));
  } else {
    for (const EntityId crease : creases) edges.push_back({crease});
  }
  ASSIGN_OR_RETURN(const kernel::Survey survey, bench.Survey());
  ASSIGN_OR_RETURN(const kernel::Part next, kernel::Blend(survey, edges, shape, bench.author()));
  bench.Record(BlendUse{survey, edges, shape, next});
  return bench.Commit(next);
}

}  // namespace

const FeatureKind kFillet = {v1::Feature::kFillet, "fillet", CheckFillet, Build};
const FeatureKind kChamfer = {v1::Feature::kChamfer, "chamfer", CheckChamfer, Build};

}  // namespace toponym::modeling
