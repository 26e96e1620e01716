// A KAIST name as an ISO 10303-21 file under the slides' EXPRESS schema. A file holds one name.
// Instances of other schemas may stand beside it, and are passed over.
#ifndef TOPONYM_NAMING_DIALECTS_KAIST_PART21_H_
#define TOPONYM_NAMING_DIALECTS_KAIST_PART21_H_

#include "naming/dialects/kaist_name.h"

namespace toponym::naming::dialects {

extern const KaistSyntax kKaistPart21;

}  // namespace toponym::naming::dialects

#endif  // TOPONYM_NAMING_DIALECTS_KAIST_PART21_H_
