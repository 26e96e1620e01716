// `toponym.v1.NamingService`, apart from any transport. `services.proto` describes each call.
#ifndef TOPONYM_SERVER_SERVICES_NAMING_SERVICE_H_
#define TOPONYM_SERVER_SERVICES_NAMING_SERVICE_H_

#include <vector>

#include <absl/status/statusor.h>

#include "server/services/revisions.h"
#include "server/store/store.h"
#include "toponym/v1/dialect.pb.h"
#include "toponym/v1/history.pb.h"
#include "toponym/v1/naming.pb.h"

namespace toponym::server {

// Thread-safe. A response means nothing unless the status is OK.
class NamingService {
 public:
  NamingService(Store& store, Revisions& revisions) : store_(store), revisions_(revisions) {}

  absl::Status EntityToName(const v1::EntityToNameRequest& request,
                            v1::EntityToNameResponse& response);
  absl::Status NameToEntity(const v1::NameToEntityRequest& request,
                            v1::NameToEntityResponse& response);
  absl::Status Lineage(const v1::LineageRequest& request, v1::LineageResponse& response);
  absl::Status Diff(const v1::DiffRequest& request, v1::DiffResponse& response);
  absl::Status Translate(const v1::TranslateRequest& request, v1::TranslateResponse& response);
  absl::Status Explain(const v1::ExplainRequest& request, v1::ExplainResponse& response);
  absl::Status ClassifyPoints(const v1::ClassifyPointsRequest& request,
                              v1::ClassifyPointsResponse& response);
  absl::Status Classify(const v1::ClassifyRequest& request, v1::ClassifyResponse& response);

 private:
  struct CandidatePart {
    v1::Revision revision;
    modeling::Catalog catalog;
  };

  // The id that each selector stands for. Only picks need a worker.
  absl::StatusOr<std::vector<int>> SelectIds(const RevisionKey& key,
                                             const v1::EntityToNameRequest& request);
  absl::StatusOr<CandidatePart> LoadCandidate(const v1::Candidate& candidate,
                                              const RevisionKey& example);

  Store& store_;
  Revisions& revisions_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_SERVICES_NAMING_SERVICE_H_
