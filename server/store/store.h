// Everything that outlives the server: sessions, models, revisions, their files, families and tags.
#ifndef TOPONYM_SERVER_STORE_STORE_H_
#define TOPONYM_SERVER_STORE_STORE_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include <absl/status/statusor.h>

#include "toponym/v1/model.pb.h"
#include "toponym/v1/naming.pb.h"
#include "toponym/v1/tag.pb.h"

namespace toponym::server {

class Database;

using Files = google::protobuf::Map<std::string, std::string>;           // Name to content.
using ForcedFailures = google::protobuf::Map<std::string, std::string>;  // Feature id to cause.

struct RevisionKey {
  std::string model_id;
  int number = 0;
  // Random, and known if the store gave this key. A store that is restored to an earlier state
  // gives numbers again but never a stamp, so only a key with one is fit for a cache.
  std::optional<int64_t> stamp;

  bool operator<(const RevisionKey& other) const {
    return std::tie(model_id, number, stamp) < std::tie(other.model_id, other.number, other.stamp);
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

// In binary, with maps in order, so that equal messages give equal bytes.
std::string StableBytes(const google::protobuf::Message& message);

// A write that returns OK is on disk, whole; one that fails leaves nothing. What does not exist is
// NOT_FOUND and an empty id INVALID_ARGUMENT, with a message that starts with the request's field:
// `sessionId`, `modelId`, `revision` or `familyId`. Lists are oldest first. Thread-safe, and reads
// do not wait for writes.
class Store {
 public:
  explicit Store(std::unique_ptr<Database> database);
  ~Store();

  // For other tables, and to make several calls one transaction.
  Database& database() { return *database_; }

  absl::Status AddSession(const v1::Session& session);
  absl::StatusOr<v1::Session> GetSession(const std::string& id);
  // If `user` is given, only those that the user owns or has a share in.
  absl::StatusOr<Page<v1::Session>> ListSessions(PageRange range, const std::string& user = "");
  // The size of all that the sessions of `owner` hold.
  absl::StatusOr<int64_t> BytesStored(const std::string& owner);
  absl::Status DeleteSession(const std::string& id);

  // Adds the model that `first.revision.model_id` names. Returns the revision, numbered 1.
  absl::StatusOr<v1::Revision> AddModel(const std::string& session_id, const BuiltRevision& first,
                                        const Files& files);
  absl::StatusOr<v1::Model> GetModel(const std::string& id);
  absl::StatusOr<Page<v1::Model>> ListModels(const std::string& session_id, PageRange range);
  absl::Status DeleteModel(const std::string& id);

  // Adds a revision with the files of `base`, and `files` added or replaced. Returns it with a
  // number that the model has never used. ABORTED if `base` is no longer the newest.
  absl::StatusOr<v1::Revision> AddRevision(const RevisionKey& base, const BuiltRevision& next,
                                           const Files& files);
  // The key of a revision that exists. Number 0 asks for the newest.
  absl::StatusOr<RevisionKey> FindRevision(const std::string& model_id, int number);
  // The number that the model gave last, though that revision may be deleted. Numbers are given in
  // steps of one, and become visible in order.
  absl::StatusOr<int> LastNumber(const std::string& model_id);
  absl::StatusOr<v1::Revision> GetRevision(const RevisionKey& key);
  // Without their documents.
  absl::StatusOr<Page<v1::Revision>> ListRevisions(const std::string& model_id, PageRange range);
  // FAILED_PRECONDITION if it is the model's only one, or a family's example.
  absl::Status DeleteRevision(const RevisionKey& key);

  // `family` has its model, the number of its example, and its id. ALREADY_EXISTS if that is taken.
  absl::Status AddFamily(const v1::Family& family);
  absl::StatusOr<v1::Family> GetFamily(const std::string& model_id, const std::string& id);
  absl::StatusOr<Page<v1::Family>> ListFamilies(const std::string& model_id, PageRange range);
  absl::Status DeleteFamily(const std::string& model_id, const std::string& id);

  absl::StatusOr<std::vector<v1::Tag>> AllTags(const std::string& model_id);
  // Adds each tag that has no id, and with each other one replaces the stored tag of that id and
  // version. Returns them as stored, written in the revision `key`. ABORTED if a version is out of
  // date and ALREADY_EXISTS if an external id is taken, citing `tags[i]`.
  absl::StatusOr<std::vector<v1::Tag>> WriteTags(const RevisionKey& key,
                                                 const std::vector<v1::Tag>& tags);
  // One that is gone already is no error.
  absl::Status DeleteTags(const std::string& model_id, const std::vector<v1::Tag>& tags);

  // Those of the named files that the revision has.
  absl::StatusOr<Files> GetFiles(const RevisionKey& key, const std::vector<std::string>& names);
  absl::StatusOr<ForcedFailures> GetForcedFailures(const RevisionKey& key);

  // Snapshots are a cache: one that is missing reads as empty.
  absl::StatusOr<std::string> GetSnapshot(const RevisionKey& key);
  absl::Status ReplaceSnapshot(const RevisionKey& key, const std::string& snapshot);

 private:
  std::unique_ptr<Database> database_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_STORE_STORE_H_
