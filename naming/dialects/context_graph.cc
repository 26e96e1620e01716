#include "naming/dialects/context_graph.h"

#include <algorithm>
#include <optional>
#include <set>

#include <absl/strings/str_cat.h>

#include "naming/dialects/term.h"
#include "naming/orientation.h"
#include "naming/ranges.h"

namespace toponym::naming::dialects {
namespace {

using Role = Origin::Role;

// Blends on blends double a label's length with each level, so the deepest are cut short.
constexpr int kBlendLevels = 4;

// The paper has no paths. A curve counts here as one for each leg.
std::string ElementOf(const Part& part, CarrierId id) {
  const Origin& origin = part.OriginOf(id);
  return origin.leg.empty() ? origin.element : absl::StrCat(origin.element, "/", origin.leg);
}

std::string FaceLabel(const Part& part, CarrierId id, int levels = kBlendLevels) {
  const Feature& feature = part.MakerOf(id);
  const Origin& origin = part.OriginOf(id);
  if (origin.role == Role::kStart) return feature.id + ".start_f";
  if (origin.role == Role::kEnd) return feature.id + ".end_f";
  if (origin.role != Role::kBlend) return absl::StrCat(feature.id, ".f(", ElementOf(part, id), ")");
  std::vector<std::string> replaced;
  for (const CarrierId face : origin.replaced) {
    if (levels > 0) replaced.push_back(FaceLabel(part, face, levels - 1));
  }
  std::ranges::sort(replaced);
  const char* kind = feature.type == Feature::Type::kChamfer ? ".c" : ".r";
  return absl::StrCat(feature.id, kind, List('(', std::move(replaced)));
}

// An edge of a proto feature: between a cap and a side, or between two sides in the profile's
// order.
struct CreatedEdge {
  CarrierId first, second;
};

std::optional<CreatedEdge> CreationOf(const Part& part, const Entity& edge) {
  if (edge.uses.size() != 2) return std::nullopt;
  const Complex& complex = part.complex();
  for (const CarrierId a : edge.uses[0].carriers) {
    for (const CarrierId b : edge.uses[1].carriers) {
      if (complex[a].rank != complex[b].rank) continue;
      const bool a_is_side = part.OriginOf(a).role == Role::kSide;
      const bool b_is_side = part.OriginOf(b).role == Role::kSide;
      if (!a_is_side && !b_is_side) continue;
      const bool a_leads =
          a_is_side && b_is_side
              ? Along(edge, Sense(complex, edge.uses[0], a, b), complex[a].sweep).positive
              : b_is_side;
      return a_leads ? CreatedEdge{a, b} : CreatedEdge{b, a};
    }
  }
  return std::nullopt;
}

bool IsOnCap(const Part& part, CreatedEdge edge) {
  return part.OriginOf(edge.first).role != Role::kSide;
}

// "X.start_" or "X.end_".
std::string CapPrefix(const Part& part, CarrierId cap) {
  return part.MakerOf(cap).id + (part.OriginOf(cap).role == Role::kStart ? ".start_" : ".end_");
}

std::string SketchPoint(const Part& part, CreatedEdge edge) {
  return absl::StrCat("v", List('(', {ElementOf(part, edge.first), ElementOf(part, edge.second)}));
}

std::string EdgeLabel(const Part& part, const Entity& edge) {
  const std::optional<CreatedEdge> created = CreationOf(part, edge);
  if (!created) return kIntersectionEdge;
  if (!IsOnCap(part, *created)) {
    return absl::StrCat(part.MakerOf(created->first).id, ".e(", SketchPoint(part, *created), ")");
  }
  const std::string curve = ElementOf(part, created->second);
  return absl::StrCat(CapPrefix(part, created->first), "e(", curve, ")");
}

// A vertex is created where a feature's side edge meets one of its caps.
std::string VertexLabel(const Part& part, const Entity& vertex) {
  const Complex& complex = part.complex();
  std::vector<CreatedEdge> edges;
  for (const EntityId id : vertex.edges) {
    if (const auto created = CreationOf(part, complex[id])) edges.push_back(*created);
  }
  std::ranges::stable_sort(edges, {}, [&](CreatedEdge edge) { return complex[edge.first].rank; });
  for (const CreatedEdge side : edges) {
    for (const CreatedEdge cap : edges) {
      if (IsOnCap(part, side) || !IsOnCap(part, cap)) continue;
      if (cap.second != side.first && cap.second != side.second) continue;
      return CapPrefix(part, cap.first) + SketchPoint(part, side);
    }
  }
  return kIntersectionVertex;
}

std::string Label(const Part& part, const Entity& entity) {
  if (entity.kind == Kind::kVertex) return VertexLabel(part, entity);
  if (entity.kind == Kind::kEdge) return EdgeLabel(part, entity);
  // A merged face has the name of its earliest part.
  return FaceLabel(part, entity.carriers.front());
}

bool HasClass(const Spectrum& spectrum, const Spectrum::value_type& wanted) {
  const auto found = spectrum.find(wanted.first);
  return found != spectrum.end() && found->second == wanted.second;
}

}  // namespace

bool Has(const Spectrum& spectrum, const Spectrum& classes) {
  return std::ranges::all_of(classes, [&](const auto& one) { return HasClass(spectrum, one); });
}

ContextGraph::ContextGraph(const Part& part) : complex_(part.complex()) {
  for (const Entity& entity : complex_.entities()) labels_.push_back(Label(part, entity));
}

std::vector<EntityId> ContextGraph::Star(EntityId id) const {
  const Entity& entity = complex_[id];
  if (entity.kind != Kind::kEdge) return entity.edges;
  std::vector<EntityId> star;
  if (entity.ends) star.assign(entity.ends->begin(), entity.ends->end());
  for (const Use& use : entity.uses) star.push_back(use.face);
  return star;
}

std::vector<std::vector<EntityId>> ContextGraph::Levels(EntityId root, int depth) const {
  std::vector<std::vector<EntityId>> levels(depth + 1);
  std::vector<bool> seen(complex_.size());
  levels[0] = {root};
  seen[Index(root)] = true;
  for (int distance = 1; distance <= depth; ++distance) {
    for (const EntityId node : levels[distance - 1]) {
      for (const EntityId next : Star(node)) {
        if (!seen[Index(next)]) levels[distance].push_back(next);
        seen[Index(next)] = true;
      }
    }
  }
  return levels;
}

Spectrum ContextGraph::FullContext(EntityId id, int depth) const {
  const std::vector<std::vector<EntityId>> levels = Levels(id, depth);
  Spectrum spectrum;
  for (int distance = 0; distance <= depth; ++distance) {
    for (const EntityId node : levels[distance]) ++spectrum[{distance, LabelOf(node)}];
  }
  return spectrum;
}

Spectrum ContextGraph::ReducedContext(EntityId id, std::span<const EntityId> rivals) const {
  const Spectrum own = FullContext(id, kContextDepth);
  std::set<Spectrum::key_type> telling;
  int depth = 0;
  for (const EntityId rival : rivals) {
    if (rival == id) continue;
    const Spectrum theirs = FullContext(rival, kContextDepth);
    int nearest = kContextDepth + 1;
    for (const auto& one : own) {
      if (HasClass(theirs, one)) continue;
      telling.insert(one.first);
      nearest = std::min(nearest, one.first.first);
    }
    if (nearest <= kContextDepth) depth = std::max(depth, nearest);
  }

  const std::vector<std::vector<EntityId>> levels = Levels(id, depth);
  Spectrum reduced;
  std::set<EntityId> on_the_way;
  for (int distance = depth; distance >= 0; --distance) {
    std::set<EntityId> nearer;
    for (const EntityId node : levels[distance]) {
      const Spectrum::key_type key = {distance, LabelOf(node)};
      if (!telling.contains(key) && !on_the_way.contains(node)) continue;
      reduced[key] = own.at(key);
      for (const EntityId next : Star(node)) nearer.insert(next);
    }
    on_the_way = std::move(nearer);
  }
  return reduced;
}

}  // namespace toponym::naming::dialects
