#include "modeling/identities.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/str_cat.h>

#include "modeling/api_types.h"
#include "naming/name.h"

namespace toponym::modeling {
namespace {

using kernel::Stranger;
using naming::Vec3;
using Identity = v1::ImportStep::Identity;
using Strangers = std::span<const Stranger>;

constexpr size_t kLongestLabel = 40;
constexpr double kSamePlace = 1e-4;

bool IsSolid(const Stranger& stranger) { return stranger.geometry == naming::Geometry::kNone; }

std::string GeometryOf(const Stranger& stranger) {
  return IsSolid(stranger) ? kSolidGeometry : v1::Entity::Geometry_Name(ToApi(stranger.geometry));
}

// A length, so that one tolerance serves.
double Size(const Stranger& like, double measure) {
  return IsSolid(like) ? std::cbrt(measure) : std::sqrt(std::abs(measure));
}

// The steps fall between the round numbers that designers choose.
std::string Rounded(std::initializer_list<double> values, double step) {
  std::string text;
  for (const double value : values)
    absl::StrAppend(&text, " ", std::llround(value / step + 0.0629));
  return text;
}

std::string Geometry(const Stranger& stranger, double step) {
  const Vec3 at = stranger.centroid;
  return GeometryOf(stranger) + Rounded({at.x, at.y, at.z, Size(stranger, stranger.measure)}, step);
}

// More is taken into a digest only while it is not yet unique.
std::vector<std::string> Digests(Strangers strangers) {
  std::vector<std::string> texts, digests(strangers.size());
  for (const Stranger& stranger : strangers) texts.push_back(Geometry(stranger, 1e-2));
  const auto refine = [&](const auto& detail) {
    std::map<std::string, int> counts;
    for (size_t i = 0; i < texts.size(); ++i) ++counts[digests[i] = naming::Digest(texts[i])];
    for (size_t i = 0; i < texts.size(); ++i) {
      if (counts[digests[i]] > 1) digests[i] = naming::Digest(texts[i] += detail(strangers[i], i));
    }
  };
  refine([&](const Stranger& one, size_t) {
    const Vec3 d = one.direction;
    return Rounded({d.x, d.y, d.z}, 1e-2) +
           (IsSolid(one) ? "" : Geometry(strangers[one.solid], 1e-2));
  });
  refine([](const Stranger& one, size_t) { return Geometry(one, kSamePlace); });
  // What is still alike is one solid placed twice in the same spot, so the order cannot matter.
  std::map<std::string, int> repeats;
  refine([&](const Stranger&, size_t i) { return absl::StrCat(" #", ++repeats[texts[i]]); });
  return digests;
}

bool IsUsable(const std::string& label) {
  // A name such as "#12" is the number of a record, which the next export changes.
  return !label.empty() && label.size() <= kLongestLabel && label.front() != '#' &&
         !absl::EqualsIgnoreCase(label, "none") &&
         std::ranges::all_of(label, absl::ascii_isprint) &&
         !absl::StripAsciiWhitespace(label).empty();
}

// For each stranger, the first of the file's names that it alone has. Empty if there is none.
std::vector<std::string> UniqueLabels(Strangers strangers) {
  std::map<std::string, std::vector<size_t>> bearers;
  for (size_t i = 0; i < strangers.size(); ++i) {
    for (const std::string& label : strangers[i].labels) bearers[label].push_back(i);
  }
  std::vector<std::string> labels(strangers.size());
  for (const auto& [label, all] : bearers) {
    if (all.size() == 1 && IsUsable(label) && labels[all[0]].empty()) labels[all[0]] = label;
  }
  return labels;
}

class Register {
 public:
  Register(Strangers strangers, const Identities& kept)
      : strangers_(strangers), labels_(UniqueLabels(strangers)), digests_(Digests(strangers)) {
    for (const Identity& identity : kept) by_x_.emplace(identity.centroid(0), &identity);
    for (const Identity& identity : kept) kinds_[identity.id()] = identity.geometry();
  }

  std::vector<std::string> Assign() {
    const std::vector<const Identity*> matches = Matches();
    std::set<std::string> taken;
    for (size_t i = 0; i < matches.size(); ++i) {
      if (matches[i] == nullptr) continue;
      taken.insert(matches[i]->id());
      // An exporter that renames an unchanged face numbers its faces afresh each time.
      labels_hold_ &= labels_[i].empty() || labels_[i] == matches[i]->id();
    }
    std::vector<std::string> ids;
    for (size_t i = 0; i < matches.size(); ++i) {
      std::string id = matches[i] != nullptr ? matches[i]->id() : FreshId(i);
      while (matches[i] == nullptr && !taken.insert(id).second) {
        id = naming::Digest(absl::StrCat(id, digests_[i]));
      }
      ids.push_back(std::move(id));
    }
    return ids;
  }

 private:
  std::string FreshId(size_t i) const {
    if (IsSolid(strangers_[i]) && std::ranges::count_if(strangers_, IsSolid) == 1) return "";
    const auto old = kinds_.find(labels_[i]);
    const bool changed_kind = old != kinds_.end() && old->second != GeometryOf(strangers_[i]);
    return labels_hold_ && !labels_[i].empty() && !changed_kind ? labels_[i] : digests_[i];
  }

  std::vector<const Identity*> Twins(const Stranger& one) const {
    std::vector<const Identity*> twins;
    const auto last = by_x_.upper_bound(one.centroid.x + kSamePlace);
    for (auto it = by_x_.lower_bound(one.centroid.x - kSamePlace); it != last; ++it) {
      const Identity& kept = *it->second;
      const Vec3 centroid{kept.centroid(0), kept.centroid(1), kept.centroid(2)};
      if (kept.geometry() == GeometryOf(one) && Distance(centroid, one.centroid) <= kSamePlace &&
          std::abs(Size(one, kept.measure()) - Size(one, one.measure)) <= kSamePlace) {
        twins.push_back(&kept);
      }
    }
    return twins;
  }

  // For each stranger, the kept identity that is beyond doubt its own, or null.
  std::vector<const Identity*> Matches() const {
    std::vector<const Identity*> matches(strangers_.size());
    std::map<const Identity*, int> claims;
    for (size_t i = 0; i < strangers_.size(); ++i) {
      std::vector<const Identity*> twins = Twins(strangers_[i]);
      if (twins.size() > 1) {
        std::erase_if(twins, [&](const Identity* twin) {
          return twin->id() != digests_[i] && twin->id() != labels_[i];
        });
      }
      if (twins.size() == 1) ++claims[matches[i] = twins.front()];
    }
    for (const Identity*& match : matches) {
      if (claims[match] > 1) match = nullptr;
    }
    return matches;
  }

  Strangers strangers_;
  const std::vector<std::string> labels_, digests_;
  std::multimap<double, const Identity*> by_x_;
  std::map<std::string, std::string> kinds_;
  bool labels_hold_ = true;
};

// Short enough to read, and the same after noise in the last digits.
double Tidy(double value) { return std::round(value * 1e6) / 1e6 + 0.0; }

}  // namespace

std::vector<std::string> Identify(Strangers strangers, Identities& kept) {
  std::vector<std::string> ids = Register(strangers, kept).Assign();
  kept.Clear();
  for (size_t i = 0; i < strangers.size(); ++i) {
    Identity& identity = *kept.Add();
    const Vec3 at = strangers[i].centroid;
    identity.set_id(ids[i]);
    identity.set_geometry(GeometryOf(strangers[i]));
    identity.set_measure(strangers[i].measure < 1 ? strangers[i].measure
                                                  : Tidy(strangers[i].measure));
    for (const double coordinate : {at.x, at.y, at.z}) identity.add_centroid(Tidy(coordinate));
  }
  std::sort(kept.pointer_begin(), kept.pointer_end(),
            [](const Identity* a, const Identity* b) { return a->id() < b->id(); });
  return ids;
}

}  // namespace toponym::modeling
