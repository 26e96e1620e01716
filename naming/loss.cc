#include "naming/loss.h"

#include <algorithm>
#include <functional>
#include <optional>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

#include "naming/instance.h"
#include "naming/ranges.h"

namespace toponym::naming {
namespace {

using Reason = std::optional<std::string>;

class Inquest {
 public:
  Inquest(const Registry& registry, const Complex& complex, const Lineage& lineage,
          const Name& name, const Shortlist& shortlist)
      : registry_(registry),
        complex_(complex),
        lineage_(lineage),
        name_(name),
        shortlist_(shortlist) {}

  Reason Foreign() const {
    for (size_t i = 0; i < name_.sides.size(); ++i) {
      if (!shortlist_.sides[i].empty()) continue;
      const std::string& key = name_.sides[i].front();
      if (!lineage_.roles.contains(RoleOf(key))) {
        return absl::StrCat("no feature makes a face called ", Quote(RoleOf(key)));
      }
      const KeyParts parts = SplitKey(key);
      const auto is_known = [&](const Instance& one) {
        return lineage_.features.contains(one.pattern);
      };
      if (!lineage_.features.contains(parts.feature) ||
          !std::ranges::all_of(parts.instances, is_known)) {
        // The key is shown as it was sent: unescaped, it need not be valid text.
        return absl::StrCat("this part has no feature for ", key);
      }
      if (std::ranges::any_of(parts.instances, &Instance::IsOriginal)) {
        return absl::StrCat("a first instance is the original, and is called ", JoinKey(parts));
      }
    }
    return std::nullopt;
  }

  // The most telling cause first.
  std::string Cause() const {
    if (Reason reason = MissingCarrier()) return *reason;
    if (Reason feature = Consumer(name_)) return absl::StrCat(Quote(*feature), " consumed it");
    if (Reason reason = MissingFace()) return *reason;
    if (!shortlist_.loss.empty()) return shortlist_.loss;
    if (Reason reason = MergedFaces()) return *reason;
    const auto write = [](std::string* out, const Side& side) { out->append(Format(side)); };
    return absl::StrCat(absl::StrJoin(name_.sides, " and ", write), " no longer meet");
  }

 private:
  Reason MissingCarrier() const {
    for (size_t i = 0; i < name_.sides.size(); ++i) {
      if (!shortlist_.sides[i].empty()) continue;
      const std::string& key = name_.sides[i].front();
      const KeyParts parts = SplitKey(key);
      for (const Instance& instance : parts.instances) {
        if (Reason reason = MissingInstance(instance)) return reason;
      }
      if (Reason reason = NotBuilt(parts.feature)) return reason;
      return absl::StrCat(Quote(FeatureOf(key)), " does not make ", key, " now");
    }
    return std::nullopt;
  }

  Reason MissingInstance(const Instance& instance) const {
    if (Reason reason = NotBuilt(instance.pattern)) return reason;
    const auto pattern = lineage_.patterns.find(instance.pattern);
    if (pattern == lineage_.patterns.end()) return std::nullopt;
    const std::vector<int>& counts = pattern->second.counts;
    if (counts.size() != instance.numbers.size() ||
        std::ranges::equal(instance.numbers, counts, std::less_equal())) {
      return std::nullopt;
    }
    return absl::StrCat(Quote(instance.pattern), " has only ", absl::StrJoin(counts, " by "),
                        counts == std::vector{1} ? " instance" : " instances", " now");
  }

  Reason NotBuilt(const std::string& feature) const {
    const Lineage::Fate fate = lineage_.features.at(feature);
    return fate == Lineage::Fate::kBuilt ? Reason() : WhyNotBuilt(feature, fate);
  }

  Reason MissingFace() const {
    const Kind kind = std::max(name_.kind, Kind::kFace);
    const auto is_there = [&](CarrierId carrier) { return !complex_.On(carrier, kind).empty(); };
    for (size_t i = 0; i < name_.sides.size(); ++i) {
      if (std::ranges::any_of(shortlist_.sides[i], is_there)) continue;
      Side side;
      for (CarrierId id : shortlist_.sides[i]) side.push_back(complex_[id].key);
      if (Reason feature = Consumer({kind, {side}})) {
        return absl::StrCat(Quote(*feature), " consumed ", Format(side));
      }
      return absl::StrCat(Quote(FeatureOf(side.front())), " leaves nothing of ", Format(side),
                          " on the part's boundary");
    }
    return std::nullopt;
  }

  Reason MergedFaces() const {
    for (size_t second = 1; second < name_.sides.size(); ++second) {
      for (size_t first = 0; first < second; ++first) {
        if (Intersect(complex_.On(shortlist_.sides[first].front(), Kind::kFace),
                      complex_.On(shortlist_.sides[second].front(), Kind::kFace))) {
          return absl::StrCat(Format(name_.sides[first]), " and ", Format(name_.sides[second]),
                              " are now one face");
        }
      }
    }
    return std::nullopt;
  }

  // The last feature that took away an entity which this name would have fitted.
  Reason Consumer(const Name& name) const {
    const auto last = std::find_if(
        lineage_.consumed.rbegin(), lineage_.consumed.rend(),
        [&](const Lineage::Consumption& consumed) { return Fits(name, consumed.name); });
    return last == lineage_.consumed.rend() ? Reason() : last->feature;
  }

  // The complex on which `old` was given is gone, so the two are compared as text: the carriers
  // must be shared, and so must some evidence of each ingredient that speaks in both.
  bool Fits(const Name& name, const Name& old) const {
    if (name.kind != old.kind) return false;
    for (const Side& side : name.sides) {
      const auto shares = [&](const Side& other) { return Intersect(side, other); };
      if (!std::ranges::any_of(old.sides, shares)) return false;
    }
    return std::ranges::all_of(name.clauses, [&](const Clause& clause) {
      const Ingredient* owner = registry_.ByKeyword(clause.front());
      const std::vector<Clause> theirs = ClausesOf(owner, old);
      return theirs.empty() || Intersect(ClausesOf(owner, name), theirs);
    });
  }

  std::vector<Clause> ClausesOf(const Ingredient* owner, const Name& name) const {
    std::vector<Clause> clauses = name.clauses;
    std::erase_if(clauses, [&](const Clause& clause) {
      return clause.front() == "not" || registry_.ByKeyword(clause.front()) != owner;
    });
    return clauses;
  }

  const Registry& registry_;
  const Complex& complex_;
  const Lineage& lineage_;
  const Name& name_;
  const Shortlist& shortlist_;
};

}  // namespace

std::string WhyNotBuilt(const std::string& feature, Lineage::Fate fate) {
  switch (fate) {
    case Lineage::Fate::kRemoved:
      return Quote(feature) + " was removed";
    case Lineage::Fate::kSuppressed:
      return Quote(feature) + " is suppressed";
    case Lineage::Fate::kPending:
      return Quote(feature) + " comes later in the history";
    default:
      return Quote(feature) + " failed";
  }
}

Resolution ExplainLoss(const Registry& registry, const Complex& complex, const Lineage& lineage,
                       const Name& name, const Shortlist& shortlist) {
  const Inquest inquest(registry, complex, lineage, name, shortlist);
  if (Reason reason = inquest.Foreign()) {
    return {.status = Resolution::Status::kUnknown, .reason = *reason};
  }
  return {.status = Resolution::Status::kDeleted, .reason = inquest.Cause()};
}

}  // namespace toponym::naming
