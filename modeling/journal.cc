#include "modeling/journal.h"

#include <algorithm>
#include <utility>

#include <absl/strings/str_cat.h>

namespace toponym::modeling {

void NameAsCopy(const naming::Carrier& original, const Step& copy, naming::Carrier& carrier) {
  std::vector<std::string> keys;
  for (const std::string& prefix : copy.prefixes) {
    keys.push_back(prefix + original.key);
    for (const std::string& alias : original.aliases) keys.push_back(prefix + alias);
  }
  carrier.key = keys.front();
  carrier.aliases.assign(keys.begin() + 1, keys.end());
  naming::AliasInOtherOrders(carrier);
  carrier.matched = original.matched || copy.prefixes.size() > 1;
  carrier.body = copy.prefixes.front() + original.body;
}

std::string ListInstances(const std::vector<const Step*>& copies) {
  constexpr size_t kMostListed = 3;
  std::string text;
  for (size_t i = 0; i < std::min(copies.size(), kMostListed); ++i) {
    if (i > 0) text += i + 1 == copies.size() ? " and " : ", ";
    text += copies[i]->prefixes.front();
    text.pop_back();
  }
  if (copies.size() <= kMostListed) return text;
  return absl::StrCat(text, " and ", copies.size() - kMostListed, " more");
}

Journal::Journal(const v1::Document& document) {
  for (const v1::Feature& feature : document.features()) {
    const Seed seed = SeedOf(feature);
    wanted_.insert(seed.features.begin(), seed.features.end());
  }
}

const Journal::Entry* Journal::Find(const std::string& id) const {
  const auto found = entries_.find(id);
  return found == entries_.end() ? nullptr : &found->second;
}

void Journal::Record(const std::string& id, const kernel::Author& author, Deed deed) {
  if (!Wants(id)) return;
  auto original = std::make_shared<Original>(Original{std::move(deed), author});
  Open(id, author).steps.push_back({std::move(original), author.rank});
}

void Journal::Record(const std::string& id, const kernel::Author& author, Entry pattern,
                     int instances) {
  most_instances_ = std::max(most_instances_, instances);
  if (!Wants(id)) return;
  entries_[id] = std::move(pattern);
  Open(id, author);
}

Journal::Entry& Journal::Open(const std::string& id, const kernel::Author& author) {
  Entry& entry = entries_[id];
  entry.features.insert(author.feature.id);
  entry.features.insert(author.feature.aliases.begin(), author.feature.aliases.end());
  return entry;
}

Seed SeedOf(const v1::Feature& feature) {
  const auto of = [](const auto& pattern) {
    return Seed{pattern.features(), pattern.whole_part()};
  };
  if (feature.has_linear_pattern()) return of(feature.linear_pattern());
  if (feature.has_rectangular_pattern()) return of(feature.rectangular_pattern());
  if (feature.has_circular_pattern()) return of(feature.circular_pattern());
  return of(feature.mirror());
}

}  // namespace toponym::modeling
