// What holds of random arrangements. Every run is seeded.
#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <random>

#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>
#include <absl/strings/substitute.h>
#include <gmock/gmock.h>

#include "naming/generic/disjoint_sets.h"
#include "tests/arrangement/support.h"

namespace toponym::arrangement_test {
namespace {

class Dice {
 public:
  explicit Dice(int seed) : engine_(seed) {}

  // The standard's distributions differ between libraries.
  int Below(int count) { return static_cast<int>(engine_() % count); }
  double Between(double low, double high) { return low + (high - low) * Below(10000) / 10000; }

 private:
  std::mt19937 engine_;
};

// Turned by `t` degrees about the origin.
std::string Turned(double x, double y) {
  return absl::Substitute("['($0)*cos(t) - ($1)*sin(t)', '($0)*sin(t) + ($1)*cos(t)']", x, y);
}

std::string Ellipse(Dice& dice, const std::string& id, const std::string& center) {
  const double major = dice.Between(6, 9), minor = dice.Between(1, 4), angle = dice.Between(0, 3);
  return absl::Substitute("{'id': '$0', 'ellipse': {'center': $1, 'radii': [$2, $3], 'x': $4}}", id,
                          center, major, minor, Turned(std::cos(angle), std::sin(angle)));
}

std::string AnyCurve(Dice& dice, const std::string& id) {
  Strings points;
  while (points.size() < 3) {
    const double x = dice.Between(-6, 6);
    points.push_back(Turned(x, dice.Between(-6, 6)));
  }
  const std::array forms = {
      "'circle': {'center': $0, 'radius': $3}", "'segment': {'from': $0, 'to': $1}",
      "'bezier': {'points': [{'at': $0}, {'at': $1}, {'at': $2}]}", "'point': {'at': $0}"};
  const size_t form = dice.Below(forms.size() + 1);
  if (form == forms.size()) return Ellipse(dice, id, points[0]);
  return absl::StrCat("{'id': '", id, "', ",
                      absl::StrReplaceAll(forms[form], {{"$0", points[0]},
                                                        {"$1", points[1]},
                                                        {"$2", points[2]},
                                                        {"$3", absl::StrCat(dice.Between(2, 6))}}),
                      "}");
}

Strings AnyCurves(Dice& dice) {
  Strings curves;
  while (curves.size() < 5) curves.push_back(AnyCurve(dice, absl::StrCat("c", curves.size())));
  return curves;
}

// Two far stars of ellipses, each with the symmetry of a half turn unless something breaks it: a
// parametric carrier through its middle, or an attribute on one vertex.
Model Stars(Dice& dice) {
  Strings carriers;
  for (const int x : {-30, 30}) {
    for (int left = 2 + dice.Below(2); left > 0; --left) {
      carriers.push_back(Ellipse(dice, absl::StrCat("e", carriers.size()), Turned(x, 0)));
    }
    if (dice.Below(4) != 0) continue;
    carriers.push_back(
        absl::Substitute("{'id': 's$0', 'segment': {'from': [$1, -9], 'to': [$2, 9]}}",
                         carriers.size(), x - 2, x + 2));
  }
  const v1::Document document = Ordered(Arrangement(2, absl::StrJoin(carriers, ",")),
                                        {"attributes", "ordered_adjacency", "ordered_use"});
  Model model(document);
  const int vertices = model.revision().vertex_count();
  if (vertices == 0 || dice.Below(2) == 0) return model;
  const v1::Entity vertex = model.catalog().Entity(model.catalog().size() - dice.Below(vertices));
  return Model(
      Named(document,
            absl::Substitute("'attributes': [{'name': 'seed', 'kind': 'VERTEX', 'at': [$0, $1]}]",
                             vertex.point(0), vertex.point(1))));
}

// Rappoport's section 5: a connected component of a complex in the plane can be uniquely named if
// and only if one of its entities can.
TEST(Theorem, AComponentIsNamedWhollyOrNotAtAll) {
  int named = 0, symmetric = 0;
  for (int seed = 0; seed < 40; ++seed) {
    Dice dice(seed);
    const Model model = Stars(dice);
    naming::generic::DisjointSets sets(model.catalog().size() + 1);
    std::vector<v1::Entity> skeleton = model.Entities();
    std::erase_if(skeleton, [](const v1::Entity& one) { return one.kind() == kFace; });
    for (const v1::Entity& entity : skeleton) {
      for (const int end : entity.selection().boundary()) sets.Join(entity.id(), end);
    }
    std::map<int, std::vector<bool>> is_unique;
    for (const v1::Entity& entity : skeleton) {
      const v1::Resolution resolution = model.Resolve(entity.name());
      EXPECT_THAT(resolution.entities(),
                  testing::Contains(testing::Property(&v1::Entity::id, entity.id())));
      is_unique[sets.Find(entity.id())].push_back(resolution.status() == v1::Resolution::FOUND);
    }
    for (const auto& [component, flags] : is_unique) {
      EXPECT_THAT(flags, testing::Each(flags.front())) << "seed " << seed;
      if (flags.size() > 1) ++(flags.front() ? named : symmetric);
    }
  }
  EXPECT_GE(named, 15);
  EXPECT_GE(symmetric, 15);
}

TEST(Invariance, NamesFollowATurnAndIgnoreTheOrderOfCarriers) {
  for (int seed = 0; seed < 25; ++seed) {
    Dice dice(seed);
    Strings curves = AnyCurves(dice);
    const Model model(Arrangement(2, absl::StrJoin(curves, ",")));
    std::ranges::reverse(curves);
    const double degrees = dice.Between(20, 340), angle = degrees * std::numbers::pi / 180;
    const Model turned = Model(Arrangement(2, absl::StrJoin(curves, ","))).With({{"t", degrees}});
    ASSERT_EQ(model.Counts(), turned.Counts()) << "seed " << seed;
    for (const v1::Entity& entity : model.Entities()) {
      const double x = entity.centroid(0), y = entity.centroid(1);
      const At moved = {x * std::cos(angle) - y * std::sin(angle),
                        x * std::sin(angle) + y * std::cos(angle)};
      const v1::Resolution resolution = turned.Resolve(entity.name());
      EXPECT_TRUE(std::ranges::any_of(resolution.entities(),
                                      [&](const v1::Entity& found) {
                                        return found.name() == entity.name() &&
                                               Distance(found, moved) < 1e-2;
                                      }))
          << "seed " << seed << ": " << entity.name() << " gave " << Outcome(resolution);
    }
  }
}

// By geometry alone: the nearest vertex on the same carriers, or 0.
int Follow(const v1::Entity& vertex, const Model& next) {
  int nearest = 0;
  double least = std::numeric_limits<double>::infinity();
  for (const v1::Entity& other : next.Entities()) {
    const double distance = Distance(other, {vertex.point(0), vertex.point(1)});
    if (other.kind() != kVertex || distance >= least ||
        !std::ranges::equal(other.selection().carriers(), vertex.selection().carriers())) {
      continue;
    }
    nearest = other.id();
    least = distance;
  }
  return nearest;
}

// A vertex, or the ends of an edge.
std::vector<int> Vertices(const v1::Entity& entity) {
  if (entity.kind() == kVertex) return {entity.id()};
  return {entity.selection().boundary().begin(), entity.selection().boundary().end()};
}

TEST(Edits, ACircleThatSweepsAcrossMakesNoNameJump) {
  int found = 0, flagged = 0;
  for (int seed = 0; seed < 3; ++seed) {
    Dice dice(seed);
    v1::Document document = Arrangement(2, absl::StrJoin(AnyCurves(dice), ","));
    document.MergeFrom(Parse(R"({'parameters': {'x': -4}, 'arrangement': {'carriers': [
                                  {'id': 'm', 'circle': {'center': ['x', 0], 'radius': 3}}]}})"));
    Model model(document);
    for (int step = 1; step <= 40; ++step) {
      const Model next = model.With({{"x", -4 + 0.1 * step}});
      for (const v1::Entity& entity : model.Entities()) {
        if (entity.kind() == kFace) continue;
        const v1::Resolution resolution = next.Resolve(entity.name());
        ++(resolution.status() == v1::Resolution::FOUND ? found : flagged);
        if (resolution.status() != v1::Resolution::FOUND) continue;
        std::vector<int> followed = Vertices(entity);
        for (int& id : followed) id = Follow(model.catalog().Entity(id), next);
        EXPECT_THAT(Vertices(resolution.entities(0)), testing::UnorderedElementsAreArray(followed))
            << "seed " << seed << ", step " << step << ": " << entity.name();
      }
      model = next;
    }
  }
  EXPECT_GT(flagged, 0);
  EXPECT_GT(found, 10 * flagged);
}

}  // namespace
}  // namespace toponym::arrangement_test
