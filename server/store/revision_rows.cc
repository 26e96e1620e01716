#include "server/store/revision_rows.h"

#include <memory>

#include "server/base/crypto.h"
#include "server/store/tag_table.h"

namespace toponym::server {
namespace {

int64_t NewStamp() {
  constexpr size_t kHexDigits = 15;
  return std::stoll(RandomId().substr(0, kHexDigits), nullptr, 16);
}

}  // namespace

absl::StatusOr<v1::Revision> InsertRevision(Transaction& db, const RevisionKey& key,
                                            const BuiltRevision& built, const Files& files) {
  v1::Revision revision = built.revision;
  revision.set_model_id(key.model_id);
  revision.set_number(key.number);
  std::unique_ptr<v1::Document> document(revision.release_document());
  RETURN_IF_ERROR(db.Execute("INSERT INTO revisions VALUES (?, ?, ?, ?, ?)",
                             {key.model_id, key.number, Blob{revision.SerializeAsString()},
                              Blob{built.revision.document().SerializeAsString()}, NewStamp()}));
  revision.set_allocated_document(document.release());

  for (const auto& [feature_id, cause] : built.forced_failures) {
    RETURN_IF_ERROR(db.Execute("INSERT INTO forced_failures VALUES (?, ?, ?, ?)",
                               {key.model_id, key.number, feature_id, cause}));
  }
  for (const auto& [name, content] : files) {
    ASSIGN_OR_RETURN(const std::string digest, InsertFile(db, content));
    RETURN_IF_ERROR(LinkFile(db, key, name, digest));
  }
  RETURN_IF_ERROR(InsertSnapshot(db, key, built.snapshot));
  RETURN_IF_ERROR(TagTable(db, key.model_id).AddMissing(built.tags, key.number));
  return revision;
}

absl::Status InsertSnapshot(Transaction& db, const RevisionKey& key, const std::string& snapshot) {
  return db.Execute(
      "INSERT INTO snapshots VALUES (?, ?, ?) ON CONFLICT (model_id, number)"
      " DO UPDATE SET content = excluded.content",
      {key.model_id, key.number, Blob{snapshot}});
}

absl::StatusOr<std::string> InsertFile(Transaction& db, const std::string& content) {
  std::string digest = Digest(content);
  ASSIGN_OR_RETURN(const int64_t copies,
                   db.QueryNumber("SELECT count(*) FROM files WHERE digest = ?", {digest}));
  if (copies == 0) {
    RETURN_IF_ERROR(db.Execute("INSERT INTO files VALUES (?, ?)", {digest, Blob{content}}));
  }
  return digest;
}

absl::Status LinkFile(Transaction& db, const RevisionKey& key, const std::string& name,
                      const std::string& digest) {
  return db.Execute("INSERT INTO revision_files VALUES (?, ?, ?, ?)",
                    {key.model_id, key.number, name, digest});
}

}  // namespace toponym::server
