#include "naming/dialects/part.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <set>
#include <utility>

#include <absl/strings/escaping.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_replace.h>

#include "naming/name.h"

namespace toponym::naming::dialects {
namespace {

using Role = Origin::Role;

std::string DetailOf(const std::string& key) {
  const size_t open = key.find('(');
  return open == std::string::npos ? "" : key.substr(open + 1, key.size() - open - 2);
}

Origin Trace(const Complex& complex, const Carrier& carrier, const Feature& feature) {
  if (feature.type == Feature::Type::kChamfer || feature.type == Feature::Type::kRound) {
    Origin blend{.role = Role::kBlend};
    for (const std::string& key : carrier.replaces) {
      const std::span<const CarrierId> found = complex.Find(key);
      if (!found.empty()) blend.replaced.push_back(found.front());
    }
    return blend;
  }
  const std::string role = RoleOf(carrier.key), detail = DetailOf(carrier.key);
  if (feature.type != Feature::Type::kOther) {
    if (role == "start") return {Role::kStart};
    if (role == "end") return {Role::kEnd};
    const auto redrawn = feature.redrawn.find(detail);
    const bool is_redrawn = redrawn != feature.redrawn.end();
    if (role == "side") return {Role::kSide, is_redrawn ? redrawn->second : detail};
  }
  return {Role::kOther, Respell(detail.empty() ? role : detail)};
}

}  // namespace

Part::Part(const Complex& complex, std::vector<Feature> features)
    : complex_(complex), features_(std::move(features)) {
  for (const Carrier& carrier : complex.carriers()) {
    if (carrier.rank >= std::ssize(features_)) features_.resize(carrier.rank + 1);
    Feature& feature = features_[carrier.rank];
    if (feature.id.empty()) feature.id = EscapeId(FeatureOf(carrier.key));
    origins_.push_back(Trace(complex, carrier, feature));
  }
  motions_.resize(features_.size());
  std::vector<std::set<std::string>> swept(features_.size());
  for (size_t i = 0; i < origins_.size(); ++i) {
    const Carrier& carrier = complex.carriers()[i];
    if (origins_[i].role != Role::kSide) continue;
    motions_[carrier.rank] = carrier.sweep;
    swept[carrier.rank].insert(origins_[i].element);
  }
  for (size_t rank = 0; rank < features_.size(); ++rank) {
    std::erase_if(features_[rank].contour,
                  [&](const auto& id) { return !swept[rank].contains(id); });
  }
  for (size_t i = 0; i < origins_.size(); ++i) {
    const Carrier& carrier = complex.carriers()[i];
    Vec3& direction = motions_[carrier.rank].direction;
    if (origins_[i].role == Role::kEnd && carrier.mirrored) direction = -direction;
  }
}

Resolution Part::Lost(std::span<const std::string> cited) const {
  constexpr size_t kLongestShown = 200;
  for (const std::string& id : cited) {
    if (std::ranges::find(features_, id, &Feature::id) != features_.end()) continue;
    const std::string shown = absl::CHexEscape(id.substr(0, kLongestShown));
    return {Resolution::Status::kUnknown, {}, absl::StrCat("there is no feature \"", shown, "\"")};
  }
  return {Resolution::Status::kDeleted, {}, "nothing on the part fits it"};
}

std::string Respell(const std::string& id) {
  return EscapeId(FeatureOf(absl::StrReplaceAll(id, {{".", "%2E"}})));
}

void SortByPosition(const Complex& complex, std::vector<EntityId>& entities) {
  std::ranges::stable_sort(entities, std::greater(), [&](EntityId id) {
    const Vec3 centroid = complex[id].centroid, point = complex[id].point;
    std::array place = {centroid.x, centroid.y, centroid.z, point.x, point.y, point.z};
    // The steps fall between round numbers, so that noise does not decide an order.
    for (double& coordinate : place) coordinate = std::floor(coordinate * 1e4 + 0.4371);
    return place;
  });
}

}  // namespace toponym::naming::dialects
