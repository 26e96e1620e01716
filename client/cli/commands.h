// Runs one command: connects, builds its part, and hands over to its verb.
#ifndef TOPONYM_CLIENT_CLI_COMMANDS_H_
#define TOPONYM_CLIENT_CLI_COMMANDS_H_

#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "client/cli/inputs.h"
#include "client/cli/options.h"
#include "client/cli/supervisor.h"

namespace toponym::cli {

// Printed only after the server is let go, so that a closed pipe leaves nothing behind.
struct Outcome {
  std::string output;
  // For standard error, a line each.
  std::vector<std::string> faults;
  bool yes = true;
};

absl::StatusOr<Outcome> RunCommand(const Options& options, const Inputs& inputs,
                                   Supervisor& supervisor);

}  // namespace toponym::cli

#endif  // TOPONYM_CLIENT_CLI_COMMANDS_H_
