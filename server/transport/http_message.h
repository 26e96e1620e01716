// A request and a response, apart from any connection.
#ifndef TOPONYM_SERVER_TRANSPORT_HTTP_MESSAGE_H_
#define TOPONYM_SERVER_TRANSPORT_HTTP_MESSAGE_H_

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <absl/status/status.h>

namespace toponym::server {

struct HttpRequest {
  // Empty if it is absent.
  const std::string& Header(const std::string& lower_case_name) const;
  std::string Path() const { return target.substr(0, target.find('?')); }

  std::string verb;
  std::string target;
  // By their names in lower case. One that was repeated is joined by commas.
  std::map<std::string, std::string> headers;
  std::string body;
  std::string peer;
  std::function<bool()> client_has_left;
};

struct HttpResponse {
  // False once the client has left.
  using Write = std::function<bool(const std::string& piece)>;

  HttpResponse&& With(std::string name, std::string value) &&;

  int status = 200;
  std::vector<std::pair<std::string, std::string>> headers;
  std::string body;
  // If set, it makes the body instead, piece by piece.
  std::function<void(const Write& write)> stream;
};

// In Connect's form. The HTTP status is the one for the error's code unless given.
HttpResponse ErrorResponse(const absl::Status& error, std::optional<int> http_status = {});

// A header or a path may hold any bytes, and an error's message must be UTF-8.
std::string QuotedAscii(std::string text);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_TRANSPORT_HTTP_MESSAGE_H_
