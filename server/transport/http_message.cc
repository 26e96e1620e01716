#include "server/transport/http_message.h"

#include <algorithm>

#include <absl/strings/ascii.h>

#include "server/base/status.h"
#include "server/transport/errors.h"

namespace toponym::server {

const std::string& HttpRequest::Header(const std::string& lower_case_name) const {
  static const std::string kAbsent;
  const auto found = headers.find(lower_case_name);
  return found == headers.end() ? kAbsent : found->second;
}

HttpResponse&& HttpResponse::With(std::string name, std::string value) && {
  headers.emplace_back(std::move(name), std::move(value));
  return std::move(*this);
}

HttpResponse ErrorResponse(const absl::Status& error, std::optional<int> http_status) {
  HttpResponse response{.status = http_status.value_or(HttpStatusOf(error.code())),
                        .headers = {{"Content-Type", "application/json"}},
                        .body = ConnectErrorJson(error)};
  if (absl::IsUnauthenticated(error)) response.headers.emplace_back("WWW-Authenticate", "Bearer");
  return response;
}

std::string QuotedAscii(std::string text) {
  std::ranges::replace_if(
      text, [](char c) { return !absl::ascii_isascii(c); }, '?');
  return Quoted(text);
}

}  // namespace toponym::server
