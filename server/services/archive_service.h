// The calls of `toponym.v1.ModelService` that move a whole model out and in.
#ifndef TOPONYM_SERVER_SERVICES_ARCHIVE_SERVICE_H_
#define TOPONYM_SERVER_SERVICES_ARCHIVE_SERVICE_H_

#include <absl/status/status.h>

#include "server/store/store.h"
#include "toponym/v1/archive.pb.h"

namespace toponym::server {

class ArchiveService {
 public:
  explicit ArchiveService(Store& store) : store_(store) {}

  absl::Status ExportModel(const v1::ExportModelRequest& request,
                           v1::ExportModelResponse& response);
  absl::Status ImportModel(const v1::ImportModelRequest& request,
                           v1::ImportModelResponse& response);

 private:
  Store& store_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_SERVICES_ARCHIVE_SERVICE_H_
