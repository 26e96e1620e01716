// Tags that came from the PMI of an imported file.
//
// A tag belongs to its model, and a file to one revision. So a tag stays when a later file says
// otherwise, and asks for review until someone updates or deletes it.
#ifndef TOPONYM_MODELING_TAGS_PROVENANCE_H_
#define TOPONYM_MODELING_TAGS_PROVENANCE_H_

#include <map>
#include <string>

#include "toponym/v1/tag.pb.h"

namespace toponym::modeling {

// The summaries of the tags that a revision's files hold, by external id.
using FileTags = std::map<std::string, std::string>;

// How the external ids start that an import makes for PMI which has none of its own.
std::string PmiPrefix(const std::string& feature_id);

// Why a tag that nobody has updated needs review in a revision with these files. Empty if it needs
// none, as when a replaced file has no PMI at all.
std::string Objection(const v1::Tag& tag, const FileTags& file_tags);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_TAGS_PROVENANCE_H_
