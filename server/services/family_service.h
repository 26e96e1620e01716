// `toponym.v1.FamilyService`, apart from any transport. `services.proto` describes each call.
#ifndef TOPONYM_SERVER_SERVICES_FAMILY_SERVICE_H_
#define TOPONYM_SERVER_SERVICES_FAMILY_SERVICE_H_

#include <functional>
#include <vector>

#include <absl/status/statusor.h>

#include "server/audit/watch.h"
#include "server/services/revisions.h"
#include "server/store/store.h"
#include "toponym/v1/family.pb.h"

namespace toponym::server {

// Thread-safe. A response means nothing unless the status is OK.
class FamilyService {
 public:
  FamilyService(Store& store, Revisions& revisions) : store_(store), revisions_(revisions) {}

  absl::Status CreateFamily(const v1::CreateFamilyRequest& request,
                            v1::CreateFamilyResponse& response);
  absl::Status GetFamily(const v1::GetFamilyRequest& request, v1::GetFamilyResponse& response);
  absl::Status ListFamilies(const v1::ListFamiliesRequest& request,
                            v1::ListFamiliesResponse& response);
  absl::Status DeleteFamily(const v1::DeleteFamilyRequest& request,
                            v1::DeleteFamilyResponse& response);

  // Ends as soon as `send` fails.
  absl::Status Audit(const v1::AuditRequest& request,
                     const std::function<absl::Status(const v1::AuditResponse&)>& send);

 private:
  // For the request's names and families, and the model's tags.
  absl::StatusOr<std::vector<audit::Watch>> WatchesOf(const v1::AuditRequest& request,
                                                      const RevisionKey& key);
  absl::StatusOr<std::vector<v1::Family>> FamiliesOf(const v1::AuditRequest& request);

  Store& store_;
  Revisions& revisions_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_SERVICES_FAMILY_SERVICE_H_
