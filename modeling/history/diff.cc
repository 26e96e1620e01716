#include "modeling/history/diff.h"

#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

#include "modeling/coordinates.h"
#include "modeling/history/tolerance.h"
#include "naming/vec3.h"

namespace toponym::modeling {
namespace {

using v1::Difference;

const char* MeasureOf(v1::Entity::Kind kind) {
  if (kind == v1::Entity::SOLID) return "volume";
  return kind == v1::Entity::FACE ? "area" : "length";
}

// Empty if nothing has changed.
std::string WhatChanged(const v1::Entity& before, const v1::Entity& after) {
  const auto geometry = [](const v1::Entity& entity) {
    return absl::AsciiStrToLower(v1::Entity::Geometry_Name(entity.geometry()));
  };
  std::vector<std::string> changes;
  if (before.geometry() != after.geometry()) {
    changes.push_back(absl::StrCat(geometry(before), " became ", geometry(after)));
  }
  if (!IsSameMeasure(before.measure(), after.measure())) {
    changes.push_back(
        absl::StrCat(MeasureOf(before.kind()), " ", before.measure(), " became ", after.measure()));
  }
  const double shift = Distance(VectorOf(before.centroid()), VectorOf(after.centroid()));
  if (shift > kSamePlace) changes.push_back(absl::StrCat("centroid moved by ", shift));
  const naming::Vec3 was = VectorOf(before.direction()), is = VectorOf(after.direction());
  // Which way an edge points is up to its name, and no matter of geometry.
  if (Norm(Cross(was, is)) > kSamePlace ||
      (before.kind() == v1::Entity::FACE && Dot(was, is) < 0)) {
    changes.emplace_back("direction turned");
  }
  return absl::StrJoin(changes, ", ");
}

// Of entities that no name tells apart, one that has stayed as it was is still that one.
void PreferUnchanged(const v1::Entity& entity, v1::Resolution& resolution) {
  for (const v1::Entity& candidate : resolution.entities()) {
    if (!WhatChanged(entity, candidate).empty()) continue;
    v1::Resolution found;
    found.set_status(v1::Resolution::FOUND);
    *found.add_entities() = candidate;
    resolution = std::move(found);
    return;
  }
}

Difference Follow(const v1::Entity& entity, const Catalog& after) {
  v1::Resolution resolution = after.Resolve(entity.name());
  if (resolution.status() == v1::Resolution::AMBIGUOUS) PreferUnchanged(entity, resolution);
  Difference difference;
  difference.set_kind(entity.kind());
  *difference.add_before() = entity;
  *difference.mutable_after() = resolution.entities();
  difference.set_message(resolution.message());
  switch (resolution.status()) {
    case v1::Resolution::FOUND:
      difference.set_message(WhatChanged(entity, resolution.entities(0)));
      difference.set_type(difference.message().empty() ? Difference::KEPT : Difference::CHANGED);
      break;
    case v1::Resolution::SPLIT:
      difference.set_type(Difference::SPLIT);
      break;
    case v1::Resolution::MERGED:
      difference.set_type(Difference::MERGED);
      break;
    case v1::Resolution::AMBIGUOUS:
      difference.set_type(Difference::AMBIGUOUS);
      break;
    default:
      difference.set_type(Difference::DELETED);
  }
  return difference;
}

// Entities whose names lead to the same one make one difference, whatever each name's status.
std::vector<Difference> FollowAll(const Catalog& before, const Catalog& after) {
  std::vector<Difference> differences;
  std::map<int, size_t> place_by_successor;
  for (int id = 1; id <= before.size(); ++id) {
    Difference difference = Follow(before.Entity(id), after);
    if (difference.after_size() == 1 && difference.type() != Difference::AMBIGUOUS) {
      const auto [place, is_first] =
          place_by_successor.emplace(difference.after(0).id(), differences.size());
      if (!is_first) {
        Difference& merger = differences[place->second];
        *merger.add_before() = difference.before(0);
        merger.set_type(Difference::MERGED);
        merger.set_message(absl::StrCat("these ", merger.before_size(), " are now one"));
        continue;
      }
    }
    differences.push_back(std::move(difference));
  }
  return differences;
}

void AppendAdded(const Catalog& after, std::vector<Difference>& differences) {
  std::set<int> reached;
  for (const Difference& difference : differences) {
    for (const v1::Entity& entity : difference.after()) reached.insert(entity.id());
  }
  for (int id = 1; id <= after.size(); ++id) {
    if (reached.contains(id)) continue;
    Difference& added = differences.emplace_back();
    added.set_type(Difference::ADDED);
    *added.add_after() = after.Entity(id);
    added.set_kind(added.after(0).kind());
  }
}

}  // namespace

v1::DiffResponse Diff(const Catalog& before, const Catalog& after, bool include_kept) {
  std::vector<Difference> differences = FollowAll(before, after);
  AppendAdded(after, differences);
  v1::DiffResponse response;
  std::map<Difference::Type, int> count;
  for (Difference& difference : differences) {
    ++count[difference.type()];
    if (include_kept || difference.type() != Difference::KEPT) {
      *response.add_differences() = std::move(difference);
    }
  }
  v1::DiffResponse::Counts& counts = *response.mutable_counts();
  counts.set_kept(count[Difference::KEPT]);
  counts.set_changed(count[Difference::CHANGED]);
  counts.set_split(count[Difference::SPLIT]);
  counts.set_merged(count[Difference::MERGED]);
  counts.set_deleted(count[Difference::DELETED]);
  counts.set_added(count[Difference::ADDED]);
  counts.set_ambiguous(count[Difference::AMBIGUOUS]);
  return response;
}

}  // namespace toponym::modeling
