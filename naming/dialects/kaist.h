// KAIST's names: a basic name says where a face came from, OSI which of several it is by their
// order in space, and a secondary name what was merged into it. Edges and vertices are named by
// their faces and an OSI of their own.
//
// An order holds only among as many entities as it was taken from. Where that number has changed
// the name is ambiguous, and it takes matching, with the old part at hand, to say more.
#ifndef TOPONYM_NAMING_DIALECTS_KAIST_H_
#define TOPONYM_NAMING_DIALECTS_KAIST_H_

#include <memory>

#include "naming/dialects/dialect.h"
#include "naming/dialects/kaist_name.h"
#include "naming/dialects/part.h"

namespace toponym::naming::dialects {

std::unique_ptr<Dialect> MakeKaist(const Part& part, const KaistSyntax& syntax);

}  // namespace toponym::naming::dialects

#endif  // TOPONYM_NAMING_DIALECTS_KAIST_H_
