#include "kernel_adapter/internal/survey_data.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>
#include <unordered_map>

#include <BRep_Tool.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/footprint.h"
#include "kernel_adapter/internal/sampling.h"
#include "kernel_adapter/internal/solid.h"
#include "kernel_adapter/internal/surface.h"
#include "kernel_adapter/spare_core.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::kernel {
namespace {

using naming::CarrierId;
using naming::Entity;
using naming::EntityId;
using naming::Kind;

std::vector<const Face*> FacesOf(const Solids& solids) {
  std::vector<const Face*> faces;
  for (const auto& solid : solids) {
    for (const auto& face : solid->faces) faces.push_back(face.get());
  }
  return faces;
}

// The steps fall between round numbers, so that noise in the last digit does not change an order.
double Rounded(double value) { return std::floor(value * 1e4 + 0.4371); }

// Entities are made in the kernel's order, which differs from run to run, and then renumbered.
class Surveyor {
 public:
  explicit Surveyor(const Part& part) : part_(part), patchwork_(FacesOf(part.data().solids)) {
    Sources sources = part.data().sources;
    std::ranges::stable_sort(sources, {}, [](const auto& source) {
      return std::tie(source->carrier.rank, source->carrier.key);
    });
    for (const auto& source : sources) {
      // A blend on an edge that runs through several solids enters its carrier once for each.
      if (carriers_.empty() || carriers_.back().key != source->carrier.key) {
        carriers_.push_back(source->carrier);
      }
      carrier_ids_[source.get()] = CarrierId{static_cast<int>(carriers_.size()) - 1};
    }
  }

  absl::StatusOr<Survey::Data> Run() {
    AddFaces();
    AddSolids();
    const Skeleton skeleton = SkeletonOf(patchwork_);
    const int first_vertex = static_cast<int>(entities_.size());
    for (const TopoDS_Vertex& vertex : skeleton.vertices) AddVertex(vertex);
    for (const Chain& chain : skeleton.chains) AddEdge(chain, first_vertex);
    Renumber();
    ASSIGN_OR_RETURN(naming::Complex complex,
                     naming::Complex::Create(std::move(carriers_), std::move(entities_)));
    return Survey::Data{part_, std::move(complex), std::move(shapes_)};
  }

 private:
  void AddCarriers(const Sources& sources, std::vector<CarrierId>& ids) const {
    for (const auto& source : sources) ids.push_back(carrier_ids_.at(source.get()));
    naming::SortUnique(ids);
  }

  // They come first, so that a group's index is its face's id for now.
  void AddFaces() {
    std::vector<std::pair<Mass, SurfacePoint>> measures(patchwork_.groups().size());
    InParallel(measures.size(), [&](size_t group) {
      measures[group] = patchwork_.Measure(static_cast<int>(group));
    });
    for (size_t group = 0; group < measures.size(); ++group) {
      const auto& [area, inner] = measures[group];
      Entity face{.kind = Kind::kFace,
                  .measure = area.amount,
                  .centroid = area.Centroid(),
                  .point = inner.point,
                  .direction = inner.normal};
      std::vector<TopoDS_Shape>& shapes = shapes_.emplace_back();
      for (const int patch : patchwork_.groups()[group]) {
        AddCarriers(patchwork_.patch(patch).sources(), face.carriers);
        shapes.push_back(patchwork_.patch(patch).shape());
      }
      face.geometry = SurfaceKind(TopoDS::Face(shapes.front()));
      entities_.push_back(std::move(face));
    }
  }

  void AddSolids() {
    int patch = 0;
    for (const auto& solid : part_.data().solids) {
      const Mass volume = solid->Volume();
      Entity entity{.kind = Kind::kSolid, .measure = volume.amount, .centroid = volume.Centroid()};
      AddCarriers(solid->sources, entity.carriers);
      std::vector<int> groups;
      for (size_t i = 0; i < solid->faces.size(); ++i)
        groups.push_back(patchwork_.GroupOf(patch++));
      naming::SortUnique(groups);
      for (const int group : groups) {
        entity.uses.push_back({EntityId{group}, entities_[group].carriers});
      }
      entities_.push_back(std::move(entity));
      shapes_.push_back({solid->shape});
    }
  }

  void AddVertex(const TopoDS_Vertex& vertex) {
    const Vec3 point = ToVec3(BRep_Tool::Pnt(vertex));
    entities_.push_back({.kind = Kind::kVertex,
                         .geometry = naming::Geometry::kPoint,
                         .centroid = point,
                         .point = point});
    shapes_.push_back({vertex});
  }

  void AddEdge(const Chain& chain, int first_vertex) {
    Entity edge = SampleChain(patchwork_, chain);
    std::vector<TopoDS_Shape>& shapes = shapes_.emplace_back();
    for (const Link& link : chain.links) {
      shapes.push_back(link.edge());
      for (size_t side = 0; side < link.flanks.size(); ++side) {
        const int patch = link.flanks[side].patch;
        edge.uses[side].face = EntityId{patchwork_.GroupOf(patch)};
        AddCarriers(SourcesAlong(patchwork_.patch(patch), link.edge()), edge.uses[side].carriers);
      }
    }
    if (chain.ends) {
      edge.ends = {EntityId{first_vertex + chain.ends->front()},
                   EntityId{first_vertex + chain.ends->back()}};
    }
    entities_.push_back(std::move(edge));
  }

  static auto SortKey(const Entity& entity) {
    std::vector<std::vector<CarrierId>> sides = {entity.carriers};
    if (entity.kind == Kind::kEdge) {
      for (const naming::Use& use : entity.uses) sides.push_back(use.carriers);
      std::ranges::sort(sides);
    }
    const Vec3 at = entity.centroid;
    return std::tuple(-static_cast<int>(entity.kind), std::move(sides), Rounded(at.x),
                      Rounded(at.y), Rounded(at.z), Rounded(entity.measure));
  }

  void Renumber() {
    std::vector<decltype(SortKey(Entity{}))> keys;
    for (const Entity& entity : entities_) keys.push_back(SortKey(entity));
    std::vector<int> order(entities_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, [&](int a, int b) { return keys[a] < keys[b]; });
    std::vector<EntityId> new_ids(order.size());
    for (int i = 0; i < std::ssize(order); ++i) new_ids[order[i]] = EntityId{i};

    std::vector<Entity> entities;
    std::vector<std::vector<TopoDS_Shape>> shapes;
    for (const int old : order) {
      Entity& entity = entities.emplace_back(std::move(entities_[old]));
      shapes.push_back(std::move(shapes_[old]));
      for (naming::Use& use : entity.uses) use.face = new_ids[Index(use.face)];
      if (!entity.ends) continue;
      for (EntityId& end : *entity.ends) end = new_ids[Index(end)];
    }
    for (Entity& solid : entities) {
      if (solid.kind != Kind::kSolid) break;
      solid.point =
          entities[Index(std::ranges::min(solid.uses, {}, &naming::Use::face).face)].point;
    }
    entities_ = std::move(entities);
    shapes_ = std::move(shapes);
  }

  const Part& part_;
  const Patchwork patchwork_;
  std::vector<naming::Carrier> carriers_;
  std::unordered_map<const Source*, CarrierId> carrier_ids_;
  std::vector<Entity> entities_;
  std::vector<std::vector<TopoDS_Shape>> shapes_;
};

}  // namespace

absl::StatusOr<Survey::Data> SurveyPart(const Part& part) { return Surveyor(part).Run(); }

}  // namespace toponym::kernel
