// Says why a name has no candidate left.
#ifndef TOPONYM_NAMING_LOSS_H_
#define TOPONYM_NAMING_LOSS_H_

#include "naming/complex.h"
#include "naming/lineage.h"
#include "naming/pipeline.h"
#include "naming/resolver.h"

namespace toponym::naming {

// kDeleted with the feature that consumed the entity or is gone, or kUnknown if the name was never
// one of this part.
Resolution ExplainLoss(const Registry& registry, const Complex& complex, const Lineage& lineage,
                       const Name& name, const Shortlist& shortlist);

// "\"slot\" is suppressed". Precondition: the fate is not kBuilt.
std::string WhyNotBuilt(const std::string& feature, Lineage::Fate fate);

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_LOSS_H_
