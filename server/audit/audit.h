// Builds the variants that the search asks for, shows them to the watches, and writes the report.
#ifndef TOPONYM_SERVER_AUDIT_AUDIT_H_
#define TOPONYM_SERVER_AUDIT_AUDIT_H_

#include <functional>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "server/audit/grid.h"
#include "server/audit/watch.h"

namespace toponym::server::audit {

struct Plan {
  Axes axes;
  std::vector<Watch> watches;
  // Builds the variant at a point, up to a feature if one is given. CANCELLED and UNAVAILABLE end
  // the audit. Any other error is a finding about that variant.
  std::function<absl::StatusOr<Shape>(const Point&, const std::string& last_feature)> build;
  // Called before each build. An error ends the audit.
  std::function<absl::Status(const v1::AuditProgress&)> report_progress;
};

// Leaves the report's `revision` empty.
absl::StatusOr<v1::AuditReport> Run(const Plan& plan);

}  // namespace toponym::server::audit

#endif  // TOPONYM_SERVER_AUDIT_AUDIT_H_
