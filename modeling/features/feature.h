// What each kind of feature provides. To add one, give it a file here and list it in feature.cc.
#ifndef TOPONYM_MODELING_FEATURES_FEATURE_H_
#define TOPONYM_MODELING_FEATURES_FEATURE_H_

#include <set>
#include <string>

#include <absl/status/status.h>

#include "modeling/structure.h"
#include "modeling/workbench.h"

namespace toponym::modeling {

struct FeatureKind {
  v1::Feature::KindCase tag;
  // As JSON spells it.
  const char* field;

  // Refuses what is wrong whatever the parameters are. Scalars, references, planes and axes have
  // been checked on their own.
  absl::Status (*check)(const v1::Feature& feature, const Scope& scope, const std::string& path);

  // `feature` has numbers for all its scalars, and names for all its references. `saved` is the
  // document's own copy, for choices that must be kept. An error fails the feature.
  absl::Status (*build)(const v1::Feature& feature, v1::Feature& saved, Workbench& bench);

  // The roles of its carriers, with spaces between, other than those that many kinds share: start,
  // end, side, blend, corner, face and solid.
  const char* own_roles = "";
};

extern const FeatureKind kSketch, kExtrude, kRevolve, kFillet, kChamfer, kImportStep;
extern const FeatureKind kDatumPlane, kDatumAxis, kDatumPoint, kDatumFrame;
extern const FeatureKind kShell, kDraft, kSweep, kHelix, kLoft;
extern const FeatureKind kLinearPattern, kRectangularPattern, kCircularPattern, kMirror, kHole,
    kPrimitive;

// Null if the feature has none.
const FeatureKind* KindOf(const v1::Feature& feature);

// Their fields, for a message.
std::string ListKinds();

// The roles that any kind gives to carriers.
std::set<std::string> AllRoles();

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_FEATURES_FEATURE_H_
