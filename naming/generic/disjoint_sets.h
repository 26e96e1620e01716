// Groups the numbers from 0 by joining pairs. The least member stands for each group.
#ifndef TOPONYM_NAMING_GENERIC_DISJOINT_SETS_H_
#define TOPONYM_NAMING_GENERIC_DISJOINT_SETS_H_

#include <algorithm>
#include <numeric>
#include <vector>

namespace toponym::naming::generic {

class DisjointSets {
 public:
  explicit DisjointSets(int size) : parents_(size) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  int Find(int member) {
    while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
    return member;
  }

  void Join(int a, int b) {
    const int of_a = Find(a), of_b = Find(b);
    parents_[std::max(of_a, of_b)] = std::min(of_a, of_b);
  }

 private:
  std::vector<int> parents_;
};

}  // namespace toponym::naming::generic

#endif  // TOPONYM_NAMING_GENERIC_DISJOINT_SETS_H_
