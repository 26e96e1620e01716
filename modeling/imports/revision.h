// What passes from the imports of one revision to those of the next.
#ifndef TOPONYM_MODELING_IMPORTS_REVISION_H_
#define TOPONYM_MODELING_IMPORTS_REVISION_H_

#include <map>
#include <string>
#include <vector>

#include "modeling/tags/provenance.h"
#include "toponym/v1/document.pb.h"
#include "toponym/v1/tag.pb.h"

namespace toponym::modeling {

// The PMI of each import, by the id that its feature has in names.
using BroughtTags = std::map<std::string, std::vector<v1::Tag>>;

// Gives `step` what the server wrote into `old`, if the client has left that out.
void CarryOverImport(const v1::ImportStep& old, v1::ImportStep& step);

// A file gives its tags once, so that one which is then deleted does not come back.
std::vector<v1::Tag> NewTags(const v1::Document& previous, const v1::Document& document,
                             const BroughtTags& brought);

FileTags Summaries(const BroughtTags& brought);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_IMPORTS_REVISION_H_
