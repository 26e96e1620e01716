#include "server/transport/browsers.h"

#include <arpa/inet.h>

#include <algorithm>
#include <utility>
#include <vector>

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/str_split.h>
#include <absl/strings/strip.h>

#include "server/base/status.h"
#include "server/transport/http_message.h"

namespace toponym::server {
namespace {

bool IsAmong(const std::string& text, const std::vector<std::string>& list) {
  return std::ranges::any_of(
      list, [&](const std::string& item) { return absl::EqualsIgnoreCase(item, text); });
}

bool IsNumeric(const std::string& host) {
  in6_addr address{};
  return inet_pton(AF_INET, host.c_str(), &address) == 1 ||
         inet_pton(AF_INET6, host.c_str(), &address) == 1;
}

}  // namespace

absl::StatusOr<std::string> OriginOf(const std::string& address) {
  const std::string origin =
      absl::AsciiStrToLower(absl::StripSuffix(absl::StripAsciiWhitespace(address), "/"));
  const auto [scheme, authority] =
      std::pair<std::string, std::string>(absl::StrSplit(origin, absl::MaxSplits("://", 1)));
  if (scheme.empty() || authority.empty() ||
      authority.find_first_of("/*?#@ ") != std::string::npos) {
    return absl::InvalidArgumentError(Quoted(address) +
                                      " is no origin, such as https://plm.example.org:8443");
  }
  const char* const usual_port = scheme == "https" ? ":443" : scheme == "http" ? ":80" : "";
  return std::string{absl::StripSuffix(origin, usual_port)};
}

absl::StatusOr<std::string> HostNameOf(const std::string& typed) {
  std::string host = HostOf(std::string{absl::StripAsciiWhitespace(typed)});
  if (!host.empty() && typed.find_first_of("/*") == std::string::npos) return host;
  return absl::InvalidArgumentError(Quoted(typed) + " is no host's name, such as cad.example.org");
}

absl::Status CheckHost(const std::string& host_header, const Endpoint& endpoint,
                       const TransportOptions& options) {
  const std::string host = HostOf(host_header);
  const bool is_own = IsLoopbackHost(host) || absl::EqualsIgnoreCase(host, endpoint.host) ||
                      IsAmong(host, options.allowed_hosts);
  // Health probes call by number.
  const bool may_be_own =
      !endpoint.IsLoopback() && (options.allowed_hosts.empty() || IsNumeric(host));
  if (host_header.empty() || is_own || may_be_own) return absl::OkStatus();
  return absl::PermissionDeniedError("Host: this server does not answer to " +
                                     QuotedAscii(host_header) + ". See --allow-host.");
}

absl::Status CheckOrigin(const std::string& origin, const std::string& host_header,
                         const TransportOptions& options) {
  // A proxy may have ended TLS, so the server's own pages can have either scheme.
  if (origin.empty() || IsAmong(origin, options.allowed_origins) ||
      IsAmong(origin, {"http://" + host_header, "https://" + host_header})) {
    return absl::OkStatus();
  }
  return absl::PermissionDeniedError("Origin: this server takes no calls from pages at " +
                                     QuotedAscii(origin) + ". See --allow-origin.");
}

}  // namespace toponym::server
