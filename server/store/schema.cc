#include "server/store/schema.h"

#include <array>

#include <absl/strings/str_cat.h>

namespace toponym::server {
namespace {

constexpr int kApplicationId = 0x544f504f;  // "TOPO"

// Migration N takes a file from version N - 1 to N. Add to the end; never edit one that is out.
// Times are microseconds since 1970. AUTOINCREMENT keeps page tokens valid across deletions.
constexpr std::array kMigrations = {
    R"sql(
      CREATE TABLE sessions (
        position INTEGER PRIMARY KEY AUTOINCREMENT,
        id TEXT NOT NULL UNIQUE,
        create_time INTEGER NOT NULL);

      CREATE TABLE models (
        position INTEGER PRIMARY KEY AUTOINCREMENT,
        id TEXT NOT NULL UNIQUE,
        session_id TEXT NOT NULL REFERENCES sessions (id) ON DELETE CASCADE,
        create_time INTEGER NOT NULL,
        last_number INTEGER NOT NULL DEFAULT 0);
      CREATE INDEX models_by_session ON models (session_id, position);

      CREATE TABLE revisions (
        model_id TEXT NOT NULL REFERENCES models (id) ON DELETE CASCADE,
        number INTEGER NOT NULL,
        summary BLOB NOT NULL,   -- toponym.v1.Revision without its document
        document BLOB NOT NULL,  -- toponym.v1.Document
        PRIMARY KEY (model_id, number));

      CREATE TABLE forced_failures (
        model_id TEXT NOT NULL,
        number INTEGER NOT NULL,
        feature_id TEXT NOT NULL,
        cause TEXT NOT NULL,
        PRIMARY KEY (model_id, number, feature_id),
        FOREIGN KEY (model_id, number) REFERENCES revisions ON DELETE CASCADE);

      CREATE TABLE snapshots (
        model_id TEXT NOT NULL,
        number INTEGER NOT NULL,
        content BLOB NOT NULL,
        PRIMARY KEY (model_id, number),
        FOREIGN KEY (model_id, number) REFERENCES revisions ON DELETE CASCADE);

      CREATE TABLE families (
        position INTEGER PRIMARY KEY AUTOINCREMENT,
        model_id TEXT NOT NULL,
        number INTEGER NOT NULL,  -- of the example
        id TEXT NOT NULL,
        family BLOB NOT NULL,     -- toponym.v1.Family
        UNIQUE (model_id, id),
        FOREIGN KEY (model_id, number) REFERENCES revisions ON DELETE CASCADE);

      CREATE TABLE files (
        digest TEXT PRIMARY KEY,  -- SHA-256
        content BLOB NOT NULL);

      CREATE TABLE revision_files (
        model_id TEXT NOT NULL,
        number INTEGER NOT NULL,
        name TEXT NOT NULL,
        digest TEXT NOT NULL REFERENCES files,
        PRIMARY KEY (model_id, number, name),
        FOREIGN KEY (model_id, number) REFERENCES revisions ON DELETE CASCADE);
      CREATE INDEX revision_files_by_digest ON revision_files (digest);

      CREATE TRIGGER drop_unreferenced_file AFTER DELETE ON revision_files
      WHEN NOT EXISTS (SELECT 1 FROM revision_files WHERE digest = OLD.digest)
      BEGIN
        DELETE FROM files WHERE digest = OLD.digest;
      END;
    )sql",
    R"sql(
      ALTER TABLE models ADD COLUMN last_tag INTEGER NOT NULL DEFAULT 0;

      CREATE TABLE tags (
        model_id TEXT NOT NULL REFERENCES models (id) ON DELETE CASCADE,
        position INTEGER NOT NULL,
        external_id TEXT,
        version INTEGER NOT NULL,
        tag BLOB NOT NULL,  -- toponym.v1.Tag without its placement
        PRIMARY KEY (model_id, position),
        UNIQUE (model_id, external_id));
    )sql",
};

absl::StatusOr<int64_t> QueryNumber(Database& db, const std::string& sql) {
  ASSIGN_OR_RETURN(const Rows rows, db.Query(sql));
  return rows[0][0].number;
}

absl::StatusOr<int64_t> VersionOfFile(Database& db) {
  ASSIGN_OR_RETURN(const int64_t tables, QueryNumber(db, "SELECT count(*) FROM sqlite_schema"));
  if (tables == 0) return 0;
  ASSIGN_OR_RETURN(const int64_t application, QueryNumber(db, "PRAGMA application_id"));
  ASSIGN_OR_RETURN(const int64_t version, QueryNumber(db, "PRAGMA user_version"));
  if (application != kApplicationId || version < 1) {
    return absl::FailedPreconditionError("it is not a Toponym store. Choose another folder.");
  }
  if (version > SchemaVersion()) {
    return absl::FailedPreconditionError(absl::StrCat("its schema is version ", version,
                                                      ", and this server knows up to ",
                                                      SchemaVersion(), ". Run a newer toponymd."));
  }
  return version;
}

}  // namespace

int SchemaVersion() { return kMigrations.size(); }

absl::Status Migrate(Database& database) {
  return database.Write([](Database& db) -> absl::Status {
    ASSIGN_OR_RETURN(int64_t version, VersionOfFile(db));
    if (version == SchemaVersion()) return absl::OkStatus();
    for (; version < SchemaVersion(); ++version) {
      RETURN_IF_ERROR(db.ExecuteScript(kMigrations[version]));
    }
    return db.ExecuteScript(absl::StrCat("PRAGMA application_id = ", kApplicationId,
                                         "; PRAGMA user_version = ", version));
  });
}

}  // namespace toponym::server
