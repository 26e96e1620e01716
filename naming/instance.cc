#include "naming/instance.h"

#include <algorithm>
#include <charconv>
#include <utility>

#include <absl/strings/str_cat.h>

#include "naming/name.h"
#include "naming/ranges.h"

namespace toponym::naming {
namespace {

Instance ReadInstance(std::string_view text) {
  Instance instance{FeatureOf(text)};
  for (size_t open = text.find('['); open < text.size(); open = text.find('[', open + 1)) {
    std::from_chars(text.data() + open + 1, text.data() + text.size(),
                    instance.numbers.emplace_back());
  }
  return instance;
}

// Gives the key's own element for the pattern, which for the original it first has to put in.
Instance* ElementFor(const std::string& pattern, const Lineage& lineage, KeyParts& parts) {
  const auto found = lineage.patterns.find(pattern);
  if (found == lineage.patterns.end()) return nullptr;
  const Lineage::Pattern& own = found->second;
  const auto is_outer = [&](const Instance& instance) {
    const auto other = lineage.patterns.find(instance.pattern);
    return other != lineage.patterns.end() && other->second.features.contains(pattern);
  };
  const auto place = std::ranges::find_if_not(parts.instances, is_outer);
  const std::string& maker = place == parts.instances.end() ? parts.feature : place->pattern;
  if (place != parts.instances.end() && maker == pattern) return &*place;
  if (!own.features.contains(maker)) return nullptr;
  return &*parts.instances.insert(place, {pattern, std::vector<int>(own.counts.size(), 1)});
}

// With the shell before all of its patterns, after them all, and at each place between.
std::vector<std::string> InEveryOrder(const std::string& key) {
  KeyParts shell = SplitKey(key);
  if (shell.role != "inner" || shell.detail.empty()) return {};
  KeyParts outer = SplitKey(shell.detail);
  std::vector<Instance> all = shell.instances;
  all.insert(all.end(), outer.instances.begin(), outer.instances.end());
  std::vector<std::string> keys;
  for (size_t later = 0; later <= all.size(); ++later) {
    shell.instances.assign(all.begin(), all.begin() + later);
    outer.instances.assign(all.begin() + later, all.end());
    shell.detail = JoinKey(outer);
    keys.push_back(JoinKey(shell));
  }
  return keys;
}

}  // namespace

bool Instance::IsOriginal() const {
  return std::ranges::all_of(numbers, [](int number) { return number == 1; });
}

std::string Format(const Instance& instance) {
  std::string text = EscapeId(instance.pattern);
  for (const int number : instance.numbers) absl::StrAppend(&text, "[", number, "]");
  return text;
}

std::vector<Instance> InstancesOf(const std::string& pattern, const std::vector<int>& counts) {
  std::vector<Instance> instances = {{pattern, std::vector<int>(counts.size(), 1)}};
  for (size_t direction = 0; direction < counts.size(); ++direction) {
    const size_t stride = instances.size();
    for (size_t i = 0; i < stride * (counts[direction] - 1); ++i) {
      Instance next = instances[i];
      ++next.numbers[direction];
      instances.push_back(std::move(next));
    }
  }
  return instances;
}

KeyParts SplitKey(std::string_view key) {
  KeyParts parts;
  for (size_t dot = key.find('.'); key.substr(0, dot).ends_with(']'); dot = key.find('.')) {
    parts.instances.push_back(ReadInstance(key.substr(0, dot)));
    key.remove_prefix(std::min(dot, key.size() - 1) + 1);
  }
  parts.feature = FeatureOf(key);
  parts.role = RoleOf(key);
  if (const size_t open = key.find('('); open != std::string_view::npos) {
    parts.detail = key.substr(open + 1, key.size() - open - 2);
  }
  return parts;
}

std::string JoinKey(const KeyParts& parts) {
  std::string key;
  for (const Instance& instance : parts.instances) {
    if (!instance.IsOriginal()) absl::StrAppend(&key, Format(instance), ".");
  }
  return key + CarrierKey(parts.feature, parts.role, parts.detail);
}

void AliasInOtherOrders(Carrier& carrier) {
  for (const std::string& key : InEveryOrder(carrier.key)) {
    if (key != carrier.key) AddOnce(carrier.aliases, key);
  }
}

std::optional<Instance> InstanceOf(const std::string& key, const std::string& pattern,
                                   const Lineage& lineage) {
  KeyParts parts = SplitKey(key);
  const Instance* element = ElementFor(pattern, lineage, parts);
  return element == nullptr ? std::nullopt : std::optional(*element);
}

std::optional<std::string> KeyIn(const Instance& instance, const std::string& key,
                                 const Lineage& lineage) {
  KeyParts parts = SplitKey(key);
  Instance* element = ElementFor(instance.pattern, lineage, parts);
  if (element == nullptr) return std::nullopt;
  *element = instance;
  return JoinKey(parts);
}

}  // namespace toponym::naming
