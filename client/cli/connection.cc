#include "client/cli/connection.h"

#include <chrono>
#include <cstdlib>
#include <string>

#include <absl/strings/ascii.h>

#include "client/cpp/files.h"
#include "naming/status_macros.h"
#include "proto/json/text.h"

namespace toponym::cli {
namespace {

// Empty if `path` is.
absl::StatusOr<std::string> TextOf(const std::string& path) {
  if (path.empty()) return "";
  ASSIGN_OR_RETURN(const std::string bytes, client::ReadFile(path));
  absl::StatusOr<std::string> text = json::DecodeText(bytes);
  if (!text.ok()) return client::ErrorIn(path, text.status());
  if (absl::StripAsciiWhitespace(*text).empty()) {
    return absl::InvalidArgumentError(path + ": it is empty");
  }
  return text;
}

}  // namespace

absl::StatusOr<client::ClientOptions> ClientOptionsOf(const Options& options) {
  client::ClientOptions result;
  if (options.timeout != 0) {
    const std::chrono::duration<double> timeout(options.timeout);
    result.timeout = std::chrono::ceil<std::chrono::milliseconds>(timeout);
  }
  if (options.server.empty()) return result;
  const Credentials& given = options.credentials;
  ASSIGN_OR_RETURN(result.token, TextOf(given.token_file));
  const char* variable = std::getenv("TOPONYM_TOKEN");
  if (given.token_file.empty() && variable != nullptr) result.token = variable;
  absl::StripAsciiWhitespace(&result.token);
  if (given.tls || !given.authorities.empty() || !given.certificate.empty()) {
    client::TlsOptions& tls = result.tls.emplace();
    ASSIGN_OR_RETURN(tls.authorities, TextOf(given.authorities));
    ASSIGN_OR_RETURN(tls.certificate, TextOf(given.certificate));
    ASSIGN_OR_RETURN(tls.key, TextOf(given.key));
  }
  return result;
}

}  // namespace toponym::cli
