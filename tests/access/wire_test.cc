#include <absl/strings/escaping.h>
#include <gmock/gmock.h>

#include "server/base/status.h"
#include "server/transport/browsers.h"
#include "server/transport/errors.h"
#include "server/transport/gzip.h"
#include "server/transport/http_call.h"
#include "tests/server/echo.h"
#include "tests/server/support.h"

namespace toponym::server {
namespace {

using enum absl::StatusCode;
using namespace std::string_literals;
using testing::HasSubstr;
using testing::Not;

TEST(GzipTest, ReadsSeveralMembersAndRefusesAHalfOne) {
  const std::string long_text(100'000, 'x');
  EXPECT_EQ(Must(Gunzip(Gzip(long_text) + Gzip("") + Gzip("y"))), long_text + "y");
  EXPECT_TRUE(Fails(Gunzip(Gzip(long_text).substr(0, 40)), kInvalidArgument, "damaged"));
}

TEST(GzipTest, StopsAtTheSizeOfARequest) {
  const std::string mebibyte = Gzip(std::string(1 << 20, 'x'));
  std::string compressed;
  for (size_t size = 0; size <= kLargestRequest; size += 1 << 20) compressed += mebibyte;
  EXPECT_TRUE(Fails(Gunzip(compressed), kResourceExhausted, "256 MiB"));
}

TEST(ErrorsTest, OnlyAPathIsAField) {
  EXPECT_THAT(GrpcError(InvalidField(R"(parameters["a: b"])", "no")).details,
              HasSubstr("\x0a\x12parameters[\"a: b\"]\x12\x02no"));
  for (const char* message :
       {"line 3, column 2: no", "Content-Type: no", "the body: no", "", "a"}) {
    EXPECT_THAT(GrpcError(absl::InvalidArgumentError(message)).details,
                Not(HasSubstr("BadRequest")));
  }
}

TEST(BrowsersTest, OriginsAreTakenAsPeopleTypeThem) {
  EXPECT_EQ(Must(OriginOf(" HTTPS://PLM.example.org:443/")), "https://plm.example.org");
  EXPECT_EQ(Must(OriginOf("http://localhost:5173")), "http://localhost:5173");
  for (const char* typed :
       {"*", "null", "plm.example.org", "https://*.example.org", "http://a/b"}) {
    EXPECT_TRUE(Fails(OriginOf(typed), kInvalidArgument, "is no origin")) << typed;
  }
}

TEST(BrowsersTest, ListedHostsAreTheOnlyNamesOffLoopback) {
  const Endpoint everywhere{.host = "0.0.0.0", .ip = "0.0.0.0"};
  const TransportOptions options{.allowed_hosts = {"cad.example"}};
  EXPECT_TRUE(CheckHost("CAD.example:8080", everywhere, options).ok());
  EXPECT_TRUE(CheckHost("192.0.2.7:8080", everywhere, options).ok());
  EXPECT_TRUE(
      Fails(CheckHost("other.example", everywhere, options), kPermissionDenied, "--allow-host"));
}

class HttpCallTest : public testing::Test {
 protected:
  std::string Answer(std::map<std::string, std::string> headers, std::string body) {
    return AnswerCall(methods_[0], {.headers = std::move(headers), .body = std::move(body)}).body;
  }

  const Methods methods_ = EchoMethods();
};

TEST_F(HttpCallTest, GrpcWebTextIsBase64InPiecesBothWays) {
  const std::string envelope = "\0\0\0\0\3"s;
  const std::string message = "\x0a\x01m";
  EXPECT_EQ(Answer({{"content-type", "application/grpc-web-text"}},
                   absl::Base64Escape(envelope) + absl::Base64Escape(message)),
            absl::Base64Escape(envelope + message) +
                absl::Base64Escape("\x80\0\0\0\x10grpc-status: 0\r\n"s));
}

TEST_F(HttpCallTest, RefusesWrongTimeoutsAndEnvelopes) {
  for (const char* timeout : {"-1", "1.5", "12345678901", "5s"}) {
    EXPECT_THAT(
        Answer({{"content-type", "application/json"}, {"connect-timeout-ms", timeout}}, "{}"),
        HasSubstr("must be like 500"));
  }
  const auto grpc_web = [&](const char* timeout, const std::string& body) {
    return Answer({{"content-type", "application/grpc-web"}, {"grpc-timeout", timeout}}, body);
  };
  const std::string empty(5, '\0');
  EXPECT_THAT(grpc_web("99999999H", empty), HasSubstr("grpc-status: 0"));
  for (const char* timeout : {"5", "m", "5s", "123456789m"}) {
    EXPECT_THAT(grpc_web(timeout, empty), HasSubstr("must be like 500m"));
  }
  for (const std::string& body : {""s, empty + empty, "\0\0\0\0\1"s, "\2\0\0\0\0"s}) {
    EXPECT_THAT(grpc_web("", body), HasSubstr("one message in an envelope"));
  }
  EXPECT_THAT(grpc_web("", "\1\0\0\0\1x"s), HasSubstr("no header grpc-encoding"));
}

}  // namespace
}  // namespace toponym::server
