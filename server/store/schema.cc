#include "server/store/schema.h"

#include <array>
#include <string>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_replace.h>

namespace toponym::server {
namespace {

constexpr int kApplicationId = 0x544f504f;  // "TOPO"

struct Migration {
  // In SQLite's words, of which `InPostgresWords` knows the few that differ.
  const char* both = "";
  const char* sqlite = "";
  const char* postgres = "";
};

// Migration N takes a store from version N - 1 to N. Add to the end; never edit one that is out.
// Only add, with defaults: replicas of the version before go on serving during an upgrade.
// Times are microseconds since 1970. AUTOINCREMENT keeps page tokens valid across deletions.
constexpr std::array kMigrations = {
    Migration{.both = R"sql(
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
    )sql",
              .sqlite = R"sql(
      CREATE TRIGGER drop_unreferenced_file AFTER DELETE ON revision_files
      WHEN NOT EXISTS (SELECT 1 FROM revision_files WHERE digest = OLD.digest)
      BEGIN
        DELETE FROM files WHERE digest = OLD.digest;
      END;
    )sql",
              .postgres = R"sql(
      CREATE FUNCTION drop_unreferenced_file() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        DELETE FROM files WHERE digest = OLD.digest
          AND NOT EXISTS (SELECT 1 FROM revision_files WHERE digest = OLD.digest);
        RETURN NULL;
      END $$;
      CREATE TRIGGER drop_unreferenced_file AFTER DELETE ON revision_files
      FOR EACH ROW EXECUTE FUNCTION drop_unreferenced_file();
    )sql"},
    Migration{.both = R"sql(
      ALTER TABLE models ADD COLUMN last_tag INTEGER NOT NULL DEFAULT 0;

      CREATE TABLE tags (
        model_id TEXT NOT NULL REFERENCES models (id) ON DELETE CASCADE,
        position INTEGER NOT NULL,
        external_id TEXT,
        version INTEGER NOT NULL,
        tag BLOB NOT NULL,  -- toponym.v1.Tag without its placement
        PRIMARY KEY (model_id, position),
        UNIQUE (model_id, external_id));

      ALTER TABLE revisions ADD COLUMN stamp INTEGER NOT NULL DEFAULT 0;

      CREATE TABLE receipts (
        id TEXT PRIMARY KEY,    -- SHA-256 of the caller and the request's id
        request TEXT NOT NULL,  -- SHA-256
        response BLOB NOT NULL,
        create_time INTEGER NOT NULL);
      CREATE INDEX receipts_by_time ON receipts (create_time);

      ALTER TABLE sessions ADD COLUMN owner TEXT NOT NULL DEFAULT '';
      ALTER TABLE sessions ADD COLUMN use_time INTEGER NOT NULL DEFAULT 0;
      CREATE INDEX sessions_by_owner ON sessions (owner, position);

      CREATE TABLE shares (
        session_id TEXT NOT NULL REFERENCES sessions (id) ON DELETE CASCADE,
        user_name TEXT NOT NULL,
        role INTEGER NOT NULL,
        PRIMARY KEY (session_id, user_name));
      CREATE INDEX shares_by_user ON shares (user_name);

      CREATE TABLE tokens (
        position INTEGER PRIMARY KEY AUTOINCREMENT,
        id TEXT NOT NULL UNIQUE,
        digest TEXT NOT NULL UNIQUE,
        user_name TEXT NOT NULL,
        token BLOB NOT NULL);  -- toponym.v1.Token
      CREATE INDEX tokens_by_user ON tokens (user_name);

      CREATE TABLE audit_log (
        position INTEGER PRIMARY KEY AUTOINCREMENT,
        entry BLOB NOT NULL);  -- toponym.v1.AuditEntry
    )sql"},
};

// Text is ordered by its bytes, as in SQLite, whatever the database's locale.
std::string InPostgresWords(const char* sql) {
  return absl::StrReplaceAll(sql, {{" INTEGER PRIMARY KEY AUTOINCREMENT",
                                    " BIGINT GENERATED BY DEFAULT AS IDENTITY PRIMARY KEY"},
                                   {" INTEGER", " BIGINT"},
                                   {" TEXT", " TEXT COLLATE \"C\""},
                                   {" BLOB", " BYTEA"}});
}

std::string ScriptOf(const Migration& migration, Dialect dialect) {
  return dialect == Dialect::kSqlite
             ? absl::StrCat(migration.both, migration.sqlite)
             : absl::StrCat(InPostgresWords(migration.both), migration.postgres);
}

absl::StatusOr<int64_t> SqliteVersion(Transaction& db) {
  ASSIGN_OR_RETURN(const int64_t tables, db.QueryNumber("SELECT count(*) FROM sqlite_schema"));
  if (tables == 0) return 0;
  ASSIGN_OR_RETURN(const int64_t application, db.QueryNumber("PRAGMA application_id"));
  ASSIGN_OR_RETURN(const int64_t version, db.QueryNumber("PRAGMA user_version"));
  if (application == kApplicationId && version > 0) return version;
  return absl::FailedPreconditionError("it is not a Toponym store");
}

absl::StatusOr<int64_t> PostgresVersion(Transaction& db) {
  ASSIGN_OR_RETURN(const int64_t exists,
                   db.QueryNumber("SELECT count(to_regclass('toponym_schema'))"));
  return exists == 0 ? 0 : db.QueryNumber("SELECT max(version) FROM toponym_schema");
}

std::string ScriptToRecord(int version, Dialect dialect) {
  return dialect == Dialect::kSqlite
             ? absl::StrCat("PRAGMA application_id = ", kApplicationId,
                            "; PRAGMA user_version = ", version)
             : absl::StrCat("INSERT INTO toponym_schema VALUES (", version, ")");
}

}  // namespace

int SchemaVersion() { return kMigrations.size(); }

absl::StatusOr<int> VersionOf(Database& database) {
  const bool is_sqlite = database.dialect() == Dialect::kSqlite;
  ASSIGN_OR_RETURN(const int64_t version, database.Read([&](Transaction& db) {
    return is_sqlite ? SqliteVersion(db) : PostgresVersion(db);
  }));
  if (version <= SchemaVersion()) return static_cast<int>(version);
  return absl::FailedPreconditionError(absl::StrCat("its schema is version ", version,
                                                    ", and this server knows up to ",
                                                    SchemaVersion(), ". Run a newer toponymd."));
}

absl::Status Migrate(Database& database, int target) {
  // A replica that starts should not hold up the writes of the others.
  ASSIGN_OR_RETURN(const int seen, VersionOf(database));
  if (seen >= target) return absl::OkStatus();
  return database.WriteAlone([&](Transaction& db) -> absl::Status {
    ASSIGN_OR_RETURN(int version, VersionOf(database));
    for (; version < target; ++version) {
      RETURN_IF_ERROR(db.ExecuteScript(ScriptOf(kMigrations[version], database.dialect())));
      RETURN_IF_ERROR(db.ExecuteScript(ScriptToRecord(version + 1, database.dialect())));
    }
    return absl::OkStatus();
  });
}

}  // namespace toponym::server
