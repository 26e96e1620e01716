#include "server/services/import_service.h"

#include <utility>

#include "server/base/status.h"

namespace toponym::server {

absl::Status ImportService::ImportFreeCad(const v1::ImportFreeCadRequest& request,
                                          v1::ImportFreeCadResponse& response) {
  internal::Job job;
  *job.mutable_import_free_cad() = request;
  // As a build, so that a feature which takes the worker down becomes a finding.
  ASSIGN_OR_RETURN(internal::JobResult result, workers_.Build("import", job));
  response = std::move(*result.mutable_imported());
  return absl::OkStatus();
}

}  // namespace toponym::server
