// Joins the store and the workers: builds revisions, and reads the ones that are stored.
#ifndef TOPONYM_SERVER_SERVICES_REVISIONS_H_
#define TOPONYM_SERVER_SERVICES_REVISIONS_H_

#include <string>

#include <absl/status/statusor.h>
#include <google/protobuf/struct.pb.h>

#include "modeling/catalog.h"
#include "server/base/keyed_mutex.h"
#include "server/base/lru_cache.h"
#include "server/store/store.h"
#include "server/workers/worker_pool.h"
#include "toponym/internal/job.pb.h"

namespace toponym::server {

using Parameters = google::protobuf::Map<std::string, google::protobuf::Value>;

// What to change in a revision. Whatever is null stays.
struct Edit {
  const v1::Document* document = nullptr;
  // Applied after `document`.
  const Parameters* parameters = nullptr;
  const Files* files = nullptr;
};

// Thread-safe. Building stores nothing.
class Revisions {
 public:
  Revisions(Store& store, WorkerPool& workers);

  // The key of a stored revision, from a request's fields. Number 0 asks for the newest.
  absl::StatusOr<RevisionKey> Find(const std::string& model_id, int number);

  absl::StatusOr<BuiltRevision> BuildFirst(const std::string& model_id,
                                           const v1::Document& document, const Files& files);
  // Features that took a worker down in `base` are tried again, since the edit may have cured them.
  absl::StatusOr<BuiltRevision> BuildEdit(const RevisionKey& base, const Edit& edit);

  // From memory, else from the stored snapshot. Only a lost snapshot needs a worker.
  absl::StatusOr<modeling::Catalog> CatalogOf(const RevisionKey& key);

  // Runs the task of `job` on a stored revision's shape.
  absl::StatusOr<internal::JobResult> RunOn(const RevisionKey& key, internal::Job job);

 private:
  absl::StatusOr<BuiltRevision> Build(const std::string& model_id, internal::Job job);
  // Gives `recipe` the files of `key` that its document imports and it does not have yet.
  absl::Status AddStoredFiles(const RevisionKey& key, internal::Recipe& recipe);
  absl::StatusOr<modeling::Catalog> LoadCatalog(const RevisionKey& key);

  Store& store_;
  WorkerPool& workers_;
  // It may hold deleted revisions. They do no harm: `Find` asks the store, and keys never recur.
  LruCache<RevisionKey, modeling::Catalog> catalogs_;
  KeyedMutex loading_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_SERVICES_REVISIONS_H_
