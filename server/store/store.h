// Everything that outlives the server: sessions, models, revisions, their files, families and tags.
#ifndef TOPONYM_SERVER_STORE_STORE_H_
#define TOPONYM_SERVER_STORE_STORE_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "toponym/v1/model.pb.h"
#include "toponym/v1/naming.pb.h"
#include "toponym/v1/tag.pb.h"

namespace toponym::server {

using Files = google::protobuf::Map<std::string, std::string>;           // Name to content.
using ForcedFailures = google::protobuf::Map<std::string, std::string>;  // Feature id to cause.

struct RevisionKey {
  std::string model_id;
  int number = 0;

  bool operator<(const RevisionKey& other) const {
    return model_id != other.model_id ? model_id < other.model_id : number < other.number;
  }
};

// A revision with all that it takes to build it again, and the snapshot that saves doing so.
struct BuiltRevision {
  v1::Revision revision;
  ForcedFailures forced_failures;
  std::string snapshot;
  // Tags that come with it. One whose external id the model has already is left out.
  std::vector<v1::Tag> tags;
};

// Up to `size` items from those that follow the position `after`. Position 0 is before the first.
struct PageRange {
  int64_t after = 0;
  int size = 0;
};

template <typename Item>
struct Page {
  std::vector<Item> items;
  // Where the next page starts after. Empty on the last page.
  std::optional<int64_t> resume_after;
};

// A stored tag's place among those of its model, by which they are paged.
int64_t PositionOf(const v1::Tag& tag);

// The present time, to the microsecond that a store keeps.
google::protobuf::Timestamp Now();

// A write that returns OK is on disk, whole; one that fails leaves nothing. What does not exist is
// NOT_FOUND and an empty id INVALID_ARGUMENT, with a message that starts with the request's field:
// `sessionId`, `modelId`, `revision` or `familyId`. Lists are oldest first. Thread-safe, and reads
// do not wait for writes.
class Store {
 public:
  virtual ~Store() = default;

  virtual absl::Status AddSession(const v1::Session& session) = 0;
  virtual absl::StatusOr<v1::Session> GetSession(const std::string& id) = 0;
  virtual absl::StatusOr<Page<v1::Session>> ListSessions(PageRange range) = 0;
  virtual absl::Status DeleteSession(const std::string& id) = 0;

  // Adds the model that `first.revision.model_id` names. Returns the revision, numbered 1.
  virtual absl::StatusOr<v1::Revision> AddModel(const std::string& session_id,
                                                const BuiltRevision& first, const Files& files) = 0;
  virtual absl::StatusOr<v1::Model> GetModel(const std::string& id) = 0;
  virtual absl::StatusOr<Page<v1::Model>> ListModels(const std::string& session_id,
                                                     PageRange range) = 0;
  virtual absl::Status DeleteModel(const std::string& id) = 0;

  // Adds a revision with the files of `base`, and `files` added or replaced. Returns it with a
  // number that the model has never used. ABORTED if `base` is no longer the newest.
  virtual absl::StatusOr<v1::Revision> AddRevision(const RevisionKey& base,
                                                   const BuiltRevision& next,
                                                   const Files& files) = 0;
  // The key of a revision that exists. Number 0 asks for the newest.
  virtual absl::StatusOr<RevisionKey> FindRevision(const std::string& model_id, int number) = 0;
  // The number that the model gave last, though that revision may be deleted. Numbers are given in
  // steps of one, and become visible in order.
  virtual absl::StatusOr<int> LastNumber(const std::string& model_id) = 0;
  virtual absl::StatusOr<v1::Revision> GetRevision(const RevisionKey& key) = 0;
  // Without their documents.
  virtual absl::StatusOr<Page<v1::Revision>> ListRevisions(const std::string& model_id,
                                                           PageRange range) = 0;
  // FAILED_PRECONDITION if it is the model's only one, or a family's example.
  virtual absl::Status DeleteRevision(const RevisionKey& key) = 0;

  // `family` has its model, the number of its example, and its id. ALREADY_EXISTS if that is taken.
  virtual absl::Status AddFamily(const v1::Family& family) = 0;
  virtual absl::StatusOr<v1::Family> GetFamily(const std::string& model_id,
                                               const std::string& id) = 0;
  virtual absl::StatusOr<Page<v1::Family>> ListFamilies(const std::string& model_id,
                                                        PageRange range) = 0;
  virtual absl::Status DeleteFamily(const std::string& model_id, const std::string& id) = 0;

  virtual absl::StatusOr<std::vector<v1::Tag>> AllTags(const std::string& model_id) = 0;
  // Adds each tag that has no id, and with each other one replaces the stored tag of that id and
  // version. Returns them as stored, written in the revision `key`. ABORTED if a version is out of
  // date and ALREADY_EXISTS if an external id is taken, citing `tags[i]`.
  virtual absl::StatusOr<std::vector<v1::Tag>> WriteTags(const RevisionKey& key,
                                                         std::vector<v1::Tag> tags) = 0;
  // One that is gone already is no error.
  virtual absl::Status DeleteTags(const std::string& model_id,
                                  const std::vector<v1::Tag>& tags) = 0;

  // Those of the named files that the revision has.
  virtual absl::StatusOr<Files> GetFiles(const RevisionKey& key,
                                         const std::vector<std::string>& names) = 0;
  virtual absl::StatusOr<ForcedFailures> GetForcedFailures(const RevisionKey& key) = 0;

  // Snapshots are a cache: one that is missing reads as empty.
  virtual absl::StatusOr<std::string> GetSnapshot(const RevisionKey& key) = 0;
  virtual absl::Status ReplaceSnapshot(const RevisionKey& key, const std::string& snapshot) = 0;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_STORE_STORE_H_
