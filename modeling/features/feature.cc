#include "modeling/features/feature.h"

#include <algorithm>
#include <array>
#include <vector>

#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

namespace toponym::modeling {
namespace {

constexpr std::array kKinds = {&kSketch,
                               &kExtrude,
                               &kRevolve,
                               &kFillet,
                               &kChamfer,
                               &kImportStep,
                               &kDatumPlane,
                               &kDatumAxis,
                               &kDatumPoint,
                               &kDatumFrame,
                               &kShell,
                               &kDraft,
                               &kSweep,
                               &kHelix,
                               &kLoft,
                               &kLinearPattern,
                               &kRectangularPattern,
                               &kCircularPattern,
                               &kMirror,
                               &kHole,
                               &kPrimitive};

}  // namespace

const FeatureKind* KindOf(const v1::Feature& feature) {
  const auto* kind = std::ranges::find(kKinds, feature.kind_case(), &FeatureKind::tag);
  return kind == kKinds.end() ? nullptr : *kind;
}

std::string ListKinds() {
  return absl::StrJoin(kKinds, ", ", [](std::string* out, auto* kind) { *out += kind->field; });
}

std::set<std::string> AllRoles() {
  std::set<std::string> roles = {"start", "end", "side", "blend", "corner", "face", "solid"};
  for (const FeatureKind* kind : kKinds) {
    const std::vector<std::string> own = absl::StrSplit(kind->own_roles, ' ', absl::SkipEmpty());
    roles.insert(own.begin(), own.end());
  }
  return roles;
}

}  // namespace toponym::modeling
