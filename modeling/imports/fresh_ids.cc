#include "modeling/imports/fresh_ids.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>

#include "modeling/imports/descriptions.h"
#include "naming/name.h"

namespace toponym::modeling {
namespace {

using naming::Vec3;
using naming::matching::Descriptor;
using naming::matching::Descriptors;

constexpr size_t kLongestLabel = 40;
constexpr double kCoarse = 1e-2, kFine = 1e-4;

// The size is a length, so that one step serves.
std::string Geometry(const Descriptor& stranger, double step) {
  const std::string type = GeometryOf(stranger);
  const double size =
      type == kSolidGeometry ? std::cbrt(stranger.area) : std::sqrt(std::abs(stranger.area));
  const Vec3 at = stranger.centroid;
  return type + Rounded({at.x, at.y, at.z, size}, step);
}

// More is taken into a digest only while it is not yet unique.
std::vector<std::string> Digests(const Descriptors& strangers,
                                 const std::function<std::string(size_t)>& context) {
  std::vector<std::string> texts, digests(strangers.size());
  for (const Descriptor& stranger : strangers) texts.push_back(Geometry(stranger, kCoarse));
  const auto refine = [&](const auto& detail) {
    std::map<std::string, int> counts;
    for (size_t i = 0; i < texts.size(); ++i) ++counts[digests[i] = naming::Digest(texts[i])];
    for (size_t i = 0; i < texts.size(); ++i) {
      if (counts[digests[i]] > 1) digests[i] = naming::Digest(texts[i] += detail(i));
    }
  };
  refine([&](size_t i) {
    const Vec3 d = strangers[i].Direction();
    return Rounded({d.x, d.y, d.z}, kCoarse) + context(i);
  });
  refine([&](size_t i) { return Geometry(strangers[i], kFine); });
  // What is still alike is one solid placed twice in the same spot, so the order cannot matter.
  std::map<std::string, int> repeats;
  refine([&](size_t i) { return absl::StrCat(" #", ++repeats[texts[i]]); });
  return digests;
}

bool IsReadable(const std::string& mark) {
  return mark.size() <= kLongestLabel && std::ranges::all_of(mark, absl::ascii_isprint);
}

}  // namespace

std::string Rounded(std::initializer_list<double> values, double step) {
  std::string text;
  for (const double value : values)
    absl::StrAppend(&text, " ", std::llround(value / step + 0.0629));
  return text;
}

std::vector<std::string> FreshFaceIds(const kernel::Strangers& strangers, bool use_marks) {
  std::vector<std::string> ids = Digests(strangers.faces, [&](size_t face) {
    return Geometry(strangers.solids[strangers.solid_of[face]], kCoarse);
  });
  if (!use_marks) return ids;
  std::map<std::string, int> counts;
  std::vector<std::vector<std::string>> marks;
  for (size_t i = 0; i < ids.size(); ++i) {
    const Descriptor& face = strangers.faces[i];
    std::vector<std::string>& own = marks.emplace_back(face.persistent_ids);
    own.insert(own.end(), face.labels.begin(), face.labels.end());
    for (const std::string& mark : own) ++counts[mark];
    ++counts[ids[i]];
  }
  for (size_t i = 0; i < ids.size(); ++i) {
    const auto serves = [&](const std::string& mark) {
      return counts[mark] == 1 && IsReadable(mark);
    };
    if (const auto mark = std::ranges::find_if(marks[i], serves); mark != marks[i].end())
      ids[i] = *mark;
  }
  return ids;
}

std::vector<std::string> FreshSolidIds(const kernel::Strangers& strangers) {
  if (strangers.solids.size() == 1) return {""};
  return Digests(strangers.solids, [](size_t) { return ""; });
}

}  // namespace toponym::modeling
