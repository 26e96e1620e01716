#include "modeling/features/hole_sizes.h"

#include <algorithm>
#include <array>
#include <vector>

#include <absl/strings/numbers.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>
#include <absl/strings/str_split.h>

namespace toponym::modeling {
namespace {

// With the coarse pitch.
constexpr std::array<MetricScrew, 35> kScrews = {{
    {1, 0.25, 0.75, 1.1, 1.2, 1.3, 0, 0, 0},
    {1.2, 0.25, 0.95, 1.3, 1.4, 1.5, 0, 0, 0},
    {1.4, 0.3, 1.1, 1.5, 1.6, 1.8, 0, 0, 0},
    {1.6, 0.35, 1.25, 1.7, 1.8, 2, 3.5, 1.7, 0},
    {1.8, 0.35, 1.45, 2, 2.1, 2.2, 0, 0, 0},
    {2, 0.4, 1.6, 2.2, 2.4, 2.6, 4.3, 2.1, 4.5},
    {2.5, 0.45, 2.05, 2.7, 2.9, 3.1, 5, 3, 5.6},
    {3, 0.5, 2.5, 3.2, 3.4, 3.6, 6, 3.4, 6.72},
    {3.5, 0.6, 2.9, 3.7, 3.9, 4.2, 0, 0, 0},
    {4, 0.7, 3.3, 4.3, 4.5, 4.8, 8, 4.4, 8.96},
    {4.5, 0.75, 3.7, 4.8, 5, 5.3, 0, 0, 0},
    {5, 0.8, 4.2, 5.3, 5.5, 5.8, 10, 5.4, 11.2},
    {6, 1, 5, 6.4, 6.6, 7, 11, 6.4, 13.44},
    {7, 1, 6, 7.4, 7.6, 8, 0, 0, 0},
    {8, 1.25, 6.8, 8.4, 9, 10, 15, 8.6, 17.92},
    {10, 1.5, 8.5, 10.5, 11, 12, 18, 10.6, 22.4},
    {12, 1.75, 10.2, 13, 13.5, 14.5, 20, 12.6, 26.88},
    {14, 2, 12, 15, 15.5, 16.5, 24, 14.6, 30.8},
    {16, 2, 14, 17, 17.5, 18.5, 26, 16.6, 33.6},
    {18, 2.5, 15.5, 19, 20, 21, 30, 18.6, 0},
    {20, 2.5, 17.5, 21, 22, 24, 33, 20.6, 40.32},
    {22, 2.5, 19.5, 23, 24, 26, 36, 22.8, 0},
    {24, 3, 21, 25, 26, 28, 40, 24.8, 0},
    {27, 3, 24, 28, 30, 32, 0, 0, 0},
    {30, 3.5, 26.5, 31, 33, 35, 50, 31, 0},
    {33, 3.5, 29.5, 34, 36, 38, 54, 34, 0},
    {36, 4, 32, 37, 39, 42, 58, 37, 0},
    {39, 4, 35, 40, 42, 45, 0, 0, 0},
    {42, 4.5, 37.5, 43, 45, 48, 69, 43, 0},
    {45, 4.5, 40.5, 46, 48, 52, 0, 0, 0},
    {48, 5, 43, 50, 52, 56, 78, 49, 0},
    {52, 5, 47, 54, 56, 62, 0, 0, 0},
    {56, 5.5, 50.5, 58, 62, 66, 0, 0, 0},
    {60, 5.5, 54.5, 62, 66, 70, 0, 0, 0},
    {64, 6, 58, 66, 70, 74, 0, 0, 0},
}};

std::string NameOf(const MetricScrew& screw) { return absl::StrCat("M", screw.diameter); }

}  // namespace

absl::StatusOr<MetricScrew> FindMetricScrew(const std::string& size) {
  const std::vector<std::string> parts = absl::StrSplit(
      absl::StrReplaceAll(size, {{" ", ""}, {"X", "x"}, {"×", "x"}}), absl::MaxSplits('x', 1));
  const auto* found = std::ranges::find(kScrews, parts.front(), NameOf);
  if (found == kScrews.end()) {
    const auto write = [](std::string* out, const MetricScrew& one) { *out += NameOf(one); };
    return absl::InvalidArgumentError("the sizes are " + absl::StrJoin(kScrews, ", ", write));
  }
  if (parts.size() == 1) return *found;
  MetricScrew screw = *found;
  const bool fits =
      absl::SimpleAtod(parts[1], &screw.pitch) && screw.pitch > 0 && screw.pitch <= found->pitch;
  if (!fits) {
    return absl::InvalidArgumentError(
        absl::StrCat("the pitch of ", parts.front(), " is positive and at most ", found->pitch));
  }
  if (screw.pitch < found->pitch) screw.tap_drill = screw.diameter - screw.pitch;
  return screw;
}

}  // namespace toponym::modeling
