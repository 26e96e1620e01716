// toponymd's flags. Each can also be set by a variable: --log-level by TOPONYMD_LOG_LEVEL.
#ifndef TOPONYM_SERVER_COMMAND_FLAGS_H_
#define TOPONYM_SERVER_COMMAND_FLAGS_H_

#include <string>

#include <CLI/CLI.hpp>

#include "server/server.h"

namespace toponym::server {

struct Settings {
  ServerOptions server;
  std::string log_level = "info";
  std::string log_format;
};

// Gives `settings` their defaults, and has `app` change them as it parses.
void DefineFlags(CLI::App& app, Settings& settings, bool use_environment);

// They are no error, since Kubernetes sets some for a service that is called toponymd.
void WarnOfUnknownVariables(const CLI::App& app);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_COMMAND_FLAGS_H_
