#include "server/audit/search.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "server/base/status.h"

namespace toponym::server::audit {
namespace {

// A line of the grid, with all that has been judged on it.
struct Line {
  Point PointAt(double value) const {
    Point point = start;
    point[axis] = value;
    return point;
  }

  int axis;
  Point start;
  std::map<double, Troubles> judged;
};

class Searcher {
 public:
  Searcher(const Axes& axes, const Judge& judge) : axes_(axes), judge_(judge) {}

  absl::StatusOr<Survey> Run() {
    ASSIGN_OR_RETURN(std::vector<Line> lines, Sample());
    for (const Line& line : lines) expected_ += ProbesFor(line);
    for (Line& line : lines) {
      RETURN_IF_ERROR(Refine(line));
      Collect(line);
    }
    return std::move(survey_);
  }

 private:
  absl::StatusOr<Troubles> Ask(const Point& point) {
    v1::AuditProgress progress;
    progress.set_done(survey_.variants++);
    progress.set_expected(std::max(expected_, survey_.variants));
    return judge_(point, progress);
  }

  absl::StatusOr<std::vector<Line>> Sample() {
    const std::vector<Point> grid = GridOf(axes_);
    expected_ = grid.size();
    std::map<Point, Troubles> sampled;
    for (const Point& point : grid) {
      ASSIGN_OR_RETURN(sampled[point], Ask(point));
    }
    std::vector<Line> lines;
    for (int axis = 0; axis < axes_.size(); ++axis) {
      for (const Point& point : grid) {
        if (point[axis] != axes_[axis].values(0)) continue;
        Line& line = lines.emplace_back(Line{axis, point});
        for (const double value : axes_[axis].values()) {
          line.judged[value] = sampled[line.PointAt(value)];
        }
      }
    }
    return lines;
  }

  // If each pair of samples that differ holds one boundary.
  int ProbesFor(const Line& line) const {
    int probes = 0;
    for (auto low = line.judged.begin(), high = std::next(low); high != line.judged.end();
         low = high++) {
      if (low->second == high->second) continue;
      probes += std::ceil(std::log2(1 + (high->first - low->first) / axes_[line.axis].tolerance()));
    }
    return probes;
  }

  absl::Status Refine(Line& line) {
    for (auto low = line.judged.begin(); std::next(low) != line.judged.end();) {
      const auto high = std::next(low);
      const auto probe = Bisect(low->first, high->first, axes_[line.axis].tolerance());
      if (probe && low->second != high->second) {
        ASSIGN_OR_RETURN(line.judged[*probe], Ask(line.PointAt(*probe)));
      } else {
        ++low;
      }
    }
    return absl::OkStatus();
  }

  void Collect(const Line& line) {
    const Axis& axis = axes_[line.axis];
    Troubles open;
    double before = line.judged.begin()->first;
    for (const auto& [value, troubles] : line.judged) {
      const double boundary = BoundaryBetween(before, value, axis.tolerance());
      for (const int trouble : open) {
        if (troubles.contains(trouble)) continue;
        survey_.stretches[trouble].back().set_to(boundary);
        survey_.stretches[trouble].back().set_to_is_boundary(true);
      }
      for (const int trouble : troubles) {
        if (open.contains(trouble)) continue;
        v1::Finding::Stretch& stretch = survey_.stretches[trouble].emplace_back(Whole(line));
        stretch.set_from(boundary);
        stretch.set_from_is_boundary(value != before);
      }
      open = troubles;
      before = value;
    }
  }

  v1::Finding::Stretch Whole(const Line& line) const {
    v1::Finding::Stretch stretch;
    stretch.set_parameter(axes_[line.axis].parameter());
    stretch.set_from(line.judged.begin()->first);
    stretch.set_to(line.judged.rbegin()->first);
    for (int other = 0; other < axes_.size(); ++other) {
      if (other != line.axis) (*stretch.mutable_at())[axes_[other].parameter()] = line.start[other];
    }
    return stretch;
  }

  const Axes& axes_;
  const Judge& judge_;
  int expected_ = 0;
  Survey survey_;
};

}  // namespace

absl::StatusOr<Survey> Search(const Axes& axes, const Judge& judge) {
  return Searcher(axes, judge).Run();
}

}  // namespace toponym::server::audit
