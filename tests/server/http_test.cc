#include <netinet/in.h>
#include <sys/socket.h>

#include <fstream>

#include <absl/strings/str_cat.h>
#include <gmock/gmock.h>

#include "server/transport/http_server.h"
#include "tests/server/echo.h"
#include "tests/server/support.h"

namespace toponym::server {
namespace {

using enum absl::StatusCode;
using testing::AllOf;
using testing::EndsWith;
using testing::HasSubstr;
using testing::StartsWith;

constexpr char kJsonHeader[] = "Content-Type: application/json\r\n";

// A client that sends exactly the bytes it is given.
class Connection {
 public:
  explicit Connection(uint16_t port) : socket_(socket(AF_INET, SOCK_STREAM, 0)) {
    const sockaddr_in address{AF_INET, htons(port), {htonl(INADDR_LOOPBACK)}};
    EXPECT_EQ(connect(socket_.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address),
              0);
  }

  // Gives the next response whole, or what came before the server closed.
  std::string Exchange(const std::string& request) {
    send(socket_.get(), request.data(), request.size(), MSG_NOSIGNAL);
    std::string head;
    while (!head.ends_with("\r\n\r\n")) {
      const std::string byte = Read(1);
      if (byte.empty()) return head;
      head += byte;
    }
    const std::string label = "Content-Length: ";
    const size_t at = head.find(label);
    if (at == std::string::npos || request.starts_with("HEAD")) return head;
    return head + Read(std::stoul(head.substr(at + label.size())));
  }

 private:
  std::string Read(size_t size) {
    std::string bytes(size, '\0');
    bytes.resize(std::max<ssize_t>(0, recv(socket_.get(), bytes.data(), size, MSG_WAITALL)));
    return bytes;
  }

  FileDescriptor socket_;
};

std::string Head(const std::string& headers) {
  return absl::StrCat("POST ", kEchoPath, " HTTP/1.1\r\n", headers, "\r\n");
}

std::string Post(const std::string& body, const std::string& headers = kJsonHeader) {
  return Head(absl::StrCat(headers, "Content-Length: ", body.size(), "\r\n")) + body;
}

auto Answers(int status, const std::string& text) {
  return AllOf(StartsWith(absl::StrCat("HTTP/1.1 ", status)), HasSubstr(text));
}

class HttpTest : public testing::Test {
 protected:
  const Methods methods_ = EchoMethods();
  std::optional<HttpServer> server_{
      std::in_place, Must(Listener::Open(Must(Endpoint::Resolve("127.0.0.1:0")))), methods_};
  Connection client_{server_->endpoint().port};
};

TEST_F(HttpTest, AnswersJsonAndProtoOnOneConnection) {
  EXPECT_THAT(client_.Exchange(Post(R"({"id": "a"})")), Answers(200, R"({"id":"a"})"));
  EXPECT_THAT(client_.Exchange(Post("{}", "Content-Type: Application/JSON; charset=utf-8\r\n")),
              Answers(200, "Content-Type: application/json"));
  const std::string binary = FromJson<v1::Model>(R"({"id": "b"})").SerializeAsString();
  EXPECT_THAT(client_.Exchange(Post(binary, "Content-Type: application/proto\r\n")),
              AllOf(Answers(200, "Content-Type: application/proto"), EndsWith(binary)));
}

TEST_F(HttpTest, CarriesALargeBodyBothWays) {
  const std::string body = R"({"id":")" + std::string(10 << 20, 'x') + R"("})";
  EXPECT_TRUE(client_.Exchange(Post(body)).ends_with(body));
}

TEST_F(HttpTest, TakesChunkedAndPipelinedRequests) {
  const std::string chunked = Head(absl::StrCat(kJsonHeader, "Transfer-Encoding: chunked\r\n")) +
                              "6\r\n{\"id\":\r\n4\r\n\"a\"}\r\n0\r\n\r\n";
  EXPECT_THAT(client_.Exchange(chunked + Post(R"({"id": "b"})")), Answers(200, R"("a")"));
  EXPECT_THAT(client_.Exchange(""), Answers(200, R"("b")"));
}

TEST_F(HttpTest, InvitesTheBodyOfAClientThatWaits) {
  const std::string headers =
      absl::StrCat(kJsonHeader, "Expect: 100-continue\r\nContent-Length: 2\r\n");
  EXPECT_EQ(client_.Exchange(Head(headers)), "HTTP/1.1 100 Continue\r\n\r\n");
  EXPECT_THAT(client_.Exchange("{}"), Answers(200, "{}"));
}

TEST_F(HttpTest, ServesTheAppsOwnFilesUnderItsPolicy) {
  EXPECT_THAT(client_.Exchange("GET / HTTP/1.1\r\n\r\n"), Answers(404, "without the web app"));
  const TemporaryFolder folder;
  EXPECT_TRUE(Fails(LoadSite(folder / "none"), kUnavailable, "cannot read"));
  EXPECT_TRUE(Fails(LoadSite(folder / "."), kNotFound, "has no index.html"));
  for (const char* name : {"index.html", "app.js", "notes.db"})
    std::ofstream(folder / name) << name;
  const HttpServer server(Must(Listener::Open(Must(Endpoint::Resolve("127.0.0.1:0")))), methods_,
                          {.site = Must(LoadSite(folder / "."))});
  Connection client(server.endpoint().port);
  EXPECT_THAT(
      client.Exchange("GET /?x=1 HTTP/1.1\r\n\r\n"),
      AllOf(Answers(200, "Content-Security-Policy: default-src 'none'"), EndsWith("index.html")));
  EXPECT_THAT(client.Exchange("GET /app.js HTTP/1.1\r\n\r\n"), Answers(200, "text/javascript"));
  EXPECT_THAT(client.Exchange("GET /notes.db HTTP/1.1\r\n\r\n"), Answers(404, "no call"));
  EXPECT_THAT(client.Exchange("POST / HTTP/1.1\r\n\r\n"), Answers(405, "Allow: GET, HEAD"));
}

TEST_F(HttpTest, ReportsHealth) {
  EXPECT_THAT(client_.Exchange("HEAD /healthz HTTP/1.1\r\n\r\n"), Answers(200, "Length: 3"));
  EXPECT_THAT(client_.Exchange("GET /healthz?x=1 HTTP/1.1\r\nConnection: close\r\n\r\n"),
              Answers(200, "ok\n"));
  EXPECT_EQ(client_.Exchange(""), "");
}

TEST_F(HttpTest, GivesErrorsInConnectsForm) {
  EXPECT_THAT(client_.Exchange(Post(R"({"id": "no \"穴\"", "newestRevision": 5})")),
              Answers(404, R"({"code":"not_found","message":"no \"穴\"","details":)"));
  EXPECT_THAT(client_.Exchange(Post(R"({"id": "oops", "newestRevision": -1})")),
              Answers(500, R"({"code":"internal","message":"the server failed: oops","details":)"));
  EXPECT_THAT(client_.Exchange(Post(R"({"sesionId": "a"})")), Answers(400, "sesionId"));
  EXPECT_THAT(client_.Exchange(Post("\xff", "Content-Type: application/proto\r\n")),
              Answers(400, "not a binary toponym.v1.Model"));
}

TEST_F(HttpTest, RefusesWhatIsNoConnectCall) {
  EXPECT_THAT(client_.Exchange("GET /\xe9 HTTP/1.1\r\n\r\n"), Answers(404, R"(no call at \"/?\")"));
  EXPECT_THAT(client_.Exchange(absl::StrCat("GET ", kEchoPath, " HTTP/1.1\r\n\r\n")),
              Answers(405, "Allow: POST"));
  EXPECT_THAT(client_.Exchange(Post("{}", "Content-Type: text/plain\r\n")),
              Answers(415, "text/plain"));
  EXPECT_THAT(client_.Exchange(Post("{}", "")), Answers(415, "Accept-Post"));
  const std::string json = kJsonHeader;
  EXPECT_THAT(client_.Exchange(Post("{}", json + "Content-Encoding: br\r\n")),
              Answers(501, "knows gzip and identity"));
  EXPECT_THAT(client_.Exchange(Post("{}", json + "Content-Encoding: gzip\r\n")),
              Answers(400, "is damaged or is not"));
  EXPECT_THAT(client_.Exchange(Post("{}", json + "Connect-Protocol-Version: 2\r\n")),
              Answers(400, "it must be 1"));
}

TEST_F(HttpTest, OnLoopbackAnswersOnlyToLoopbackHosts) {
  const auto as = [&](const std::string& host) {
    return client_.Exchange(Post("{}", absl::StrCat(kJsonHeader, "Host: ", host, "\r\n")));
  };
  for (const char* host : {"localhost", "LOCALHOST:80", "127.0.0.1:8080", "[::1]:1", "[::1]"}) {
    EXPECT_THAT(as(host), Answers(200, "{}")) << host;
  }
  for (const char* host :
       {"cad.example", "localhost.example", "notlocalhost", "127.0.0.1.example"}) {
    EXPECT_THAT(as(host), Answers(403, host));
  }
}

TEST_F(HttpTest, OffLoopbackAnswersToAnyHost) {
  const HttpGateway gateway(methods_, {.host = "0.0.0.0", .ip = "0.0.0.0"});
  EXPECT_EQ(
      gateway.Handle({.verb = "GET", .target = "/healthz", .headers = {{"host", "cad.example"}}})
          .status,
      200);
}

TEST_F(HttpTest, RefusesAnOversizedBodyBeforeItIsSent) {
  EXPECT_THAT(client_.Exchange(Head(absl::StrCat("Content-Length: ", kLargestRequest + 1, "\r\n"))),
              Answers(413, "larger than 256 MiB"));
}

TEST_F(HttpTest, RefusesGarbageAndGoesOn) {
  EXPECT_THAT(client_.Exchange("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n"), Answers(400, "nor gRPC"));
  EXPECT_THAT(Connection(server_->endpoint().port).Exchange(Post("{}")), Answers(200, "{}"));
}

TEST_F(HttpTest, StoppingClosesIdleConnectionsAndFreesThePort) {
  ASSERT_THAT(client_.Exchange(Post("{}")), Answers(200, "{}"));
  const Endpoint endpoint = server_->endpoint();
  EXPECT_TRUE(Fails(Listener::Open(endpoint), kUnavailable, "already in use"));
  server_.reset();
  EXPECT_EQ(client_.Exchange(""), "");
  EXPECT_TRUE(Listener::Open(endpoint).ok());
}

TEST(EndpointTest, ReadsHostAndPort) {
  EXPECT_EQ(Must(Endpoint::Resolve("localhost:80")).ToString(), "127.0.0.1:80");
  EXPECT_EQ(Must(Endpoint::Resolve("[::1]:65535")).ToString(), "[::1]:65535");
  for (const char* text : {"", "8080", ":8080", "localhost", "localhost:65536", "localhost:-1",
                           "localhost:http", "[::1]", "http://localhost:8080", "::1"}) {
    EXPECT_TRUE(Fails(Endpoint::Resolve(text), kInvalidArgument, "is not HOST:PORT")) << text;
  }
}

}  // namespace
}  // namespace toponym::server
