// The assignment and its margins, against trying every one.
#include "naming/matching/assignment.h"

#include <algorithm>
#include <map>
#include <random>
#include <set>
#include <vector>

#include <gmock/gmock.h>

namespace toponym::naming::matching {
namespace {

// Every way to give the rows from `columns.size()` on a column or none, by its total.
void Enumerate(int rows, const std::vector<Option>& options, std::vector<int> columns, double total,
               std::multimap<double, std::vector<int>>& all) {
  const int row = static_cast<int>(columns.size());
  if (row == rows) {
    all.emplace(total, columns);
    return;
  }
  columns.push_back(kNobody);
  Enumerate(rows, options, columns, total, all);
  for (const Option& option : options) {
    if (option.row != row || std::count(columns.begin(), columns.end() - 1, option.column) > 0) {
      continue;
    }
    columns.back() = option.column;
    Enumerate(rows, options, columns, total + option.score, all);
  }
}

TEST(Assignment, FindsTheBestAndExactlyItsRivals) {
  constexpr double kMargin = 2;
  std::mt19937 random(1);
  std::uniform_real_distribution<double> score(-3, 9);
  for (int trial = 0; trial < 300; ++trial) {
    const int rows = 1 + trial % 5, columns = 1 + trial / 5 % 5;
    std::vector<Option> options;
    for (int i = 0; i < rows * columns; ++i) {
      if (random() % 4 != 0) options.push_back({i / columns, i % columns, score(random)});
    }
    std::multimap<double, std::vector<int>> all;
    Enumerate(rows, options, {}, 0, all);
    const auto& [best, winners] = *all.rbegin();

    const Assignment assignment = Assign(rows, columns, options, kMargin);
    ASSERT_NEAR(assignment.total, best, 1e-9) << trial;
    for (int row = 0; row < rows; ++row) {
      std::set<int> rivals;
      for (auto near = all.upper_bound(best - kMargin); near != all.end(); ++near) {
        if (near->second[row] != winners[row]) rivals.insert(near->second[row]);
      }
      EXPECT_EQ(assignment.choices[row].column, winners[row]) << trial;
      EXPECT_THAT(assignment.choices[row].rivals, testing::UnorderedElementsAreArray(rivals))
          << trial;
    }
  }
}

}  // namespace
}  // namespace toponym::naming::matching
