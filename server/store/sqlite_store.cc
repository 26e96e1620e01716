#include "server/store/sqlite_store.h"

#include <absl/strings/str_cat.h>
#include <google/protobuf/util/time_util.h>

#include "server/base/crypto.h"
#include "server/store/database.h"
#include "server/store/schema.h"
#include "server/store/tag_table.h"

namespace toponym::server {
namespace {

using google::protobuf::util::TimeUtil;

// Each of these selects a position first, by which lists are paged.
constexpr char kSelectSessions[] = "SELECT position, id, create_time FROM sessions ";
constexpr char kSelectModels[] =
    "SELECT position, id, session_id, create_time,"
    " (SELECT max(number) FROM revisions WHERE model_id = models.id) FROM models ";
constexpr char kSelectFamilies[] = "SELECT position, id, family FROM families WHERE model_id = ? ";

absl::StatusOr<v1::Session> ToSession(const Row& row) {
  v1::Session session;
  session.set_id(row[1].bytes);
  *session.mutable_create_time() = TimeUtil::MicrosecondsToTimestamp(row[2].number);
  return session;
}

absl::StatusOr<v1::Model> ToModel(const Row& row) {
  v1::Model model;
  model.set_id(row[1].bytes);
  model.set_session_id(row[2].bytes);
  *model.mutable_create_time() = TimeUtil::MicrosecondsToTimestamp(row[3].number);
  model.set_newest_revision(row[4].number);
  return model;
}

// From a number, a summary and, if the row has one, a document.
absl::StatusOr<v1::Revision> ToRevision(const Row& row) {
  v1::Revision revision;
  if (!revision.ParseFromString(row[1].bytes) ||
      (row.size() > 2 && !revision.mutable_document()->ParseFromString(row[2].bytes))) {
    return absl::DataLossError(absl::StrCat("revision ", row[0].number, " is damaged on disk"));
  }
  return revision;
}

absl::StatusOr<v1::Family> ToFamily(const Row& row) {
  v1::Family family;
  if (family.ParseFromString(row[2].bytes)) return family;
  return absl::DataLossError("the family " + Quoted(row[1].bytes) + " is damaged on disk");
}

// `rows` were asked for with one to spare, which shows whether another page follows.
template <typename Item>
absl::StatusOr<Page<Item>> ToPage(const absl::StatusOr<Rows>& rows, PageRange range,
                                  absl::StatusOr<Item> (*to_item)(const Row&)) {
  RETURN_IF_ERROR(rows.status());
  Page<Item> page;
  for (int i = 0; i < range.size && i < std::ssize(*rows); ++i) {
    ASSIGN_OR_RETURN(page.items.emplace_back(), to_item((*rows)[i]));
  }
  if (std::ssize(*rows) > range.size) page.resume_after = (*rows)[range.size - 1][0].number;
  return page;
}

absl::Status NoSuch(const char* thing, const std::string& id) {
  if (id.empty()) return InvalidField(absl::StrCat(thing, "Id"), "it is required");
  return absl::NotFoundError(absl::StrCat(thing, "Id: there is no ", thing, " ", Quoted(id)));
}

absl::StatusOr<v1::Session> SelectSession(Database& db, const std::string& id) {
  ASSIGN_OR_RETURN(const Rows rows, db.Query(absl::StrCat(kSelectSessions, "WHERE id = ?"), {id}));
  if (rows.empty()) return NoSuch("session", id);
  return ToSession(rows[0]);
}

absl::StatusOr<v1::Model> SelectModel(Database& db, const std::string& id) {
  ASSIGN_OR_RETURN(const Rows rows, db.Query(absl::StrCat(kSelectModels, "WHERE id = ?"), {id}));
  if (rows.empty()) return NoSuch("model", id);
  return ToModel(rows[0]);
}

absl::StatusOr<Rows> SelectFamily(Database& db, const std::string& model_id,
                                  const std::string& id) {
  RETURN_IF_ERROR(SelectModel(db, model_id).status());
  ASSIGN_OR_RETURN(Rows rows,
                   db.Query(absl::StrCat(kSelectFamilies, "AND id = ?"), {model_id, id}));
  if (rows.empty()) return NoSuch("family", id);
  return rows;
}

absl::StatusOr<Rows> SelectOfRevision(Database& db, const char* columns, const char* table,
                                      const RevisionKey& key) {
  return db.Query(
      absl::StrCat("SELECT ", columns, " FROM ", table, " WHERE model_id = ? AND number = ?"),
      {key.model_id, key.number});
}

absl::Status RequireRevision(Database& db, const RevisionKey& key) {
  ASSIGN_OR_RETURN(const Rows rows, SelectOfRevision(db, "1", "revisions", key));
  if (!rows.empty()) return absl::OkStatus();
  ASSIGN_OR_RETURN(const v1::Model model, SelectModel(db, key.model_id));
  return absl::NotFoundError(absl::StrCat("revision: the model has no revision ", key.number,
                                          "; its newest is ", model.newest_revision()));
}

absl::Status InsertSnapshot(Database& db, const RevisionKey& key, const std::string& snapshot) {
  return db.Execute("INSERT OR REPLACE INTO snapshots VALUES (?, ?, ?)",
                    {key.model_id, key.number, Blob{snapshot}});
}

absl::Status InsertFile(Database& db, const RevisionKey& key, const std::string& name,
                        const std::string& content) {
  const std::string digest = Digest(content);
  RETURN_IF_ERROR(db.Execute("INSERT OR IGNORE INTO files VALUES (?, ?)", {digest, Blob{content}}));
  return db.Execute("INSERT INTO revision_files VALUES (?, ?, ?, ?)",
                    {key.model_id, key.number, name, digest});
}

absl::StatusOr<RevisionKey> TakeNextNumber(Database& db, const std::string& model_id) {
  ASSIGN_OR_RETURN(const Rows rows, db.Query("UPDATE models SET last_number = last_number + 1"
                                             " WHERE id = ? RETURNING last_number",
                                             {model_id}));
  if (rows.empty()) return NoSuch("model", model_id);
  return RevisionKey{model_id, static_cast<int>(rows[0][0].number)};
}

absl::StatusOr<v1::Revision> InsertRevision(Database& db, const RevisionKey& key,
                                            const BuiltRevision& built, const Files& files) {
  v1::Revision revision = built.revision;
  revision.set_model_id(key.model_id);
  revision.set_number(key.number);
  std::unique_ptr<v1::Document> document(revision.release_document());
  RETURN_IF_ERROR(db.Execute("INSERT INTO revisions VALUES (?, ?, ?, ?)",
                             {key.model_id, key.number, Blob{revision.SerializeAsString()},
                              Blob{built.revision.document().SerializeAsString()}}));
  revision.set_allocated_document(document.release());

  for (const auto& [feature_id, cause] : built.forced_failures) {
    RETURN_IF_ERROR(db.Execute("INSERT INTO forced_failures VALUES (?, ?, ?, ?)",
                               {key.model_id, key.number, feature_id, cause}));
  }
  for (const auto& [name, content] : files) RETURN_IF_ERROR(InsertFile(db, key, name, content));
  RETURN_IF_ERROR(InsertSnapshot(db, key, built.snapshot));
  RETURN_IF_ERROR(TagTable(db, key.model_id).AddMissing(built.tags, key.number));
  return revision;
}

absl::Status InheritFiles(Database& db, const RevisionKey& base, const RevisionKey& heir) {
  return db.Execute(
      "INSERT OR IGNORE INTO revision_files"
      " SELECT model_id, ?, name, digest FROM revision_files WHERE model_id = ? AND number = ?",
      {heir.number, base.model_id, base.number});
}

// Reads have a connection of their own, so that they never wait for a write to reach the disk.
class SqliteStore final : public Store {
 public:
  SqliteStore(std::unique_ptr<Database> writer, std::unique_ptr<Database> reader)
      : writer_(std::move(writer)), reader_(std::move(reader)) {}

  absl::Status AddSession(const v1::Session& session) override {
    return writer_->Write([&](Database& db) {
      return db.Execute("INSERT INTO sessions (id, create_time) VALUES (?, ?)",
                        {session.id(), TimeUtil::TimestampToMicroseconds(session.create_time())});
    });
  }

  absl::StatusOr<v1::Session> GetSession(const std::string& id) override {
    return reader_->Read([&](Database& db) { return SelectSession(db, id); });
  }

  absl::StatusOr<Page<v1::Session>> ListSessions(PageRange range) override {
    return reader_->Read([&](Database& db) {
      const auto sql = absl::StrCat(kSelectSessions, "WHERE position > ? ORDER BY 1 LIMIT ?");
      return ToPage(db.Query(sql, {range.after, range.size + 1}), range, ToSession);
    });
  }

  absl::Status DeleteSession(const std::string& id) override {
    return writer_->Write([&](Database& db) {
      RETURN_IF_ERROR(SelectSession(db, id).status());
      return db.Execute("DELETE FROM sessions WHERE id = ?", {id});
    });
  }

  absl::StatusOr<v1::Revision> AddModel(const std::string& session_id, const BuiltRevision& first,
                                        const Files& files) override {
    return writer_->Write([&](Database& db) -> absl::StatusOr<v1::Revision> {
      const std::string& id = first.revision.model_id();
      RETURN_IF_ERROR(SelectSession(db, session_id).status());
      RETURN_IF_ERROR(db.Execute(
          "INSERT INTO models (id, session_id, create_time) VALUES (?, ?, ?)",
          {id, session_id, TimeUtil::TimestampToMicroseconds(first.revision.create_time())}));
      ASSIGN_OR_RETURN(const RevisionKey key, TakeNextNumber(db, id));
      return InsertRevision(db, key, first, files);
    });
  }

  absl::StatusOr<v1::Model> GetModel(const std::string& id) override {
    return reader_->Read([&](Database& db) { return SelectModel(db, id); });
  }

  absl::StatusOr<Page<v1::Model>> ListModels(const std::string& session_id,
                                             PageRange range) override {
    return reader_->Read([&](Database& db) -> absl::StatusOr<Page<v1::Model>> {
      RETURN_IF_ERROR(SelectSession(db, session_id).status());
      const auto sql =
          absl::StrCat(kSelectModels, "WHERE session_id = ? AND position > ? ORDER BY 1 LIMIT ?");
      return ToPage(db.Query(sql, {session_id, range.after, range.size + 1}), range, ToModel);
    });
  }

  absl::Status DeleteModel(const std::string& id) override {
    return writer_->Write([&](Database& db) {
      RETURN_IF_ERROR(SelectModel(db, id).status());
      return db.Execute("DELETE FROM models WHERE id = ?", {id});
    });
  }

  absl::StatusOr<v1::Revision> AddRevision(const RevisionKey& base, const BuiltRevision& next,
                                           const Files& files) override {
    return writer_->Write([&](Database& db) -> absl::StatusOr<v1::Revision> {
      ASSIGN_OR_RETURN(const v1::Model model, SelectModel(db, base.model_id));
      if (model.newest_revision() != base.number) {
        return absl::AbortedError("the model changed during this edit. Send the edit again.");
      }
      ASSIGN_OR_RETURN(const RevisionKey key, TakeNextNumber(db, base.model_id));
      ASSIGN_OR_RETURN(v1::Revision revision, InsertRevision(db, key, next, files));
      RETURN_IF_ERROR(InheritFiles(db, base, key));
      return revision;
    });
  }

  absl::StatusOr<RevisionKey> FindRevision(const std::string& model_id, int number) override {
    return reader_->Read([&](Database& db) -> absl::StatusOr<RevisionKey> {
      if (number == 0) {
        ASSIGN_OR_RETURN(const v1::Model model, SelectModel(db, model_id));
        return RevisionKey{model_id, model.newest_revision()};
      }
      RETURN_IF_ERROR(RequireRevision(db, {model_id, number}));
      return RevisionKey{model_id, number};
    });
  }

  absl::StatusOr<int> LastNumber(const std::string& model_id) override {
    return reader_->Read([&](Database& db) -> absl::StatusOr<int> {
      ASSIGN_OR_RETURN(const Rows rows,
                       db.Query("SELECT last_number FROM models WHERE id = ?", {model_id}));
      if (rows.empty()) return NoSuch("model", model_id);
      return static_cast<int>(rows[0][0].number);
    });
  }

  absl::StatusOr<v1::Revision> GetRevision(const RevisionKey& key) override {
    ASSIGN_OR_RETURN(const Rows rows,
                     ReadOfRevision("number, summary, document", "revisions", key));
    return ToRevision(rows[0]);
  }

  absl::StatusOr<Page<v1::Revision>> ListRevisions(const std::string& model_id,
                                                   PageRange range) override {
    return reader_->Read([&](Database& db) -> absl::StatusOr<Page<v1::Revision>> {
      RETURN_IF_ERROR(SelectModel(db, model_id).status());
      return ToPage(db.Query("SELECT number, summary FROM revisions"
                             " WHERE model_id = ? AND number > ? ORDER BY 1 LIMIT ?",
                             {model_id, range.after, range.size + 1}),
                    range, ToRevision);
    });
  }

  absl::Status DeleteRevision(const RevisionKey& key) override {
    return writer_->Write([&](Database& db) -> absl::Status {
      RETURN_IF_ERROR(RequireRevision(db, key));
      ASSIGN_OR_RETURN(
          const Rows some,
          db.Query("SELECT 1 FROM revisions WHERE model_id = ? LIMIT 2", {key.model_id}));
      if (some.size() == 1) {
        return absl::FailedPreconditionError(
            "revision: this is the model's only revision. Delete the model instead.");
      }
      ASSIGN_OR_RETURN(const Rows families, SelectOfRevision(db, "id", "families", key));
      if (!families.empty()) {
        return absl::FailedPreconditionError("revision: it is the example of the family " +
                                             Quoted(families[0][0].bytes) + ". Delete that first.");
      }
      return db.Execute("DELETE FROM revisions WHERE model_id = ? AND number = ?",
                        {key.model_id, key.number});
    });
  }

  absl::Status AddFamily(const v1::Family& family) override {
    return writer_->Write([&](Database& db) -> absl::Status {
      RETURN_IF_ERROR(RequireRevision(db, {family.model_id(), family.revision()}));
      if (SelectFamily(db, family.model_id(), family.id()).ok()) {
        return absl::AlreadyExistsError("id: the model has a family " + Quoted(family.id()) +
                                        " already. Delete it, or choose another id.");
      }
      return db.Execute(
          "INSERT INTO families (model_id, number, id, family) VALUES (?, ?, ?, ?)",
          {family.model_id(), family.revision(), family.id(), Blob{family.SerializeAsString()}});
    });
  }

  absl::StatusOr<v1::Family> GetFamily(const std::string& model_id,
                                       const std::string& id) override {
    ASSIGN_OR_RETURN(const Rows rows,
                     reader_->Read([&](Database& db) { return SelectFamily(db, model_id, id); }));
    return ToFamily(rows[0]);
  }

  absl::StatusOr<Page<v1::Family>> ListFamilies(const std::string& model_id,
                                                PageRange range) override {
    return reader_->Read([&](Database& db) -> absl::StatusOr<Page<v1::Family>> {
      RETURN_IF_ERROR(SelectModel(db, model_id).status());
      const auto sql = absl::StrCat(kSelectFamilies, "AND position > ? ORDER BY 1 LIMIT ?");
      return ToPage(db.Query(sql, {model_id, range.after, range.size + 1}), range, ToFamily);
    });
  }

  absl::Status DeleteFamily(const std::string& model_id, const std::string& id) override {
    return writer_->Write([&](Database& db) {
      RETURN_IF_ERROR(SelectFamily(db, model_id, id).status());
      return db.Execute("DELETE FROM families WHERE model_id = ? AND id = ?", {model_id, id});
    });
  }

  absl::StatusOr<std::vector<v1::Tag>> AllTags(const std::string& model_id) override {
    return reader_->Read([&](Database& db) -> absl::StatusOr<std::vector<v1::Tag>> {
      RETURN_IF_ERROR(SelectModel(db, model_id).status());
      return TagTable(db, model_id).All();
    });
  }

  absl::StatusOr<std::vector<v1::Tag>> WriteTags(const RevisionKey& key,
                                                 std::vector<v1::Tag> tags) override {
    return writer_->Write([&](Database& db) -> absl::StatusOr<std::vector<v1::Tag>> {
      RETURN_IF_ERROR(RequireRevision(db, key));
      RETURN_IF_ERROR(TagTable(db, key.model_id).Write(tags, key.number));
      return std::move(tags);
    });
  }

  absl::Status DeleteTags(const std::string& model_id, const std::vector<v1::Tag>& tags) override {
    return writer_->Write([&](Database& db) { return TagTable(db, model_id).Delete(tags); });
  }

  absl::StatusOr<Files> GetFiles(const RevisionKey& key,
                                 const std::vector<std::string>& names) override {
    return reader_->Read([&](Database& db) -> absl::StatusOr<Files> {
      RETURN_IF_ERROR(RequireRevision(db, key));
      Files files;
      for (const std::string& name : names) {
        ASSIGN_OR_RETURN(Rows rows,
                         db.Query("SELECT content FROM revision_files JOIN files USING (digest)"
                                  " WHERE model_id = ? AND number = ? AND name = ?",
                                  {key.model_id, key.number, name}));
        if (!rows.empty()) files[name] = std::move(rows[0][0].bytes);
      }
      return files;
    });
  }

  absl::StatusOr<ForcedFailures> GetForcedFailures(const RevisionKey& key) override {
    ASSIGN_OR_RETURN(const Rows rows, ReadOfRevision("feature_id, cause", "forced_failures", key));
    ForcedFailures failures;
    for (const Row& row : rows) failures[row[0].bytes] = row[1].bytes;
    return failures;
  }

  absl::StatusOr<std::string> GetSnapshot(const RevisionKey& key) override {
    ASSIGN_OR_RETURN(Rows rows, ReadOfRevision("content", "snapshots", key));
    return rows.empty() ? std::string() : std::move(rows[0][0].bytes);
  }

  absl::Status ReplaceSnapshot(const RevisionKey& key, const std::string& snapshot) override {
    return writer_->Write([&](Database& db) {
      RETURN_IF_ERROR(RequireRevision(db, key));
      return InsertSnapshot(db, key, snapshot);
    });
  }

 private:
  absl::StatusOr<Rows> ReadOfRevision(const char* columns, const char* table,
                                      const RevisionKey& key) {
    return reader_->Read([&](Database& db) -> absl::StatusOr<Rows> {
      RETURN_IF_ERROR(RequireRevision(db, key));
      return SelectOfRevision(db, columns, table, key);
    });
  }

  std::unique_ptr<Database> writer_;
  std::unique_ptr<Database> reader_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<Store>> OpenSqliteStore(const std::filesystem::path& file) {
  ASSIGN_OR_RETURN(auto writer, Database::Open(file));
  RETURN_IF_ERROR(writer->ExecuteScript("PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON"));
  RETURN_IF_ERROR(Migrate(*writer));
  // Only now that the file is known to be ours, since the mode is written into it.
  RETURN_IF_ERROR(writer->Execute("PRAGMA journal_mode = WAL"));
  ASSIGN_OR_RETURN(auto reader, Database::Open(file));
  RETURN_IF_ERROR(reader->Execute("PRAGMA query_only = ON"));
  return std::make_unique<SqliteStore>(std::move(writer), std::move(reader));
}

}  // namespace toponym::server
