// A store with the session "s" and its model "m", in SQLite or PostgreSQL: see `NewStoreLocation`.
#ifndef TOPONYM_TESTS_STORE_FIXTURE_H_
#define TOPONYM_TESTS_STORE_FIXTURE_H_

#include <memory>
#include <string>

#include <absl/strings/str_cat.h>

#include "server/store/location.h"
#include "tests/server/support.h"

namespace toponym::server {

inline BuiltRevision Built(double width) {
  return {.revision = FromJson<v1::Revision>(absl::StrCat(
              R"({"modelId": "m", "volume": 8, "document": {"parameters": {"w": )", width, "}}}")),
          .snapshot = absl::StrCat("snapshot ", width)};
}

inline Files OneFile(const std::string& name, const std::string& content) {
  Files files;
  files[name] = content;
  return files;
}

class StoreFixture : public testing::Test {
 protected:
  void SetUp() override {
    Must(Open());
    Must(store().AddSession(FromJson<v1::Session>(R"({"id": "s", "owner": "first"})")));
    Must(store().AddModel("s", Built(1), OneFile("a.step", "first")));
  }

  absl::Status Open() {
    Close();
    ASSIGN_OR_RETURN(store_, OpenStore(location_));
    return absl::OkStatus();
  }
  void Close() { store_.reset(); }
  Store& store() { return *store_; }
  bool OnSqlite() const { return location_.database_url.empty(); }

  void Sql(const std::string& script) {
    Must(store().database().Write([&](Transaction& db) { return db.ExecuteScript(script); }));
  }
  int64_t Count(const std::string& table) {
    return Must(Must(FindDatabase(location_))->Read([&](Transaction& db) {
      return db.QueryNumber("SELECT count(*) FROM " + table);
    }));
  }

  double Width(int number) {
    return Must(store().GetRevision({"m", number})).document().parameters().at("w").number_value();
  }

  TemporaryFolder folder_;
  const StoreLocation location_ = NewStoreLocation(folder_);
  std::unique_ptr<Store> store_;
};

}  // namespace toponym::server

#endif  // TOPONYM_TESTS_STORE_FIXTURE_H_
