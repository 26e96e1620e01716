#include "modeling/features/feature.h"

#include <algorithm>
#include <array>

#include <absl/strings/str_join.h>

namespace toponym::modeling {
namespace {

constexpr std::array kKinds = {&kSketch, &kExtrude, &kRevolve, &kFillet, &kChamfer, &kImportStep};

}  // namespace

const FeatureKind* KindOf(const v1::Feature& feature) {
  const auto* kind = std::ranges::find(kKinds, feature.kind_case(), &FeatureKind::tag);
  return kind == kKinds.end() ? nullptr : *kind;
}

std::string ListKinds() {
  return absl::StrJoin(kKinds, ", ", [](std::string* out, auto* kind) { *out += kind->field; });
}

}  // namespace toponym::modeling
