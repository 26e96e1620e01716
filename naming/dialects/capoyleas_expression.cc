#include "naming/dialects/capoyleas_expression.h"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "naming/orientation.h"
#include "naming/status_macros.h"

namespace toponym::naming::dialects {
namespace {

using Texts = std::vector<std::string>;

// A cycle of more faces than this is refused, since finding where it starts is quadratic.
constexpr size_t kMaxFaces = 1024;

std::string Cycle(Texts faces) {
  Texts least = faces;
  for (size_t turn = 1; turn < faces.size(); ++turn) {
    std::rotate(faces.begin(), faces.begin() + 1, faces.end());
    if (faces < least) least = faces;
  }
  return List('[', std::move(least));
}

std::string Nested(const Expression& vertex) {
  return vertex.IsIntersection() ? List('[', vertex.Parts()) : vertex.context;
}

std::string Course(const std::string& from, const std::string& to) {
  return List('[', {from, to, "+1"});
}

const char* SignOf(int sign) {
  if (sign == 0) return "0";
  return sign > 0 ? "+" : "-";
}

// Counter-clockwise seen from outside. None at a vertex that is not manifold.
std::optional<std::vector<EntityId>> FacesRound(const Complex& complex, EntityId vertex) {
  std::map<EntityId, EntityId> next;
  for (const EntityId id : complex[vertex].edges) {
    const Entity& edge = complex[id];
    if (edge.uses.size() != 2 || !edge.ends) return std::nullopt;
    for (const int end : {0, 1}) {
      if ((*edge.ends)[end] != vertex) continue;
      const int left = edge.uses[0].forward == (end == 0) ? 0 : 1;
      if (!next.emplace(edge.uses[1 - left].face, edge.uses[left].face).second) return std::nullopt;
    }
  }
  std::vector<EntityId> faces;
  EntityId face = next.begin()->first;
  for (auto step = next.extract(face); step; step = next.extract(face)) {
    faces.push_back(std::exchange(face, step.mapped()));
  }
  if (!next.empty() || face != faces.front()) return std::nullopt;
  return faces;
}

CarrierId NamesakeOf(const Complex& complex, const Use& use) {
  return complex[use.face].carriers.front();
}

CarrierId LatestOf(const Complex& complex, const Entity& entity) {
  const auto rank = [&](const Use& use) { return complex[NamesakeOf(complex, use)].rank; };
  return NamesakeOf(complex, *std::ranges::max_element(entity.uses, {}, rank));
}

// The paper's three types of edge: "+" or "-" along the sweep, "in" or "out" across it, else "0".
const char* EdgeOrientation(const Entity& edge, const Use& use, const Sweep& sweep) {
  const int across = IsAligned(edge, sweep) ? 0 : Onward(edge, use, sweep).Constant();
  if (across != 0) return across > 0 ? "in" : "out";
  return SignOf(Along(edge, use.forward ? 1 : -1, sweep).Constant());
}

const char* VertexOrientation(const Complex& complex, EntityId vertex, EntityId face,
                              const Sweep& sweep) {
  constexpr double kRightAngle = 1e-4;
  for (const EntityId id : complex[vertex].edges) {
    const Entity& edge = complex[id];
    const Use* use = edge.UseBy(face);
    if (use == nullptr || !edge.ends) continue;
    const Vec3 normal = edge.ends->front() == vertex ? use->normals.front() : use->normals.back();
    const double cosine = Dot(normal, sweep.At(complex[vertex].point));
    if (std::abs(cosine) > kRightAngle) return cosine > 0 ? "+" : "-";
  }
  return "0";
}

// An edge is oriented by the latest feature's own faces, and a vertex by the others.
std::string FeatureOrientation(const Part& part, const ContextGraph& graph, EntityId id) {
  const Complex& complex = part.complex();
  const Entity& entity = complex[id];
  const CarrierId latest = LatestOf(complex, entity);
  const Sweep& sweep = part.MotionOf(latest);
  Texts triples;
  for (const Use& use : entity.uses) {
    const bool is_own = complex[NamesakeOf(complex, use)].rank == complex[latest].rank;
    if (is_own != (entity.kind == Kind::kEdge)) continue;
    triples.push_back(List(
        '[', {graph.LabelOf(use.face), is_own ? EdgeOrientation(entity, use, sweep)
                                              : VertexOrientation(complex, id, use.face, sweep)}));
  }
  return List('[', {part.MakerOf(latest).id, List('{', std::move(triples))});
}

std::string LocalOrientation(const Part& part, const ContextGraph& graph, const Entity& edge) {
  if (!edge.ends) return "[]";
  const std::string start = Nested(Express(part, graph, edge.ends->front()));
  const std::string end = Nested(Express(part, graph, edge.ends->back()));
  std::vector<std::pair<std::string, std::string>> by_face;
  by_face.reserve(edge.uses.size());
  for (const Use& use : edge.uses) {
    by_face.emplace_back(graph.LabelOf(use.face),
                         use.forward ? Course(start, end) : Course(end, start));
  }
  return std::ranges::min(by_face).second;
}

Texts Formatted(const Term& list) {
  Texts texts;
  for (const Term& item : list.items) texts.push_back(Format(item));
  return texts;
}

absl::StatusOr<Expression> ReadVertex(const Term& term) {
  if (!term.word.empty()) return Expression{Kind::kVertex, Format(term)};
  if (term.items.size() < 3 || !term.items[0].IsList('[')) {
    return absl::InvalidArgumentError("a vertex is a label or [[faces], M or N, [F, H]]");
  }
  Texts faces = Formatted(term.items[0]);
  if (faces.size() > kMaxFaces) return absl::InvalidArgumentError("it has too many faces");
  if (term.items[1].word == "N") std::ranges::sort(faces);
  return Expression{Kind::kVertex, Cycle(std::move(faces)), term.items[1].word,
                    Format(term.items[2])};
}

absl::StatusOr<Expression> ReadEdge(const Term& term) {
  Expression edge{Kind::kEdge, Format(term.items[0]), "[]", Format(term.items[2])};
  bool turned = false;
  if (edge.IsIntersection()) {
    Texts faces = Formatted(term.items[0]);
    turned = !std::ranges::is_sorted(faces);
    std::ranges::sort(faces);
    edge.context = List('[', std::move(faces));
  }
  const Term& local = term.items[1];
  if (local.IsList('[', 0)) return edge;
  const int sense = local.IsList('[', 3) ? local.items[2].Integer().value_or(0) : 0;
  if (sense != 1 && sense != -1) {
    return absl::InvalidArgumentError(
        "L is [] or [V, W, +1 or -1] for an edge, M or N for a vertex");
  }
  ASSIGN_OR_RETURN(Expression from, ReadVertex(local.items[0]));
  ASSIGN_OR_RETURN(Expression to, ReadVertex(local.items[1]));
  if (turned == (sense > 0)) std::swap(from, to);
  edge.local = Course(Nested(from), Nested(to));
  return edge;
}

}  // namespace

std::vector<std::string> Expression::Parts() const {
  Texts parts = {context, local, feature};
  std::erase(parts, "");
  return parts;
}

std::string ImmediateContext(const Complex& complex, const ContextGraph& graph, EntityId id) {
  const std::string& label = graph.LabelOf(id);
  if (label != kIntersectionEdge && label != kIntersectionVertex) return label;
  Texts faces;
  if (const auto round = label == kIntersectionVertex ? FacesRound(complex, id) : std::nullopt) {
    for (const EntityId face : *round) faces.push_back(graph.LabelOf(face));
    return Cycle(std::move(faces));
  }
  for (const Use& use : complex[id].uses) faces.push_back(graph.LabelOf(use.face));
  std::ranges::sort(faces);
  return List('[', std::move(faces));
}

Expression Express(const Part& part, const ContextGraph& graph, EntityId id) {
  const Complex& complex = part.complex();
  const Entity& entity = complex[id];
  Expression expression{entity.kind, ImmediateContext(complex, graph, id)};
  if (entity.kind == Kind::kFace) {
    Texts edges;
    for (const EntityId edge : entity.edges) {
      edges.push_back(ImmediateContext(complex, graph, edge));
    }
    expression.local = List('{', std::move(edges));
  } else if (entity.kind == Kind::kEdge) {
    expression.local = LocalOrientation(part, graph, entity);
    expression.feature = FeatureOrientation(part, graph, id);
  } else if (expression.IsIntersection()) {
    expression.local.push_back(FacesRound(complex, id) ? 'M' : 'N');
    expression.feature = FeatureOrientation(part, graph, id);
  }
  return expression;
}

absl::StatusOr<Expression> ReadExpression(const Term& term) {
  if (term.word.ends_with("_v") && term.bracket == '(') return ReadVertex(term);
  const size_t size = term.IsList('[') ? term.items.size() : 0;
  if ((size == 2 || size == 3) && term.items[1].IsList('{')) {
    return Expression{Kind::kFace, Format(term.items[0]), Format(term.items[1])};
  }
  if (size != 3 && size != 4) {
    return absl::InvalidArgumentError("expected [C, L, F], [face, {edges}] or a created vertex");
  }
  if (!term.items[2].IsList('[', 2) || !term.items[2].items[1].IsList('{')) {
    return absl::InvalidArgumentError("F is [feature, {orientations}]");
  }
  const std::string local = Format(term.items[1]);
  return local == "M" || local == "N" ? ReadVertex(term) : ReadEdge(term);
}

}  // namespace toponym::naming::dialects
