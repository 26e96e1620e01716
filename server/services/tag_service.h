// The calls of `toponym.v1.TagService` that write and read tags. `services.proto` describes each.
#ifndef TOPONYM_SERVER_SERVICES_TAG_SERVICE_H_
#define TOPONYM_SERVER_SERVICES_TAG_SERVICE_H_

#include <absl/status/statusor.h>

#include "modeling/tags/tag.h"
#include "server/services/revisions.h"
#include "server/store/store.h"
#include "toponym/v1/tag.pb.h"

namespace toponym::server {

// Thread-safe. A response means nothing unless the status is OK.
class TagService {
 public:
  TagService(Store& store, Revisions& revisions) : store_(store), revisions_(revisions) {}

  absl::Status CreateTags(const v1::CreateTagsRequest& request, v1::CreateTagsResponse& response);
  absl::Status UpdateTags(const v1::UpdateTagsRequest& request, v1::UpdateTagsResponse& response);
  absl::Status DeleteTags(const v1::DeleteTagsRequest& request, v1::DeleteTagsResponse& response);
  absl::Status ListTags(const v1::ListTagsRequest& request, v1::ListTagsResponse& response);

 private:
  // Checks and stores a batch. Those with an id replace one of `stored`, which are all the model's.
  template <typename Response>
  absl::Status Write(const RevisionKey& key, modeling::Tags batch, modeling::Tags stored,
                     Response& response);

  Store& store_;
  Revisions& revisions_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_SERVICES_TAG_SERVICE_H_
