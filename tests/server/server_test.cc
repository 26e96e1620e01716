#include "server/server.h"

#include "tests/server/support.h"

namespace toponym::server {
namespace {

using enum absl::StatusCode;

class ServerTest : public testing::Test {
 protected:
  const TemporaryFolder folder_;
  ServerOptions options_{.http = "127.0.0.1:0",
                         .grpc = "127.0.0.1:0",
                         .data = folder_ / "data",
                         .worker = {.program = FAKE_WORKER}};
};

TEST_F(ServerTest, StartsAgainOnTheSamePortsAndFolder) {
  auto server = Must(Server::Start(options_));
  EXPECT_TRUE(Fails(Server::Start(options_), kFailedPrecondition, "--data: "));
  options_.http = server->http_address();
  options_.grpc = server->grpc_address();
  EXPECT_NE(options_.http, options_.grpc);
  server.reset();
  server = Must(Server::Start(options_));
  EXPECT_EQ(server->http_address(), options_.http);
  EXPECT_EQ(server->grpc_address(), options_.grpc);
}

TEST_F(ServerTest, ServesAUnixSocketAlone) {
  options_.http = "off";
  options_.grpc = "unix:" + (folder_ / "socket%41").string();
  const auto server = Must(Server::Start(options_));
  EXPECT_EQ(server->http_address(), "off");
  EXPECT_TRUE(std::filesystem::is_socket(folder_ / "socket%41"));
}

TEST_F(ServerTest, StaysOnLoopbackUnlessAllowed) {
  options_.http = "0.0.0.0:0";
  EXPECT_TRUE(
      Fails(Server::Start(options_), kInvalidArgument, "--http: 0.0.0.0:0 is not a loopback"));
  options_.grpc = "[::]:0";
  EXPECT_TRUE(Fails(Server::Start(options_), kInvalidArgument, "--allow-unauthenticated-remote"));
}

TEST_F(ServerTest, NeedsATransport) {
  options_.http = options_.grpc = "off";
  EXPECT_TRUE(Fails(Server::Start(options_), kInvalidArgument, "both are off"));
}

}  // namespace
}  // namespace toponym::server
