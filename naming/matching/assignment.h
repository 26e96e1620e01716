// The best way to pair rows with columns, and how sure each pair is.
//
//   // Row 0 would take column 0, but row 1 has more to lose.
//   Assign(2, 2, {{0, 0, 9}, {0, 1, 8}, {1, 0, 9}}, /*margin=*/3)  // 0 with 1, and 1 with 0.
#ifndef TOPONYM_NAMING_MATCHING_ASSIGNMENT_H_
#define TOPONYM_NAMING_MATCHING_ASSIGNMENT_H_

#include <span>
#include <vector>

namespace toponym::naming::matching {

inline constexpr int kNobody = -1;

// A pair that may be made. Leaving a row or a column alone scores zero.
struct Option {
  int row = 0, column = 0;
  double score = 0;
};

struct Choice {
  // May be `kNobody`, here and among the rivals.
  int column = kNobody;
  // What the row gets instead in other assignments whose total is within the margin of the best.
  std::vector<int> rivals;
};

struct Assignment {
  double total = 0;
  // For each row.
  std::vector<Choice> choices;
};

// Exact, by shortest augmenting paths. A rival's loss is that of the whole cycle of exchanges that
// it needs, so a column that is surely another row's is no rival.
Assignment Assign(int rows, int columns, std::span<const Option> options, double margin);

}  // namespace toponym::naming::matching

#endif  // TOPONYM_NAMING_MATCHING_ASSIGNMENT_H_
