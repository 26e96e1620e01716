#include "naming/generic/outline.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

#include "naming/generic/syntax.h"
#include "naming/ranges.h"

namespace toponym::naming::generic {
namespace {

constexpr char kWhole[] = "whole";

// The carriers of `bound` on which `entity` does not lie.
std::string Cutters(const Entity& entity, const Entity& bound) {
  std::vector<std::string> ids;
  std::ranges::set_difference(bound.carriers, entity.carriers, std::back_inserter(ids));
  return JoinCarriers(ids);
}

// -1 if the entity lies inside the carrier that cuts it off, and +1 if outside. Two surfaces direct
// their edge by the product of their normals, which has the outside of the first to its left on
// the second, and the inside of the second to its left on the first.
int Side(const Entity& entity, const Entity& bound, int sense) {
  const bool is_on_second = entity.dimension == 2 && !entity.carriers.empty() &&
                            !bound.carriers.empty() &&
                            bound.carriers.front() != entity.carriers.front();
  return is_on_second ? sense : -sense;
}

std::vector<std::string> Labels(const std::string& outline) {
  const std::vector<std::string> words = absl::StrSplit(outline, ' ');
  if (words.front() == "sides") return {words.begin() + 1, words.end()};
  std::vector<std::string> ends;
  for (size_t i = 1; i < words.size(); i += 2) ends.push_back(words[i - 1] + " " + words[i]);
  return ends;
}

std::string Opposite(std::string label) {
  if (label.starts_with('+') || label.starts_with('-')) label[0] = label[0] == '+' ? '-' : '+';
  return label;
}

}  // namespace

std::string Outline(const Complex& complex, int entity) {
  const Entity& own = complex[entity];
  std::vector<std::string> ends;
  std::vector<std::pair<std::string, int>> sides;
  for (const auto [index, sense] : own.boundary) {
    const Entity& bound = complex[index];
    if (bound.dimension + 1 != own.dimension || !complex.MayCite(entity, index)) continue;
    const std::string cutters = Cutters(own, bound);
    if (own.dimension == 1 && sense != 0) {
      ends.push_back((sense < 0 ? "from " : "to ") + Signed(bound.handedness, cutters));
    }
    sides.emplace_back(cutters, Side(own, bound, sense));
  }
  if (sides.empty()) return kWhole;
  std::ranges::sort(ends);
  if (ends.size() == sides.size()) return absl::StrJoin(ends, " ");
  SortUnique(sides);
  std::vector<std::string> labels;
  labels.reserve(sides.size());
  for (const auto& [cutters, side] : sides) labels.push_back(Signed(side, cutters));
  return "sides " + Abridge(std::move(labels), " ");
}

bool IsOutline(const std::string& words) {
  return words == kWhole || words.starts_with("sides ") || words.starts_with("from ") ||
         words.starts_with("to ");
}

bool CouldBecome(const std::string& before, const std::string& now) {
  if (before == kWhole || now == kWhole) return true;
  const std::vector<std::string> old_labels = Labels(before), new_labels = Labels(now);
  const auto is_contradicted = [&](const std::string& label) {
    const std::string opposite = Opposite(label);
    return !Contains(new_labels, label) && Contains(new_labels, opposite) &&
           !Contains(old_labels, opposite);
  };
  return Intersect(old_labels, new_labels) && std::ranges::none_of(old_labels, is_contradicted);
}

}  // namespace toponym::naming::generic
