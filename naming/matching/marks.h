// What the files' own face names and persistent ids say, and whether to believe them.
//
// Many exporters number their faces afresh each time, and some make UUIDs from those numbers. So
// marks are first held against the pairs that geometry is sure of.
#ifndef TOPONYM_NAMING_MATCHING_MARKS_H_
#define TOPONYM_NAMING_MATCHING_MARKS_H_

#include <map>
#include <span>
#include <utility>
#include <vector>

#include "naming/matching/descriptor.h"

namespace toponym::naming::matching {

class Marks {
 public:
  // None are believed.
  Marks() = default;

  // `sure` has, for each face before, the face that it surely became, or `kNobody`.
  Marks(const Descriptors& before, const Descriptors& after, std::span<const int> sure);

  bool empty() const { return scores_.empty(); }
  // Whether an exporter has given a mark that one face had to another.
  bool are_reused() const { return are_reused_; }

  // The evidence that the marks give of two faces being one.
  double Score(int before, int after) const;
  bool Link(int before, int after) const { return scores_.contains({before, after}); }

 private:
  std::map<std::pair<int, int>, double> scores_;
  // The faces with a persistent id, if those are believed.
  std::vector<bool> marked_before_, marked_after_;
  bool are_reused_ = false;
};

}  // namespace toponym::naming::matching

#endif  // TOPONYM_NAMING_MATCHING_MARKS_H_
