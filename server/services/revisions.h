// Joins the store and the workers: builds revisions, and reads the ones that are stored.
#ifndef TOPONYM_SERVER_SERVICES_REVISIONS_H_
#define TOPONYM_SERVER_SERVICES_REVISIONS_H_

#include <string>
#include <utility>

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

// Refuses a parameter that `document` lacks, citing the request's field `path`.
absl::Status CheckParameter(const std::string& name, const v1::Document& document,
                            const std::string& path);

// The position of a feature. Refuses likewise.
absl::StatusOr<int> FindFeature(const std::string& id, const v1::Document& document,
                                const std::string& path);

// Thread-safe. Building stores nothing.
class Revisions {
 public:
  Revisions(Store& store, WorkerPool& workers);

  // The key of a stored revision, from a request's fields. Number 0 asks for the newest.
  absl::StatusOr<RevisionKey> Find(const std::string& model_id, int number);
  // The same for a request's second revision, whose fields are `ROLEModelId` and `ROLERevision`.
  absl::StatusOr<RevisionKey> FindOther(const std::string& role, const std::string& model_id,
                                        int number);

  absl::StatusOr<BuiltRevision> BuildFirst(const std::string& model_id,
                                           const v1::Document& document, const Files& files);
  // Features that took a worker down in `base` are tried again, since the edit may have cured them.
  absl::StatusOr<BuiltRevision> BuildEdit(const RevisionKey& base, const Edit& edit);
  // An earlier revision's recipe as the one to follow `newest`, with its names as they were.
  absl::StatusOr<BuiltRevision> BuildAgain(internal::Recipe recipe, const RevisionKey& newest);

  // For long series of variants. It gives way to other calls: see `WorkerPool`.
  absl::StatusOr<internal::JobResult> BuildInBackground(internal::Recipe recipe);

  // From memory, else from the stored snapshot. Only a lost snapshot needs a worker, and the shape
  // after a feature, which is never stored.
  absl::StatusOr<modeling::Catalog> CatalogOf(const RevisionKey& key,
                                              const std::string& after_feature = "");

  // All that it takes to build a stored revision again.
  absl::StatusOr<internal::Recipe> RecipeOf(const RevisionKey& key);

  // Runs the task of `job` on a stored revision's shape, or on the one after a feature.
  absl::StatusOr<internal::JobResult> RunOn(const RevisionKey& key, internal::Job job,
                                            const std::string& after_feature = "");
  // Runs it on what `BuildEdit` made of `base` with these new files, stored or not.
  absl::StatusOr<internal::JobResult> RunOnEdit(const RevisionKey& base, const Files& files,
                                                const BuiltRevision& built, internal::Job job);

 private:
  absl::StatusOr<BuiltRevision> Build(const std::string& model_id, internal::Job job);
  // Gives `recipe` the files of `key` that its document imports and it does not have yet.
  absl::Status AddStoredFiles(const RevisionKey& key, internal::Recipe& recipe);
  absl::StatusOr<modeling::Catalog> LoadCatalog(const RevisionKey& key);
  absl::StatusOr<modeling::Catalog> BuildCatalog(const RevisionKey& key,
                                                 const std::string& after_feature);

  Store& store_;
  WorkerPool& workers_;
  // Deleted revisions in it do no harm: `Find` asks the store, and stamps never recur.
  LruCache<std::pair<RevisionKey, std::string>, modeling::Catalog> catalogs_;
  KeyedMutex loading_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_SERVICES_REVISIONS_H_
