#include "kernel_adapter/arrangement/traits.h"

#include <algorithm>

#include <BRepAdaptor_Curve.hxx>

#include "kernel_adapter/arrangement/contact.h"
#include "kernel_adapter/arrangement/places.h"
#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/surface.h"
#include "naming/ranges.h"

namespace toponym::kernel {
namespace {

using naming::Geometry;
using naming::generic::Entity;
using naming::generic::Incidence;

Geometry GeometryOf(const Piece& piece) {
  if (piece.dimension == 3) return Geometry::kNone;
  if (piece.dimension == 2) return SurfaceKind(TopoDS::Face(piece.shape));
  if (piece.dimension == 0) return Geometry::kPoint;
  const GeomAbs_CurveType type = BRepAdaptor_Curve(TopoDS::Edge(piece.shape)).GetType();
  constexpr std::array kConics = {Geometry::kLine, Geometry::kCircle, Geometry::kEllipse};
  return type <= GeomAbs_Ellipse ? kConics[type] : Geometry::kFreeformCurve;
}

class Describer {
 public:
  Describer(const std::vector<Cluster>& clusters, const std::vector<Piece>& pieces,
            const std::vector<Locus>& loci, int dimension)
      : pieces_(pieces),
        loci_(loci),
        dimension_(dimension),
        entity_of_(pieces.size(), kSeam),
        agreements_(pieces.size()) {
    for (int entity = 0; entity < std::ssize(clusters); ++entity) {
      for (const Piece* piece : clusters[entity].pieces) {
        entity_of_[IndexOf(*piece)] = entity;
        agreements_[IndexOf(*piece)] = Contact(*piece, loci, dimension).Agreement();
      }
      // An entity has a direction all along, or none.
      if (!naming::Contains(Agreements(clusters[entity]), 0)) continue;
      for (const Piece* piece : clusters[entity].pieces) agreements_[IndexOf(*piece)] = 0;
    }
  }

  Entity Describe(const Cluster& cluster) const {
    const Piece& chief = cluster.chief();
    const Contact contact(chief, loci_, dimension_);
    Entity entity{.dimension = chief.dimension,
                  .boundary = Boundary(cluster),
                  .unbounded = std::ranges::any_of(cluster.pieces, &Piece::unbounded),
                  .handedness = contact.Handedness(),
                  .geometry = GeometryOf(chief),
                  .measure = cluster.measure,
                  .centroid = cluster.centroid,
                  .point = chief.point};
    for (const int carrier : chief.carriers) entity.carriers.push_back(Id(carrier));
    for (const auto& [a, b] : contact.Tangencies()) {
      if (!RunTogether(chief, a, b)) entity.tangencies.push_back({Id(a), Id(b)});
    }
    entity.places = PlacesOf(entity, cluster, Agreements(cluster), loci_);
    return entity;
  }

 private:
  static constexpr int kSeam = -1;

  int IndexOf(const Piece& piece) const { return static_cast<int>(&piece - pieces_.data()); }
  const std::string& Id(int carrier) const { return loci_[carrier].figure().id; }

  std::vector<int> Agreements(const Cluster& cluster) const {
    std::vector<int> agreements(cluster.pieces.size());
    std::ranges::transform(cluster.pieces, agreements.begin(),
                           [&](const Piece* piece) { return agreements_[IndexOf(*piece)]; });
    return agreements;
  }

  // Whether one carrier lies in the other next to the piece, which is more than touching it.
  bool RunTogether(const Piece& piece, int a, int b) const {
    if (!naming::Contains(piece.carriers, a) || !naming::Contains(piece.carriers, b)) return false;
    return piece.dimension >= std::min(loci_[a].dimension(), loci_[b].dimension()) ||
           std::ranges::any_of(piece.uses, [&](const Incidence& use) {
             return RunTogether(pieces_[use.entity], a, b);
           });
  }

  // The entities in the closure of a piece, less its own.
  void AddClosure(const Piece& piece, std::vector<int>& entities) const {
    for (const Incidence& bound : piece.boundary) {
      if (entity_of_[bound.entity] != kSeam) entities.push_back(entity_of_[bound.entity]);
      AddClosure(pieces_[bound.entity], entities);
    }
  }

  std::vector<Incidence> Boundary(const Cluster& cluster) const {
    std::vector<Incidence> boundary;
    // What lies in its midst or on its seams, and what is reached through other bounds anyway.
    std::vector<int> loose, indirect;
    for (const Piece* piece : cluster.pieces) {
      for (const auto [index, sense] : piece->boundary) {
        const Piece& bound = pieces_[index];
        const int entity = entity_of_[index];
        AddClosure(bound, entity == kSeam ? loose : indirect);
        if (entity == kSeam) continue;
        if (bound.dimension + 1 == piece->dimension) {
          boundary.push_back({entity, sense * agreements_[index] * agreements_[IndexOf(*piece)]});
        } else {
          loose.push_back(entity);
        }
      }
    }
    naming::SortUnique(indirect);
    for (const int entity : loose) {
      if (!std::ranges::binary_search(indirect, entity)) boundary.push_back({entity, 0});
    }
    naming::SortUnique(boundary);
    return boundary;
  }

  const std::vector<Piece>& pieces_;
  const std::vector<Locus>& loci_;
  int dimension_;
  // By piece.
  std::vector<int> entity_of_, agreements_;
};

}  // namespace

std::vector<Entity> Describe(const std::vector<Cluster>& clusters, const std::vector<Piece>& pieces,
                             const std::vector<Locus>& loci, int dimension) {
  const Describer describer(clusters, pieces, loci, dimension);
  std::vector<Entity> entities;
  entities.reserve(clusters.size());
  for (const Cluster& cluster : clusters) entities.push_back(describer.Describe(cluster));
  return entities;
}

}  // namespace toponym::kernel
