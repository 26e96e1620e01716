#include "server/audit/grid.h"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_format.h>

#include "server/base/status.h"

namespace toponym::server::audit {
namespace {

using Range = v1::AuditRequest::Range;

constexpr int kDefaultSamples = 9;
constexpr int64_t kMostSamples = 10'000;
// Of the range's larger end. It leaves a double the digits to tell neighbouring probes apart.
constexpr double kFinestTolerance = 1e-10;
// As for the scalars of a document.
constexpr double kLargestValue = 1e9;
constexpr double kSmallestSpan = 1e-9;

// 0.3 for 0.30000000000000004.
double Tidy(double value) { return std::stod(absl::StrFormat("%.14g", value)) + 0.0; }

absl::StatusOr<double> ToleranceOf(const Range& range, const std::string& path) {
  const double span = range.to() - range.from();
  const double finest = kFinestTolerance * std::max(std::abs(range.from()), std::abs(range.to()));
  const double usual = Tidy(std::pow(10, std::floor(std::log10(span) + 1e-9) - 3));
  const double tolerance = range.tolerance() == 0 ? std::max(usual, finest) : range.tolerance();
  if (tolerance >= finest && tolerance <= span) return tolerance;
  return InvalidField(path + ".tolerance",
                      absl::StrCat("it must be from ", finest, " to the range's ", span));
}

absl::StatusOr<Axis> AxisOf(const Range& range, const std::string& path) {
  if (!(std::abs(range.from()) <= kLargestValue && std::abs(range.to()) <= kLargestValue)) {
    return InvalidField(path, "its ends must be numbers from -1e9 to 1e9");
  }
  if (range.to() - range.from() < kSmallestSpan) {
    return InvalidField(path + ".to", absl::StrCat("it must be above `from`, ", range.from()));
  }
  const int samples = range.samples() == 0 ? kDefaultSamples : range.samples();
  if (samples < 2 || samples > kMostSamples) {
    return InvalidField(path + ".samples", absl::StrCat("it must be from 2 to ", kMostSamples));
  }
  Axis axis;
  axis.set_parameter(range.parameter());
  ASSIGN_OR_RETURN(const double tolerance, ToleranceOf(range, path));
  axis.set_tolerance(tolerance);
  for (int i = 0; i < samples; ++i) {
    axis.add_values(Tidy(std::lerp(range.from(), range.to(), i / (samples - 1.0))));
  }
  return axis;
}

}  // namespace

absl::StatusOr<Axes> AxesOf(const v1::AuditRequest& request) {
  if (request.ranges().empty()) return InvalidField("ranges", "give at least one");
  Axes axes;
  int64_t points = 1;
  for (const Range& range : request.ranges()) {
    const std::string path = absl::StrCat("ranges[", axes.size(), "]");
    if (std::ranges::count(axes, range.parameter(), &Axis::parameter) > 0) {
      return InvalidField(path + ".parameter", Quoted(range.parameter()) + " has a range already");
    }
    ASSIGN_OR_RETURN(Axis axis, AxisOf(range, path));
    points *= axis.values_size();
    if (points > kMostSamples) {
      return InvalidField("ranges", absl::StrCat("their samples make over ", kMostSamples,
                                                 " combinations. Ask for fewer."));
    }
    axes.Add(std::move(axis));
  }
  return axes;
}

std::vector<Point> GridOf(const Axes& axes) {
  std::vector<Point> grid = {{}};
  for (const Axis& axis : axes) {
    for (const Point& start : std::exchange(grid, {})) {
      for (const double value : axis.values()) grid.emplace_back(start).push_back(value);
    }
  }
  return grid;
}

std::optional<double> Bisect(double low, double high, double tolerance) {
  // Probe k is at (k + 0.5) tolerances. The margin keeps rounding from giving an end again.
  constexpr double kMargin = 1e-3;
  const double first = std::ceil(low / tolerance - 0.5 + kMargin);
  const double last = std::floor(high / tolerance - 0.5 - kMargin);
  if (first > last) return std::nullopt;
  return (std::floor((first + last) / 2) + 0.5) * tolerance;
}

double BoundaryBetween(double low, double high, double tolerance) {
  // A sample that is no multiple may be nearer still.
  return std::clamp(Tidy(std::round((low + high) / 2 / tolerance) * tolerance), low, high);
}

}  // namespace toponym::server::audit
