// Finds where in a grid each subject fares badly. It knows nothing of parts.
//
// Every point of the grid is judged. Wherever two neighbours differ, the line between them is
// bisected, so whatever lies wholly between two samples that agree is not seen.
#ifndef TOPONYM_SERVER_AUDIT_SEARCH_H_
#define TOPONYM_SERVER_AUDIT_SEARCH_H_

#include <functional>
#include <map>
#include <set>
#include <vector>

#include <absl/status/statusor.h>

#include "server/audit/grid.h"

namespace toponym::server::audit {

// What is wrong with one variant, in numbers of the judge's own choosing.
using Troubles = std::set<int>;

// An error ends the search.
using Judge = std::function<absl::StatusOr<Troubles>(const Point&, const v1::AuditProgress&)>;

struct Survey {
  // By trouble.
  std::map<int, std::vector<v1::Finding::Stretch>> stretches;
  int variants = 0;
};

absl::StatusOr<Survey> Search(const Axes& axes, const Judge& judge);

}  // namespace toponym::server::audit

#endif  // TOPONYM_SERVER_AUDIT_SEARCH_H_
