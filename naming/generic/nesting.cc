#include "naming/generic/nesting.h"

#include <map>

#include "naming/generic/complex.h"
#include "naming/generic/disjoint_sets.h"
#include "naming/ranges.h"

namespace toponym::naming::generic {
namespace {

// Space falls into zones: the components, and the stretches between them. They alternate on every
// way in from the outside.
class Zones {
 public:
  explicit Zones(const Complex& complex) : complex_(complex), sets_(complex.size()) {
    ForEachIncidence([&](int a, int b) {
      if (IsWall(a) == IsWall(b)) sets_.Join(a, b);
    });
    ForEachIncidence([&](int a, int b) {
      if (IsWall(a) != IsWall(b)) borders_[sets_.Find(a)].push_back(b);
    });
    for (int i = 0; i < complex.size(); ++i) members_[sets_.Find(i)].push_back(i);
    MeasureDepths();
  }

  std::vector<Nesting::Hollow> Hollows() {
    std::vector<Nesting::Hollow> hollows;
    for (const auto& [zone, depth] : depths_) {
      if (IsWall(zone) || depth == 0) continue;
      Nesting::Hollow& hollow = hollows.emplace_back();
      std::vector<int> deeper;
      for (const int entity : borders_[zone]) {
        const int other = sets_.Find(entity);
        if (depths_.at(other) < depth) hollow.walls.push_back(entity);
        if (depths_.at(other) > depth) deeper.push_back(other);
      }
      SortUnique(hollow.walls);
      SortUnique(deeper);
      for (const int other : deeper) {
        hollow.contents.insert(hollow.contents.end(), members_[other].begin(),
                               members_[other].end());
      }
    }
    return hollows;
  }

 private:
  bool IsWall(int entity) const {
    return complex_[entity].essential && complex_[entity].dimension < complex_.dimension();
  }

  // Each pair in both orders.
  template <typename Visit>
  void ForEachIncidence(const Visit& visit) const {
    for (int i = 0; i < complex_.size(); ++i) {
      for (const Incidence& bound : complex_[i].boundary) {
        visit(i, bound.entity);
        visit(bound.entity, i);
      }
    }
  }

  void MeasureDepths() {
    std::vector<int> queue;
    const auto reach = [&](int entity, int depth) {
      if (depths_.emplace(sets_.Find(entity), depth).second) queue.push_back(sets_.Find(entity));
    };
    for (int i = 0; i < complex_.size(); ++i) {
      if (complex_[i].unbounded) reach(i, 0);
    }
    for (size_t next = 0; next < queue.size();) {
      const int zone = queue[next++];
      for (const int entity : borders_[zone]) reach(entity, depths_[zone] + 1);
    }
  }

  const Complex& complex_;
  DisjointSets sets_;
  // By zone. Its borders are the entities of other zones that touch it.
  std::map<int, std::vector<int>> members_, borders_;
  std::map<int, int> depths_;
};

}  // namespace

Nesting NestingOf(const Complex& complex) {
  Nesting nesting{Zones(complex).Hollows()};
  nesting.inside.resize(complex.size());
  nesting.around.resize(complex.size());
  for (int i = 0; i < std::ssize(nesting.hollows); ++i) {
    for (const int entity : nesting.hollows[i].contents) nesting.inside[entity].push_back(i);
    for (const int entity : nesting.hollows[i].walls) nesting.around[entity].push_back(i);
  }
  return nesting;
}

}  // namespace toponym::naming::generic
