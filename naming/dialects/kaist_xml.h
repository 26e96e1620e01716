// A KAIST name as an XML document. The slides mention XML and show none, so it follows their
// schema: the root and a list's members are called after entities, and all else after attributes.
#ifndef TOPONYM_NAMING_DIALECTS_KAIST_XML_H_
#define TOPONYM_NAMING_DIALECTS_KAIST_XML_H_

#include "naming/dialects/kaist_name.h"

namespace toponym::naming::dialects {

extern const KaistSyntax kKaistXml;

}  // namespace toponym::naming::dialects

#endif  // TOPONYM_NAMING_DIALECTS_KAIST_XML_H_
