#include "exchange/solver/study.h"

#include <cmath>
#include <utility>

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>
#include <xxhash.h>

#include "modeling/errors.h"
#include "modeling/tags/placement.h"
#include "proto/json/text.h"

namespace toponym::exchange {
namespace {

// The id keeps it unique, whatever is lost of the title.
std::string GroupName(const v1::Tag& tag) {
  constexpr size_t kLongest = 40;
  std::string name;
  for (const char byte : tag.id() + " " + (tag.title().empty() ? tag.external_id() : tag.title())) {
    if (absl::ascii_isalnum(byte)) {
      name += absl::ascii_toupper(byte);
    } else if (!name.ends_with('_')) {
      name += '_';
    }
    if (name.size() == kLongest) break;
  }
  if (name.ends_with('_')) name.pop_back();
  return name;
}

std::string PartName(const modeling::Catalog& part, const std::vector<Group>& groups) {
  // The offset keeps round numbers away from where the rounding turns.
  const auto rounded = [](double number) { return std::llround(1e3 * number + 0.318); };
  std::string facts;
  for (int id = 1; id <= part.size() && part.KindOf(id) <= v1::Entity::FACE; ++id) {
    const v1::Entity entity = part.Entity(id);
    absl::StrAppend(&facts, rounded(entity.measure()), " ");
    for (const double x : entity.centroid()) absl::StrAppend(&facts, rounded(x), " ");
  }
  for (const auto& [name, tag] : groups) {
    if (!tag.has_boundary_condition()) continue;
    absl::StrAppend(&facts, name, " ");
    for (const v1::Entity& one : tag.placement().entities()) absl::StrAppend(&facts, one.id(), " ");
  }
  const XXH64_hash_t digest = XXH64(facts.data(), facts.size(), 0);
  return absl::AsciiStrToUpper(absl::StrCat("PART_", absl::Hex(digest, absl::kZeroPad16)));
}

}  // namespace

absl::StatusOr<Study> PlanStudy(const modeling::Catalog& part, modeling::Tags tags) {
  if (part.part() == nullptr || part.size() == 0) {
    return modeling::Failure("the part has no solid to mesh");
  }
  modeling::PlaceTags(part, tags);
  Study study;
  if (part.size() > 1 && part.KindOf(2) == v1::Entity::SOLID) {
    study.warnings.emplace_back(
        "the part has several solids, which are not joined even where they touch");
  }
  for (v1::Tag& tag : tags) {
    const v1::Placement& placement = tag.placement();
    const std::string label = modeling::Label(tag);
    if (placement.needs_review() && tag.has_boundary_condition()) {
      return modeling::Failure("the boundary condition ", label,
                               " needs review: ", placement.reason());
    }
    if (placement.needs_review()) {
      study.warnings.push_back(absl::StrCat(label, " is left out: ", placement.reason()));
    } else if (placement.entities().empty()) {
      study.warnings.push_back(label + " is left out: it is on the whole part");
    } else {
      study.groups.push_back({GroupName(tag), std::move(tag)});
    }
  }
  study.part = PartName(part, study.groups);
  return study;
}

std::string Remark(const Group& group) {
  constexpr size_t kLongest = 120;
  const std::string words =
      absl::StrCat(modeling::Label(group.tag), ": ", json::Shorten(group.tag.summary()));
  std::string line;
  // Both programs count bytes and read ASCII.
  for (const char byte : words) {
    if (absl::ascii_isprint(byte)) {
      line += byte;
    } else if (!line.ends_with('?')) {
      line += '?';
    }
  }
  return line.substr(0, kLongest);
}

}  // namespace toponym::exchange
