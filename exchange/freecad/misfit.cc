#include "exchange/freecad/misfit.h"

#include <algorithm>
#include <cmath>

#include <absl/strings/str_format.h>

namespace toponym::freecad {
namespace {

constexpr double kNoise = 1e-7;
constexpr double kTolerable = 5e-5;
// A sliver has area and no volume, so areas agree less well.
constexpr double kAreaWeight = 0.25;
constexpr double kShareOfChange = 0.01, kShareOfWhole = 2e-6;

}  // namespace

double Misfit::Size() const {
  if (stored.volume <= 0 || stored.area <= 0) return built.solids == stored.solids ? 0 : 1;
  return std::max({std::abs(built.volume / stored.volume - 1),
                   kAreaWeight * std::abs(built.area / stored.area - 1),
                   Distance(built.centroid, stored.centroid) / std::sqrt(stored.area)});
}

bool Misfit::IsClearlyLess(const Misfit& other) const { return Size() < other.Size() / 2; }

bool Misfit::IsNoise(const Misfit& inherited) const {
  return Size() <= kNoise + 2 * inherited.Size();
}

bool Misfit::IsTolerable(const Misfit& inherited) const {
  const double change = built.volume - inherited.built.volume;
  const double due = stored.volume - inherited.stored.volume;
  return Size() <= kTolerable &&
         std::abs(change - due) <= kShareOfChange * std::abs(due) + kShareOfWhole * stored.volume;
}

std::string Misfit::InWords() const {
  return absl::StrFormat(
      "it gives a volume of %.9g and an area of %.9g in %d solid(s), and the file stores %.9g and "
      "%.9g in %d; the centroids are %.3g mm apart",
      built.volume, built.area, built.solids, stored.volume, stored.area, stored.solids,
      Distance(built.centroid, stored.centroid));
}

}  // namespace toponym::freecad
