#include "kernel_adapter/arrangement/clusters.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include <BRepAdaptor_Curve.hxx>

#include "kernel_adapter/internal/convert.h"
#include "naming/generic/disjoint_sets.h"

namespace toponym::kernel {
namespace {

using naming::generic::Incidence;

// The edge's unit tangent as it runs into the vertex at one end.
Vec3 Arrival(const Piece& edge, int sense) {
  const BRepAdaptor_Curve curve(TopoDS::Edge(edge.shape));
  const double near_end =
      std::lerp(curve.FirstParameter(), curve.LastParameter(), sense > 0 ? 1 - 1e-6 : 1e-6);
  return sense * Unit(ToVec3(curve.DN(near_end, 1)));
}

class Stitcher {
 public:
  Stitcher(const std::vector<Piece>& pieces, const std::vector<Locus>& loci)
      : pieces_(pieces),
        loci_(loci),
        sets_(static_cast<int>(pieces.size())),
        is_seam_(pieces.size()) {}

  std::map<int, Cluster> Run() {
    // Edges first, since a vertex is judged by the edges that are left.
    for (const int dimension : {1, 0}) {
      for (int i = 0; i < std::ssize(pieces_); ++i) {
        if (pieces_[i].dimension == dimension) is_seam_[i] = Stitch(pieces_[i]);
      }
    }
    std::map<int, Cluster> clusters;
    for (int i = 0; i < std::ssize(pieces_); ++i) {
      if (!is_seam_[i]) clusters[sets_.Find(i)].pieces.push_back(&pieces_[i]);
    }
    return clusters;
  }

 private:
  // Whether the piece parts nothing. If so, what lies to its sides is joined.
  bool Stitch(const Piece& piece) {
    std::vector<Incidence> sides;
    bool is_on_seam = false;
    for (const Incidence& use : piece.uses) {
      const Piece& user = pieces_[use.entity];
      if (user.dimension != piece.dimension + 1) continue;
      if (is_seam_[use.entity]) {
        is_on_seam = is_on_seam || user.carriers == piece.carriers;
      } else if (user.carriers == piece.carriers) {
        sides.push_back(use);
      } else {
        return false;
      }
    }
    if (piece.dimension == 0 && IsCorner(piece, sides)) return false;
    if (sides.size() != 2) return sides.empty() && is_on_seam;
    sets_.Join(sides[0].entity, sides[1].entity);
    return true;
  }

  bool IsCorner(const Piece& vertex, const std::vector<Incidence>& edges) const {
    const auto has_apex = [&](int carrier) { return loci_[carrier].HasApexAt(vertex.point); };
    const auto arrival = [&](int i) { return Arrival(pieces_[edges[i].entity], edges[i].sense); };
    return std::ranges::any_of(vertex.carriers, has_apex) ||
           (edges.size() == 2 && Dot(arrival(0), arrival(1)) > -0.99);
  }

  const std::vector<Piece>& pieces_;
  const std::vector<Locus>& loci_;
  naming::generic::DisjointSets sets_;
  std::vector<bool> is_seam_;
};

// The steps fall between round numbers, so that noise does not change an order.
std::tuple<double, double, double> Coarse(Vec3 v) {
  const auto step = [](double value) { return std::floor(value * 1e3 + 0.3817); };
  return {step(v.x), step(v.y), step(v.z)};
}

}  // namespace

std::vector<Cluster> ClustersOf(const std::vector<Piece>& pieces, const std::vector<Locus>& loci) {
  std::vector<Cluster> clusters;
  for (auto& [first, cluster] : Stitcher(pieces, loci).Run()) {
    std::ranges::sort(cluster.pieces, {}, [](const Piece* piece) {
      return std::tuple(Coarse({-piece->measure}), Coarse(piece->point));
    });
    Vec3 moment;
    for (const Piece* piece : cluster.pieces) {
      cluster.measure += piece->measure;
      moment = moment + piece->measure * piece->centroid;
    }
    cluster.centroid = cluster.measure > 0 ? (1 / cluster.measure) * moment : cluster.chief().point;
    clusters.push_back(std::move(cluster));
  }
  std::ranges::sort(clusters, {}, [](const Cluster& one) {
    return std::tuple(-one.chief().dimension, one.chief().carriers, Coarse(one.centroid),
                      one.measure);
  });
  return clusters;
}

}  // namespace toponym::kernel
