// Turns the targets of tags in a request into names.
#ifndef TOPONYM_SERVER_SERVICES_TAG_TARGETS_H_
#define TOPONYM_SERVER_SERVICES_TAG_TARGETS_H_

#include <set>
#include <string>
#include <vector>

#include <absl/status/status.h>

#include "modeling/tags/tag.h"
#include "server/services/revisions.h"

namespace toponym::server {

// Leaves each target and origin with only a name that stands for something in the revision, unless
// that name is among `excused[i]` for `tags[i]`. An error cites the field under `tags[i]`.
absl::Status BindTargets(modeling::Tags& tags, const std::vector<std::set<std::string>>& excused,
                         Revisions& revisions, const RevisionKey& key);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_SERVICES_TAG_TARGETS_H_
