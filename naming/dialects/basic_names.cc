#include "naming/dialects/basic_names.h"

#include <algorithm>
#include <utility>

#include <absl/strings/str_join.h>

#include "naming/ranges.h"

namespace toponym::naming::dialects {
namespace {

using Role = Origin::Role;

// The types stand in the order of the schema's.
std::string OptionOf(Feature::Type type) {
  return type == Feature::Type::kOther ? ""
                                       : std::string(kFeatureTypes[static_cast<int>(type) - 1]);
}

// A blend has no element of its own, so it borrows that of a face that it joins.
std::string ElementOf(const Part& part, CarrierId id) {
  while (!part.OriginOf(id).replaced.empty()) {
    const CarrierId joined = part.OriginOf(id).replaced.back();
    if (!part.complex().Earlier(joined, id)) break;
    id = joined;
  }
  const Origin& origin = part.OriginOf(id);
  if (origin.role == Role::kStart) return "-1";
  if (origin.role == Role::kEnd) return "-2";
  return origin.element.empty() ? "0" : origin.element;
}

std::string OriginalOf(const Feature& maker) { return maker.id.substr(maker.id.rfind('/') + 1); }

BasicName NameAsOriginal(const Part& part, CarrierId id) {
  const Feature& feature = part.MakerOf(id);
  const Origin& origin = part.OriginOf(id);
  BasicName name{.feature = feature.id};
  if (origin.role != Role::kOther) name.option = OptionOf(feature.type);
  if (origin.role != Role::kBlend) {
    name.ids[1] = ElementOf(part, id);
    if (origin.role != Role::kSide) return name;
    name.ids[0] = feature.sketch;
    if (!origin.leg.empty()) {
      name.ids[2] = feature.path.empty() ? OriginalOf(feature) : feature.path;
      name.ids[3] = origin.leg;
    }
    if (!feature.axis.empty())
      name.ids = {feature.sketch, origin.element, feature.sketch, feature.axis, "0"};
    return name;
  }
  std::vector<std::pair<std::string, std::string>> joined;
  joined.reserve(origin.replaced.size());
  for (const CarrierId face : origin.replaced) {
    joined.emplace_back(OriginalOf(part.MakerOf(face)), ElementOf(part, face));
  }
  std::ranges::sort(joined);
  // A corner joins three faces, and there is room only for the third one's element.
  joined.resize(3, {"0", "0"});
  name.ids = {joined[0].first, joined[0].second, joined[1].first, joined[1].second,
              joined[2].second};
  return name;
}

// A copy has the pattern's id in place of the original's, so its caps too cite their sketch.
BasicName NameOf(const Part& part, CarrierId id) {
  BasicName name = NameAsOriginal(part, id);
  const ProtoFeature& maker = part.MakerOf(id);
  if (maker.pattern.empty()) return name;
  name.feature = maker.pattern;
  if (name.ids[0] == "0") name.ids[0] = maker.sketch.empty() ? OriginalOf(maker) : maker.sketch;
  name.ids[4] = absl::StrJoin(maker.steps, "-");
  if (!name.option.empty()) name.option = OptionOf(maker.pattern_type);
  return name;
}

}  // namespace

BasicNames::BasicNames(const Part& part) : complex_(part.complex()) {
  for (int i = 0; i < std::ssize(complex_.carriers()); ++i) {
    carriers_[names_.emplace_back(NameOf(part, CarrierId{i}))].push_back(CarrierId{i});
  }
}

std::vector<BasicName> BasicNames::Of(EntityId face) const {
  std::vector<BasicName> names;
  for (const CarrierId id : complex_[face].carriers) AddOnce(names, names_[Index(id)]);
  return names;
}

std::vector<EntityId> BasicNames::On(const BasicName& name, Kind kind) const {
  std::vector<EntityId> entities;
  const auto found = carriers_.find(name);
  if (found == carriers_.end()) return entities;
  for (const CarrierId id : found->second) {
    const std::span<const EntityId> on = complex_.On(id, kind);
    entities.insert(entities.end(), on.begin(), on.end());
  }
  SortUnique(entities);
  return entities;
}

}  // namespace toponym::naming::dialects
