#include "modeling/tags/change.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include <absl/strings/str_cat.h>

#include "modeling/api_types.h"
#include "modeling/coordinates.h"
#include "modeling/snapshot.h"
#include "modeling/tags/tag.h"

namespace toponym::modeling {
namespace {

using naming::Vec3;
using v1::Entity;
using v1::Placement;
using v1::TagImpact;

// Looser than for a diff, since two exports of one part differ in their last digits.
constexpr double kSamePlace = 1e-4;
constexpr double kSameSize = 1e-5;
constexpr double kSameDirection = 1e-5;

// An entity, and for a face of a part its edges, which can change while its area and centroid stay.
struct Outlined {
  const Entity& entity;
  std::vector<const naming::Entity*> edges;
};

std::vector<Outlined> EntitiesOf(const Whereabouts& tag) {
  std::vector<Outlined> all;
  for (const auto* entities : {&tag.placement.entities(), &tag.placement.origins()}) {
    for (const Entity& entity : *entities) {
      all.push_back({entity, {}});
      if (entity.kind() != Entity::FACE || tag.part.part() == nullptr) continue;
      const naming::Complex& complex = tag.part.part()->complex;
      for (const naming::EntityId edge : complex[EntityIdOf(entity.id())].edges) {
        all.back().edges.push_back(&complex[edge]);
      }
    }
  }
  return all;
}

bool SizesDiffer(double a, double b) { return std::abs(a - b) > kSameSize * a; }

double PerimeterOf(const Outlined& face) {
  double total = 0;
  for (const naming::Entity* edge : face.edges) total += edge->measure;
  return total;
}

size_t CountEdgesInPlace(const Outlined& before, const Outlined& after) {
  return std::ranges::count_if(after.edges, [&](const naming::Entity* is) {
    return std::ranges::any_of(before.edges, [&](const naming::Entity* was) {
      return !SizesDiffer(was->measure, is->measure) &&
             Distance(was->centroid, is->centroid) <= kSamePlace;
    });
  });
}

// Empty if it has the same size.
std::string Resizing(const Outlined& before, const Outlined& after) {
  const Entity &was = before.entity, &is = after.entity;
  if (was.geometry() != is.geometry()) {
    return absl::StrCat(InWords(was.geometry()), " became ", InWords(is.geometry()));
  }
  const auto became = [](const char* what, double from, double to, const char* unit) {
    return SizesDiffer(from, to) ? absl::StrCat(what, " ", from, " became ", to, " ", unit) : "";
  };
  if (was.kind() == Entity::SOLID) return became("volume", was.measure(), is.measure(), "mm³");
  if (was.kind() != Entity::FACE) return became("length", was.measure(), is.measure(), "mm");
  const std::string area = became("area", was.measure(), is.measure(), "mm²");
  return area.empty() ? became("perimeter", PerimeterOf(before), PerimeterOf(after), "mm") : area;
}

// Empty if it is where it was.
std::string Motion(const Outlined& before, const Outlined& after) {
  const Entity &was = before.entity, &is = after.entity;
  // Other counts mean that a neighbour has put a vertex on the outline, or taken one off.
  const bool are_comparable = before.edges.size() == after.edges.size();
  const size_t in_place = are_comparable ? CountEdgesInPlace(before, after) : after.edges.size();
  if (in_place > 0 && in_place < after.edges.size()) {
    return absl::StrCat(after.edges.size() - in_place, " of its ", after.edges.size(),
                        " edges moved");
  }
  const double shift = Distance(VectorOf(was.centroid()), VectorOf(is.centroid()));
  if (shift > kSamePlace) return absl::StrCat("moved by ", shift, " mm");
  const Vec3 from = VectorOf(was.direction()), to = VectorOf(is.direction());
  const bool has_turned = in_place < after.edges.size() || Norm(Cross(from, to)) > kSameDirection ||
                          (was.kind() == Entity::FACE && Dot(from, to) < 0);
  return has_turned ? "turned" : "";
}

Change Compare(const Outlined& before, const Outlined& after) {
  if (std::string words = Resizing(before, after); !words.empty()) {
    return {TagImpact::RESIZED, std::move(words)};
  }
  std::string words = Motion(before, after);
  return {words.empty() ? TagImpact::UNCHANGED : TagImpact::MOVED, std::move(words)};
}

Change CompareCounts(const std::vector<Outlined>& was, const std::vector<Outlined>& is) {
  const auto size_of = [](const std::vector<Outlined>& entities) {
    double total = 0;
    for (const Outlined& one : entities) total += one.entity.measure();
    return total;
  };
  const std::string words = absl::StrCat("it is on ", is.size(), " in place of ", was.size());
  if (is.size() > was.size()) return {TagImpact::SPLIT, words};
  // Pieces were either joined or consumed.
  const bool has_shrunk = size_of(is) < (1 - kSameSize) * size_of(was);
  return {has_shrunk ? TagImpact::RESIZED : TagImpact::MERGED, words};
}

}  // namespace

Change ChangeBetween(const Whereabouts& before, const Whereabouts& after) {
  const Placement::State from = before.placement.state(), to = after.placement.state();
  if (to == Placement::LOST) return {TagImpact::LOST, ""};
  if (to == Placement::AMBIGUOUS) return {TagImpact::AMBIGUOUS, ""};
  if (from >= Placement::AMBIGUOUS) {
    return {TagImpact::RETURNED,
            from == Placement::LOST ? "its entity was not there before" : "it was ambiguous"};
  }
  if (to != from && to != Placement::ATTACHED) {
    return {to == Placement::SPLIT ? TagImpact::SPLIT : TagImpact::MERGED, ""};
  }
  const std::vector<Outlined> was = EntitiesOf(before), is = EntitiesOf(after);
  if (was.size() != is.size()) return CompareCounts(was, is);
  Change worst;
  for (size_t i = 0; i < was.size(); ++i) {
    Change change = Compare(was[i], is[i]);
    if (change.outcome > worst.outcome) worst = std::move(change);
  }
  return worst;
}

}  // namespace toponym::modeling
