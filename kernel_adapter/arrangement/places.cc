#include "kernel_adapter/arrangement/places.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include <BRepAdaptor_Curve.hxx>

#include "kernel_adapter/internal/convert.h"

namespace toponym::kernel {
namespace {

using naming::generic::Entity;
using naming::generic::Place;
using Nature = Figure::Nature;

// Entities on one curve do not overlap, so one point of each orders them. A vertex that has no
// other carrier is one of the curve's own ends.
void PlaceOnCurve(const Locus& locus, const Piece& piece, Place& place) {
  const double parameter = locus.ParametersAt(piece.point).x;
  place.span = {parameter, parameter};
  if (piece.dimension > 0 || piece.carriers.size() > 1) return;
  const bool is_start = Distance(piece.point, locus.figure().points.front()) < kCoincident;
  place.marks.emplace_back(is_start ? "start" : "end");
}

void PlaceOnPatch(const Locus& locus, Vec3 point, Place& place) {
  const auto [u, v] = locus.ParametersAt(point);
  for (const auto& [gap, mark] : {std::pair{u, "u0"}, {1 - u, "u1"}, {v, "v0"}, {1 - v, "v1"}}) {
    if (gap < kCoincident) place.marks.emplace_back(mark);
  }
}

// A ring that goes round the axis does so one way or the other. On a cylinder or a cone such rings
// lie one above another: they are Rappoport's horizontal splitting curves.
void PlaceRing(const Figure& figure, const Cluster& ring, const std::vector<int>& agreements,
               Place& place) {
  constexpr int kSteps = 32;
  const Vec3 axis = Unit(figure.axis);
  double turned = 0, top = -std::numeric_limits<double>::infinity();
  for (size_t i = 0; i < ring.pieces.size(); ++i) {
    const BRepAdaptor_Curve curve(TopoDS::Edge(ring.pieces[i]->shape));
    const auto at = [&](double step) {
      const double u = std::lerp(curve.FirstParameter(), curve.LastParameter(), step / kSteps);
      return ToVec3(curve.Value(u)) - figure.points.front();
    };
    for (int step = 0; step < kSteps; ++step) {
      const Vec3 from = Reject(at(step), axis), to = Reject(at(step + 1), axis);
      turned += agreements[i] * std::atan2(Dot(Cross(from, to), axis), Dot(from, to));
      top = std::max(top, Dot(at(step), axis));
    }
  }
  if (std::abs(turned) < std::numbers::pi) return;
  place.marks.emplace_back(turned > 0 ? "ccw" : "cw");
  if (figure.nature != Nature::kTorus) place.span = {top, top};
}

}  // namespace

std::vector<Place> PlacesOf(const Entity& entity, const Cluster& cluster,
                            const std::vector<int>& agreements, const std::vector<Locus>& loci) {
  std::vector<Place> places;
  if (entity.dimension > 1) return places;
  const Piece& chief = cluster.chief();
  for (const int carrier : chief.carriers) {
    const Locus& locus = loci[carrier];
    const Figure& figure = locus.figure();
    const bool is_directed = figure.directed && entity.dimension == 1 && agreements.front() != 0;
    Place place{figure.id};
    if (locus.dimension() == 1) {
      PlaceOnCurve(locus, chief, place);
    } else if (figure.nature == Nature::kPatch) {
      PlaceOnPatch(locus, chief.point, place);
    } else if (is_directed && entity.geometry == naming::Geometry::kLine) {
      const bool is_with = agreements.front() * Dot(chief.direction, figure.axis) > 0;
      place.marks.emplace_back(is_with ? "with" : "against");
    } else if (is_directed && entity.boundary.empty() && !entity.unbounded) {
      PlaceRing(figure, cluster, agreements, place);
    }
    if (place.span || !place.marks.empty()) places.push_back(std::move(place));
  }
  return places;
}

}  // namespace toponym::kernel
