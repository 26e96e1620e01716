#include "naming/matching/assignment.h"

#include <algorithm>
#include <functional>
#include <limits>
#include <map>
#include <queue>
#include <tuple>
#include <utility>

namespace toponym::naming::matching {
namespace {

constexpr double kFar = std::numeric_limits<double>::infinity();

struct Arc {
  int to;
  double cost;
};

using Graph = std::vector<std::vector<Arc>>;
using Distances = std::map<int, double>;

template <typename... Fields>
using Queue =
    std::priority_queue<std::tuple<Fields...>, std::vector<std::tuple<Fields...>>, std::greater<>>;

// Of the nodes that are nearer than `limit`. Each of `starts` has a cost of its own.
Distances Explore(const Graph& graph, const std::vector<Arc>& starts, double limit) {
  Queue<double, int> queue;
  for (const Arc& start : starts) queue.emplace(start.cost, start.to);
  Distances distances;
  while (!queue.empty() && std::get<0>(queue.top()) < limit) {
    const auto [distance, node] = queue.top();
    queue.pop();
    if (!distances.emplace(node, distance).second) continue;
    for (const Arc& arc : graph[node]) queue.emplace(distance + arc.cost, arc.to);
  }
  return distances;
}

double At(const Distances& distances, int node) {
  const auto found = distances.find(node);
  return found == distances.end() ? kFar : found->second;
}

// Each row has one more column, its own, which stands for nobody. Columns have prices, at which
// every row likes its column best and a free column costs nothing: that proves the optimum.
class Market {
 public:
  Market(int rows, int columns, std::span<const Option> options)
      : columns_(columns),
        wants_(rows),
        held_(rows),
        holder_(columns + rows, kNobody),
        price_(columns + rows) {
    for (const Option& option : options)
      wants_[option.row].push_back({option.column, -option.score});
    for (int row = 0; row < rows; ++row) wants_[row].push_back({columns + row, 0});
    for (int row = 0; row < rows; ++row) Admit(row);
  }

  Assignment Report(double margin) const {
    // An arc from one column to another: the holder of the first moves to the second.
    Graph moves(price_.size()), back(price_.size());
    std::vector<Arc> free, given_up;
    for (int column = 0; column < std::ssize(price_); ++column) {
      (holder_[column] == kNobody ? free : given_up).push_back({column, price_[column]});
      if (holder_[column] == kNobody) continue;
      for (const Arc& want : wants_[holder_[column]]) {
        const double loss = Loss(holder_[column], want);
        if (want.to == column || loss >= margin) continue;
        moves[column].push_back({want.to, loss});
        back[want.to].push_back({column, loss});
      }
    }
    // A chain of moves comes round to the column that was left, or else it ends at a free one, and
    // another chain may fill the gap.
    const Distances to_free = Explore(back, free, margin),
                    refill = Explore(moves, given_up, margin);
    Assignment assignment;
    for (const Arc& held : held_) {
      assignment.total -= held.cost;
      Choice& choice = assignment.choices.emplace_back(Choice{Real(held.to)});
      if (moves[held.to].empty()) continue;
      const Distances round = Explore(back, {{held.to, 0}}, margin);
      for (const Arc& move : moves[held.to]) {
        const double rest =
            std::min(At(round, move.to), At(to_free, move.to) + At(refill, held.to));
        if (move.cost + rest < margin) choice.rivals.push_back(Real(move.to));
      }
    }
    return assignment;
  }

 private:
  int Real(int column) const { return column < columns_ ? column : kNobody; }

  // What a row that holds a column loses by taking another, at today's prices.
  double Loss(int row, const Arc& want) const {
    return std::max(0.0, want.cost + price_[want.to] - held_[row].cost - price_[held_[row].to]);
  }

  // Finds the cheapest chain of moves that makes room for a new row.
  void Admit(int row) {
    struct Step {
      double distance;
      int row;
      double cost;
    };
    Queue<double, int, int, double> queue;
    for (const Arc& want : wants_[row]) {
      queue.emplace(want.cost + price_[want.to], want.to, row, want.cost);
    }
    std::map<int, Step> reached;
    int end = kNobody;
    while (end == kNobody) {
      const auto [distance, column, mover, cost] = queue.top();
      queue.pop();
      if (!reached.emplace(column, Step{distance, mover, cost}).second) continue;
      const int holder = holder_[column];
      if (holder == kNobody) {
        end = column;
        continue;
      }
      for (const Arc& want : wants_[holder]) {
        queue.emplace(distance + Loss(holder, want), want.to, holder, want.cost);
      }
    }
    for (const auto& [column, step] : reached)
      price_[column] += reached.at(end).distance - step.distance;
    for (int column = end, mover = kNobody; mover != row;) {
      const Step& step = reached.at(column);
      holder_[column] = mover = step.row;
      column = std::exchange(held_[mover], {column, step.cost}).to;
    }
  }

  const int columns_;
  Graph wants_;
  std::vector<Arc> held_;
  std::vector<int> holder_;
  std::vector<double> price_;
};

}  // namespace

Assignment Assign(int rows, int columns, std::span<const Option> options, double margin) {
  return Market(rows, columns, options).Report(margin);
}

}  // namespace toponym::naming::matching
