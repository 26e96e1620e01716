// The C++ client library, against a private server.
#include "client/cpp/client.h"

#include <cstdlib>
#include <filesystem>
#include <optional>
#include <string>
#include <thread>
#include <utility>

#include <gtest/gtest.h>

#include "client/cpp/files.h"
#include "client/cpp/private_server.h"
#include "client/cpp/session.h"

namespace toponym::client {
namespace {

namespace fs = std::filesystem;

template <typename T>
T Must(absl::StatusOr<T> result) {
  EXPECT_TRUE(result.ok()) << result.status();
  return std::move(result).value();
}

fs::path ServerProgram() {
  const char* folder = std::getenv("TOPONYM_BIN");
  const fs::path build = fs::read_symlink("/proc/self/exe").parent_path().parent_path();
  return (folder != nullptr ? folder : build / "bin") / "toponymd";
}

PrivateServer StartServer() { return Must(PrivateServer::Start({.program = ServerProgram()})); }

class ClientTest : public testing::Test {
 protected:
  int SessionCount() const { return Must(client_.ListSessions({})).sessions_size(); }

  PrivateServer server_ = StartServer();
  Client client_{server_.address()};
  Session session_ = Must(Session::Create(client_));
  Model model_ = Must(session_.Build(Must(ReadPart("examples/round_slot.json"))));
};

TEST_F(ClientTest, AModelStaysOnItsRevision) {
  const Model wider = Must(model_.Regenerate({{"w", "2 * 50"}}));
  const auto bottom_area = [](const Model& model) {
    return Must(model.Resolve({"face:block.start"})).resolutions(0).entities(0).measure();
  };
  EXPECT_NEAR(bottom_area(wider), 100 * 40, 1e-6);
  EXPECT_NEAR(bottom_area(model_), 60 * 40, 1e-6);

  const std::string& id = model_.revision().model_id();
  EXPECT_EQ(Must(Model::Open(client_, id)).revision().number(), 2);
  EXPECT_EQ(Must(Model::Open(client_, id, 1)).revision().volume(), model_.revision().volume());
}

TEST_F(ClientTest, AnErrorKeepsTheServersCode) {
  EXPECT_EQ(Model::Open(client_, "nothing").status().code(), absl::StatusCode::kNotFound);
  EXPECT_EQ(model_.Regenerate({{"width", "1"}}).status().code(),
            absl::StatusCode::kInvalidArgument);
}

TEST_F(ClientTest, ASessionGoesWithItsObjectUnlessKept) {
  Must(Session::Create(client_));
  EXPECT_EQ(SessionCount(), 1);
  Must(Session::Create(client_)).Keep();
  EXPECT_EQ(SessionCount(), 2);
  session_ = Must(Session::Create(client_));
  EXPECT_EQ(SessionCount(), 2);
  EXPECT_EQ(model_.ListEntities().status().code(), absl::StatusCode::kNotFound);
}

TEST_F(ClientTest, AnObserverCancelsAnAudit) {
  v1::AuditRequest request;
  v1::AuditRequest::Range& range = *request.add_ranges();
  range.set_parameter("x");
  range.set_from(20);
  range.set_to(40);
  range.set_samples(2);
  EXPECT_TRUE(Must(model_.Audit(request)).passed());

  range.set_samples(10'000);
  int calls = 0;
  const auto report = model_.Audit(request, [&](const v1::AuditProgress&) { return ++calls < 2; });
  EXPECT_EQ(report.status().code(), absl::StatusCode::kCancelled);
  EXPECT_EQ(calls, 2);
}

TEST_F(ClientTest, AFamilyHasItsModelsRevisionAsItsExample) {
  Must(model_.Regenerate({{"x", "45"}}));
  v1::Family family;
  family.set_id("all");
  EXPECT_EQ(Must(model_.CreateFamily(family)).revision(), 1);
}

TEST(PrivateServerTest, OutlivesTheThreadThatStartedItButNotItsObject) {
  std::optional<PrivateServer> server;
  std::thread([&] { server = StartServer(); }).join();
  const Client client(server->address());
  EXPECT_TRUE(client.ListSessions({}).ok());
  server.reset();
  EXPECT_EQ(client.ListSessions({}).status().code(), absl::StatusCode::kUnavailable);
}

TEST(PrivateServerTest, PassesOnWhyItDidNotStart) {
  const auto server = PrivateServer::Start({.program = ServerProgram(), .flags = {"--nonsense"}});
  EXPECT_NE(server.status().ToString().find("--nonsense"), std::string::npos) << server.status();
}

TEST(FilesTest, ReplacingAFileKeepsItsLinksAndPermissions) {
  std::string pattern = testing::TempDir() + "files-XXXXXX";
  const fs::path folder = mkdtemp(pattern.data());
  ASSERT_TRUE(WriteFile(folder / "file", "old").ok());
  const fs::perms mine = fs::perms::owner_read | fs::perms::owner_write;
  fs::permissions(folder / "file", mine);
  fs::create_symlink("file", folder / "link");

  ASSERT_TRUE(WriteFile(folder / "link", "new").ok());
  EXPECT_EQ(Must(ReadFile(folder / "file")), "new");
  EXPECT_EQ(fs::status(folder / "file").permissions(), mine);
  EXPECT_EQ(fs::remove_all(folder), 3);
}

}  // namespace
}  // namespace toponym::client
