#include "server/store/store.h"

#include <chrono>
#include <utility>

#include <absl/strings/str_cat.h>
#include <google/protobuf/io/coded_stream.h>
#include <google/protobuf/io/zero_copy_stream_impl_lite.h>
#include <google/protobuf/util/time_util.h>

#include "server/store/database.h"
#include "server/store/revision_rows.h"
#include "server/store/tag_table.h"

namespace toponym::server {
namespace {

using google::protobuf::util::TimeUtil;

// Each of these selects a position first, by which lists are paged.
constexpr char kSelectSessions[] = "SELECT position, id, create_time, owner FROM sessions ";
constexpr char kSelectModels[] =
    "SELECT position, id, session_id, create_time,"
    " (SELECT max(number) FROM revisions WHERE model_id = models.id) FROM models ";
constexpr char kSelectFamilies[] = "SELECT position, id, family FROM families WHERE model_id = ? ";

absl::StatusOr<v1::Session> ToSession(const Row& row) {
  v1::Session session;
  session.set_id(row[1].bytes);
  *session.mutable_create_time() = TimeUtil::MicrosecondsToTimestamp(row[2].number);
  session.set_owner(row[3].bytes);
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

absl::StatusOr<v1::Session> SelectSession(Transaction& db, const std::string& id) {
  ASSIGN_OR_RETURN(const Rows rows, db.Query(absl::StrCat(kSelectSessions, "WHERE id = ?"), {id}));
  if (rows.empty()) return NoSuch("session", id);
  return ToSession(rows[0]);
}

absl::StatusOr<v1::Model> SelectModel(Transaction& db, const std::string& id) {
  ASSIGN_OR_RETURN(const Rows rows, db.Query(absl::StrCat(kSelectModels, "WHERE id = ?"), {id}));
  if (rows.empty()) return NoSuch("model", id);
  return ToModel(rows[0]);
}

absl::StatusOr<Rows> SelectFamily(Transaction& db, const std::string& model_id,
                                  const std::string& id) {
  RETURN_IF_ERROR(SelectModel(db, model_id).status());
  ASSIGN_OR_RETURN(Rows rows,
                   db.Query(absl::StrCat(kSelectFamilies, "AND id = ?"), {model_id, id}));
  if (rows.empty()) return NoSuch("family", id);
  return rows;
}

absl::StatusOr<Rows> SelectOfRevision(Transaction& db, const char* columns, const char* table,
                                      const RevisionKey& key) {
  return db.Query(
      absl::StrCat("SELECT ", columns, " FROM ", table, " WHERE model_id = ? AND number = ?"),
      {key.model_id, key.number});
}

// Number 0 asks for the newest.
std::string KeyQuery(int number) {
  return absl::StrCat("SELECT number, stamp FROM revisions WHERE model_id = ? AND number ",
                      number == 0 ? "> ? ORDER BY number DESC LIMIT 1" : "= ?");
}

RevisionKey ToKey(const std::string& model_id, const Row& row) {
  return {model_id, static_cast<int>(row[0].number), row[1].number};
}

absl::StatusOr<RevisionKey> SelectKey(Transaction& db, const std::string& model_id, int number) {
  ASSIGN_OR_RETURN(const Rows rows, db.Query(KeyQuery(number), {model_id, number}));
  if (!rows.empty()) return ToKey(model_id, rows[0]);
  ASSIGN_OR_RETURN(const v1::Model model, SelectModel(db, model_id));
  return absl::NotFoundError(absl::StrCat("revision: the model has no revision ", number,
                                          "; its newest is ", model.newest_revision()));
}

bool IsSame(const RevisionKey& key, const RevisionKey& stored) {
  return key.number == stored.number && (!key.stamp || key.stamp == stored.stamp);
}

absl::Status RequireRevision(Transaction& db, const RevisionKey& key) {
  ASSIGN_OR_RETURN(const RevisionKey stored, SelectKey(db, key.model_id, key.number));
  if (IsSame(key, stored)) return absl::OkStatus();
  return absl::AbortedError("the store was restored during this call. Send it again.");
}

absl::StatusOr<RevisionKey> TakeNextNumber(Transaction& db, const std::string& model_id) {
  ASSIGN_OR_RETURN(const Rows rows, db.Query("UPDATE models SET last_number = last_number + 1"
                                             " WHERE id = ? RETURNING last_number",
                                             {model_id}));
  if (rows.empty()) return NoSuch("model", model_id);
  return RevisionKey{model_id, static_cast<int>(rows[0][0].number)};
}

absl::Status InheritFiles(Transaction& db, const RevisionKey& base, const RevisionKey& heir) {
  return db.Execute(
      "INSERT INTO revision_files"
      " SELECT model_id, ?, name, digest FROM revision_files WHERE model_id = ? AND number = ?"
      " ON CONFLICT DO NOTHING",
      {heir.number, base.model_id, base.number});
}

absl::StatusOr<Rows> ReadOfRevision(Database& database, const char* columns, const char* table,
                                    const RevisionKey& key) {
  return database.Read([&](Transaction& db) -> absl::StatusOr<Rows> {
    RETURN_IF_ERROR(RequireRevision(db, key));
    return SelectOfRevision(db, columns, table, key);
  });
}

}  // namespace

google::protobuf::Timestamp Now() {
  const auto since_1970 = std::chrono::system_clock::now().time_since_epoch();
  return TimeUtil::MicrosecondsToTimestamp(
      std::chrono::floor<std::chrono::microseconds>(since_1970).count());
}

std::string StableBytes(const google::protobuf::Message& message) {
  std::string bytes;
  {
    google::protobuf::io::StringOutputStream output(&bytes);
    google::protobuf::io::CodedOutputStream coded(&output);
    coded.SetSerializationDeterministic(true);
    message.SerializeToCodedStream(&coded);
  }
  return bytes;
}

Store::Store(std::unique_ptr<Database> database) : database_(std::move(database)) {}

Store::~Store() = default;

absl::Status Store::AddSession(const v1::Session& session) {
  return database_->Write([&](Transaction& db) {
    return db.Execute(
        "INSERT INTO sessions (id, owner, create_time) VALUES (?, ?, ?)",
        {session.id(), session.owner(), TimeUtil::TimestampToMicroseconds(session.create_time())});
  });
}

absl::StatusOr<v1::Session> Store::GetSession(const std::string& id) {
  return database_->Read([&](Transaction& db) { return SelectSession(db, id); });
}

absl::StatusOr<Page<v1::Session>> Store::ListSessions(PageRange range, const std::string& user) {
  std::string sql = absl::StrCat(kSelectSessions, "WHERE position > ?");
  SqlParameters parameters = {range.after};
  if (!user.empty()) {
    sql +=
        " AND id IN (SELECT id FROM sessions WHERE owner = ?"
        " UNION SELECT session_id FROM shares WHERE user_name = ?)";
    parameters.insert(parameters.end(), 2, user);
  }
  parameters.emplace_back(range.size + 1);
  return database_->Read([&](Transaction& db) {
    return ToPage(db.Query(sql + " ORDER BY 1 LIMIT ?", parameters), range, ToSession);
  });
}

absl::StatusOr<int64_t> Store::BytesStored(const std::string& owner) {
  return database_->Read([&](Transaction& db) {
    return db.QueryNumber(R"sql(
      WITH owned AS (SELECT models.id FROM sessions JOIN models ON session_id = sessions.id
                     WHERE owner = ?)
      SELECT CAST(sum(size) AS BIGINT) FROM (
        SELECT length(summary) + length(document) AS size
          FROM owned JOIN revisions ON model_id = owned.id
        UNION ALL SELECT length(content) FROM owned JOIN snapshots ON model_id = owned.id
        UNION ALL SELECT length(tag) FROM owned JOIN tags ON model_id = owned.id
        UNION ALL SELECT length(family) FROM owned JOIN families ON model_id = owned.id
        UNION ALL SELECT length(content) FROM files
          WHERE digest IN (SELECT digest FROM owned JOIN revision_files ON model_id = owned.id)
      ) AS sizes)sql",
                          {owner});
  });
}

absl::Status Store::DeleteSession(const std::string& id) {
  return database_->Write([&](Transaction& db) {
    RETURN_IF_ERROR(SelectSession(db, id).status());
    return db.Execute("DELETE FROM sessions WHERE id = ?", {id});
  });
}

absl::StatusOr<v1::Revision> Store::AddModel(const std::string& session_id,
                                             const BuiltRevision& first, const Files& files) {
  return database_->Write([&](Transaction& db) -> absl::StatusOr<v1::Revision> {
    const std::string& id = first.revision.model_id();
    RETURN_IF_ERROR(SelectSession(db, session_id).status());
    RETURN_IF_ERROR(db.Execute(
        "INSERT INTO models (id, session_id, create_time) VALUES (?, ?, ?)",
        {id, session_id, TimeUtil::TimestampToMicroseconds(first.revision.create_time())}));
    ASSIGN_OR_RETURN(const RevisionKey key, TakeNextNumber(db, id));
    return InsertRevision(db, key, first, files);
  });
}

absl::StatusOr<v1::Model> Store::GetModel(const std::string& id) {
  return database_->Read([&](Transaction& db) { return SelectModel(db, id); });
}

absl::StatusOr<Page<v1::Model>> Store::ListModels(const std::string& session_id, PageRange range) {
  return database_->Read([&](Transaction& db) -> absl::StatusOr<Page<v1::Model>> {
    RETURN_IF_ERROR(SelectSession(db, session_id).status());
    const auto sql =
        absl::StrCat(kSelectModels, "WHERE session_id = ? AND position > ? ORDER BY 1 LIMIT ?");
    return ToPage(db.Query(sql, {session_id, range.after, range.size + 1}), range, ToModel);
  });
}

absl::Status Store::DeleteModel(const std::string& id) {
  return database_->Write([&](Transaction& db) {
    RETURN_IF_ERROR(SelectModel(db, id).status());
    return db.Execute("DELETE FROM models WHERE id = ?", {id});
  });
}

absl::StatusOr<v1::Revision> Store::AddRevision(const RevisionKey& base, const BuiltRevision& next,
                                                const Files& files) {
  return database_->Write([&](Transaction& db) -> absl::StatusOr<v1::Revision> {
    ASSIGN_OR_RETURN(const RevisionKey newest, SelectKey(db, base.model_id, 0));
    if (!IsSame(base, newest)) {
      return absl::AbortedError("the model changed during this edit. Send the edit again.");
    }
    ASSIGN_OR_RETURN(const RevisionKey key, TakeNextNumber(db, base.model_id));
    ASSIGN_OR_RETURN(v1::Revision revision, InsertRevision(db, key, next, files));
    RETURN_IF_ERROR(InheritFiles(db, base, key));
    return revision;
  });
}

absl::StatusOr<RevisionKey> Store::FindRevision(const std::string& model_id, int number) {
  ASSIGN_OR_RETURN(const Rows rows, database_->Look(KeyQuery(number), {model_id, number}));
  if (!rows.empty()) return ToKey(model_id, rows[0]);
  return database_->Read([&](Transaction& db) { return SelectKey(db, model_id, number); });
}

absl::StatusOr<int> Store::LastNumber(const std::string& model_id) {
  return database_->Read([&](Transaction& db) -> absl::StatusOr<int> {
    ASSIGN_OR_RETURN(const Rows rows,
                     db.Query("SELECT last_number FROM models WHERE id = ?", {model_id}));
    if (rows.empty()) return NoSuch("model", model_id);
    return static_cast<int>(rows[0][0].number);
  });
}

absl::StatusOr<v1::Revision> Store::GetRevision(const RevisionKey& key) {
  ASSIGN_OR_RETURN(const Rows rows,
                   ReadOfRevision(*database_, "number, summary, document", "revisions", key));
  return ToRevision(rows[0]);
}

absl::StatusOr<Page<v1::Revision>> Store::ListRevisions(const std::string& model_id,
                                                        PageRange range) {
  return database_->Read([&](Transaction& db) -> absl::StatusOr<Page<v1::Revision>> {
    RETURN_IF_ERROR(SelectModel(db, model_id).status());
    return ToPage(db.Query("SELECT number, summary FROM revisions"
                           " WHERE model_id = ? AND number > ? ORDER BY 1 LIMIT ?",
                           {model_id, range.after, range.size + 1}),
                  range, ToRevision);
  });
}

absl::Status Store::DeleteRevision(const RevisionKey& key) {
  return database_->Write([&](Transaction& db) -> absl::Status {
    RETURN_IF_ERROR(RequireRevision(db, key));
    ASSIGN_OR_RETURN(const Rows some, db.Query("SELECT 1 FROM revisions WHERE model_id = ? LIMIT 2",
                                               {key.model_id}));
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

absl::Status Store::AddFamily(const v1::Family& family) {
  return database_->Write([&](Transaction& db) -> absl::Status {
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

absl::StatusOr<v1::Family> Store::GetFamily(const std::string& model_id, const std::string& id) {
  ASSIGN_OR_RETURN(const Rows rows, database_->Read([&](Transaction& db) {
    return SelectFamily(db, model_id, id);
  }));
  return ToFamily(rows[0]);
}

absl::StatusOr<Page<v1::Family>> Store::ListFamilies(const std::string& model_id, PageRange range) {
  return database_->Read([&](Transaction& db) -> absl::StatusOr<Page<v1::Family>> {
    RETURN_IF_ERROR(SelectModel(db, model_id).status());
    const auto sql = absl::StrCat(kSelectFamilies, "AND position > ? ORDER BY 1 LIMIT ?");
    return ToPage(db.Query(sql, {model_id, range.after, range.size + 1}), range, ToFamily);
  });
}

absl::Status Store::DeleteFamily(const std::string& model_id, const std::string& id) {
  return database_->Write([&](Transaction& db) {
    RETURN_IF_ERROR(SelectFamily(db, model_id, id).status());
    return db.Execute("DELETE FROM families WHERE model_id = ? AND id = ?", {model_id, id});
  });
}

absl::StatusOr<std::vector<v1::Tag>> Store::AllTags(const std::string& model_id) {
  return database_->Read([&](Transaction& db) -> absl::StatusOr<std::vector<v1::Tag>> {
    RETURN_IF_ERROR(SelectModel(db, model_id).status());
    return TagTable(db, model_id).All();
  });
}

absl::StatusOr<std::vector<v1::Tag>> Store::WriteTags(const RevisionKey& key,
                                                      const std::vector<v1::Tag>& tags) {
  return database_->Write([&](Transaction& db) -> absl::StatusOr<std::vector<v1::Tag>> {
    RETURN_IF_ERROR(RequireRevision(db, key));
    std::vector<v1::Tag> written = tags;
    RETURN_IF_ERROR(TagTable(db, key.model_id).Write(written, key.number));
    return written;
  });
}

absl::Status Store::DeleteTags(const std::string& model_id, const std::vector<v1::Tag>& tags) {
  return database_->Write([&](Transaction& db) { return TagTable(db, model_id).Delete(tags); });
}

absl::StatusOr<Files> Store::GetFiles(const RevisionKey& key,
                                      const std::vector<std::string>& names) {
  return database_->Read([&](Transaction& db) -> absl::StatusOr<Files> {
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

absl::StatusOr<ForcedFailures> Store::GetForcedFailures(const RevisionKey& key) {
  ASSIGN_OR_RETURN(const Rows rows,
                   ReadOfRevision(*database_, "feature_id, cause", "forced_failures", key));
  ForcedFailures failures;
  for (const Row& row : rows) failures[row[0].bytes] = row[1].bytes;
  return failures;
}

absl::StatusOr<std::string> Store::GetSnapshot(const RevisionKey& key) {
  ASSIGN_OR_RETURN(Rows rows, ReadOfRevision(*database_, "content", "snapshots", key));
  return rows.empty() ? std::string() : std::move(rows[0][0].bytes);
}

absl::Status Store::ReplaceSnapshot(const RevisionKey& key, const std::string& snapshot) {
  return database_->Write([&](Transaction& db) {
    RETURN_IF_ERROR(RequireRevision(db, key));
    return InsertSnapshot(db, key, snapshot);
  });
}

}  // namespace toponym::server
