#include "modeling/imports/landmarks.h"

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_split.h>

#include "modeling/imports/fresh_ids.h"
#include "naming/name.h"

namespace toponym::modeling {
namespace {

// The length of a vertex is zero.
std::string PlaceOf(naming::Vec3 centroid, double length) {
  constexpr double kStep = 1e-3;
  return naming::Digest(Rounded({centroid.x, centroid.y, centroid.z, length}, kStep));
}

// A number that is all but the same may round the other way.
std::set<std::string> PlacesNear(naming::Vec3 centroid, double length) {
  constexpr double kNoise = 2e-4;
  std::set<std::string> places;
  for (const double x : {-kNoise, kNoise}) {
    for (const double y : {-kNoise, kNoise}) {
      for (const double z : {-kNoise, kNoise}) {
        places.insert({PlaceOf(centroid + naming::Vec3{x, y, z}, length - kNoise),
                       PlaceOf(centroid + naming::Vec3{x, y, z}, length + kNoise)});
      }
    }
  }
  return places;
}

}  // namespace

void UpdateLandmarks(const naming::Complex& complex, const naming::Pipeline& pipeline,
                     const naming::matching::Motion& motion, v1::ImportStep& step) {
  // By place in the earlier file: digests of names then, and names now.
  std::multimap<std::string, std::string> before, after;
  std::set<std::string> old_names, names;
  for (const std::string& landmark : step.landmarks()) {
    const std::pair<std::string, std::string> words = absl::StrSplit(landmark, ' ');
    old_names.insert(before.insert(words)->second);
  }
  step.clear_landmarks();
  const naming::matching::Motion back{naming::matching::Transposed(motion.turn)};
  for (int i = 0; i < complex.size(); ++i) {
    const naming::Entity& entity = complex[naming::EntityId{i}];
    if (entity.kind > naming::Kind::kEdge) continue;
    const std::string name = Format(pipeline.NameOf(complex, naming::EntityId{i}));
    if (!before.empty()) {
      for (const std::string& place :
           PlacesNear(back(entity.centroid - motion.shift), entity.measure)) {
        after.emplace(place, name);
      }
    }
    names.insert(naming::Digest(name));
    step.add_landmarks(
        absl::StrCat(PlaceOf(entity.centroid, entity.measure), " ", naming::Digest(name)));
  }
  std::sort(step.mutable_landmarks()->begin(), step.mutable_landmarks()->end());

  // A name that both files have is that of something which has moved, here or from here.
  std::map<std::string, std::string> renamed;
  for (const auto& [place, digest] : before) {
    if (before.count(place) != 1 || after.count(place) != 1 || names.contains(digest)) continue;
    const std::string& name = after.find(place)->second;
    if (!old_names.contains(naming::Digest(name))) renamed[digest] = name;
  }
  for (const auto& [digest, name] : std::exchange(*step.mutable_renamed(), {})) {
    if (names.contains(digest)) continue;
    const auto onward = renamed.find(naming::Digest(name));
    (*step.mutable_renamed())[digest] = onward == renamed.end() ? name : onward->second;
  }
  step.mutable_renamed()->insert(renamed.begin(), renamed.end());
}

}  // namespace toponym::modeling
