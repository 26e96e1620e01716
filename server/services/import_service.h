// The calls of `toponym.v1.ModelService` that convert another program's file, and store nothing.
#ifndef TOPONYM_SERVER_SERVICES_IMPORT_SERVICE_H_
#define TOPONYM_SERVER_SERVICES_IMPORT_SERVICE_H_

#include <absl/status/status.h>

#include "server/workers/worker_pool.h"
#include "toponym/v1/freecad.pb.h"

namespace toponym::server {

// Thread-safe. Only a worker ever opens the file.
class ImportService {
 public:
  explicit ImportService(WorkerPool& workers) : workers_(workers) {}

  absl::Status ImportFreeCad(const v1::ImportFreeCadRequest& request,
                             v1::ImportFreeCadResponse& response);

 private:
  WorkerPool& workers_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_SERVICES_IMPORT_SERVICE_H_
