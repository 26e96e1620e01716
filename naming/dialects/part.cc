#include "naming/dialects/part.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <set>
#include <utility>

#include <absl/strings/escaping.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>
#include <absl/strings/str_split.h>

#include "naming/instance.h"
#include "naming/name.h"

namespace toponym::naming::dialects {
namespace {

using Role = Origin::Role;

Origin TraceSide(const std::string& detail, const Feature& feature) {
  const size_t comma = feature.type == Feature::Type::kSweep ? detail.find(',') : std::string::npos;
  const auto redrawn = feature.redrawn.find(detail.substr(0, comma));
  return {Role::kSide,
          redrawn == feature.redrawn.end() ? Respell(detail.substr(0, comma)) : redrawn->second,
          comma == std::string::npos ? "" : Respell(detail.substr(comma + 1))};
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
  const KeyParts parts = SplitKey(carrier.key);
  if (feature.type != Feature::Type::kOther) {
    if (parts.role == "start") return {Role::kStart};
    if (parts.role == "end") return {Role::kEnd};
    if (parts.role == "side") return TraceSide(parts.detail, feature);
  }
  if (parts.role == "face") return {Role::kOther, Respell(parts.detail)};
  return {Role::kOther,
          Respell(parts.detail.empty() ? parts.role : parts.role + "-" + parts.detail)};
}

}  // namespace

Part::Part(const Complex& complex, std::vector<Feature> features) : complex_(complex) {
  for (Feature& feature : features) {
    ids_.insert(feature.id);
    const std::string known_as = feature.known_as.empty() ? feature.id : feature.known_as;
    features_.emplace(known_as, std::move(feature));
  }
  for (const Carrier& carrier : complex.carriers()) {
    if (!makers_.contains(carrier.rank)) makers_.emplace(carrier.rank, Describe(carrier.key));
    ProtoFeature& maker = makers_.at(carrier.rank);
    ids_.insert(maker.id);
    origins_.push_back(Trace(complex, carrier, maker));
    if (origins_.back().role == Role::kSide) maker.motion = carrier.sweep;
  }
  for (size_t i = 0; i < origins_.size(); ++i) {
    const Carrier& carrier = complex.carriers()[i];
    Vec3& direction = makers_.at(carrier.rank).motion.direction;
    if (origins_[i].role == Role::kEnd && carrier.mirrored) direction = -direction;
  }
  KeepWhatSweeps();
}

ProtoFeature Part::Describe(const std::string& key) const {
  const auto find = [&](const std::string& id) {
    const auto found = features_.find(EscapeId(id));
    return found == features_.end() ? Feature{EscapeId(id)} : found->second;
  };
  const KeyParts parts = SplitKey(key);
  ProtoFeature maker{find(parts.feature)};
  std::string prefix;
  for (const Instance& instance : parts.instances) {
    const Feature pattern = find(instance.pattern);
    if (prefix.empty()) {
      maker.pattern = pattern.id;
      maker.pattern_type = pattern.type;
    }
    absl::StrAppend(&prefix, pattern.id, "/", absl::StrJoin(instance.numbers, "/"), "/");
    for (const int number : instance.numbers) maker.steps.push_back(number - 1);
  }
  maker.id.insert(0, prefix);
  return maker;
}

void Part::KeepWhatSweeps() {
  std::map<int, std::set<std::string>> curves, legs;
  for (size_t i = 0; i < origins_.size(); ++i) {
    if (origins_[i].role != Role::kSide) continue;
    const int rank = complex_.carriers()[i].rank;
    curves[rank].insert(origins_[i].element);
    if (!origins_[i].leg.empty()) legs[rank].insert(origins_[i].leg);
  }
  for (auto& entry : makers_) {
    const int rank = entry.first;
    Feature& maker = entry.second;
    std::erase_if(maker.contour, [&](const auto& id) { return !curves[rank].contains(id); });
    std::erase_if(maker.legs, [&](const auto& id) { return legs[rank].erase(id) == 0; });
    maker.legs.insert(maker.legs.end(), legs[rank].begin(), legs[rank].end());
  }
}

const Sweep& Part::MotionOf(CarrierId id) const {
  const ProtoFeature& maker = MakerOf(id);
  return maker.type == Feature::Type::kSweep ? complex_[id].sweep : maker.motion;
}

Resolution Part::Lost(std::span<const std::string> cited) const {
  constexpr size_t kLongestShown = 200;
  for (const std::string& id : cited) {
    if (ids_.contains(id.substr(0, id.find('/')))) continue;
    const std::string shown = absl::CHexEscape(id.substr(0, kLongestShown));
    return {Resolution::Status::kUnknown, {}, absl::StrCat("there is no feature \"", shown, "\"")};
  }
  return {Resolution::Status::kDeleted, {}, "nothing on the part fits it"};
}

std::string Respell(const std::string& id) {
  return EscapeId(FeatureOf(absl::StrReplaceAll(id, {{".", "%2E"}, {"[", "%5B"}})));
}

std::string RespellMaker(const std::string& id) {
  const std::vector<std::string> parts = absl::StrSplit(id, '/');
  return absl::StrJoin(parts, "/", [](std::string* out, const auto& one) { *out += Respell(one); });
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
