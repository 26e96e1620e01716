// How the command reaches a server.
#ifndef TOPONYM_CLIENT_CLI_CONNECTION_H_
#define TOPONYM_CLIENT_CLI_CONNECTION_H_

#include <absl/status/statusor.h>

#include "client/cli/options.h"
#include "client/cpp/client.h"

namespace toponym::cli {

// Reads the token and the files for TLS. No flag takes the token itself: others could see it.
absl::StatusOr<client::ClientOptions> ClientOptionsOf(const Options& options);

}  // namespace toponym::cli

#endif  // TOPONYM_CLIENT_CLI_CONNECTION_H_
