// An impact report as one page, which loads nothing and runs no script.
#ifndef TOPONYM_EXCHANGE_REPORT_HTML_H_
#define TOPONYM_EXCHANGE_REPORT_HTML_H_

#include <string>

#include <absl/status/statusor.h>

#include "toponym/v1/impact.pb.h"
#include "toponym/v1/mesh.pb.h"

namespace toponym::exchange {

// The meshes are those of the report's two revisions. If both are empty, there are no pictures.
absl::StatusOr<std::string> ImpactHtml(const v1::ImpactReport& report, const std::string& title,
                                       const v1::Mesh& before, const v1::Mesh& after);

}  // namespace toponym::exchange

#endif  // TOPONYM_EXCHANGE_REPORT_HTML_H_
