// toponymd: reads its flags, and serves until it is told to stop.
#include <sys/resource.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <iostream>
#include <string_view>

#include <CLI/CLI.hpp>

#include "server/base/log.h"
#include "server/command/backup_command.h"
#include "server/command/flags.h"
#include "server/command/token_command.h"
#include "server/server.h"
#include "server/store/location.h"

namespace toponym::server {
namespace {

constexpr int kUsageExitCode = 2;
constexpr char kIgnoreEnvironment[] = "--ignore-environment";
constexpr char kExamples[] = R"(Examples:
  toponymd --data parts                            serve on the default ports
  toponymd --http 127.0.0.1:0 --grpc 127.0.0.1:0   take free ports, and print them
  toponymd --http off --grpc unix:toponym.sock     serve only on a Unix socket
  toponymd token create --user ada --role admin    make a token; calls then need one
  toponymd backup parts.db --data parts            copy the store, also while it is served)";

// Call it before any thread starts: threads inherit the mask, so only `sigwait` gets these.
sigset_t BlockStopSignals() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  return signals;
}

void PrepareProcess() {
  // Whoever read the ready line may close the pipe.
  std::signal(SIGPIPE, SIG_IGN);
  // A write past a limit on the size of files should fail as one to a full disk does.
  std::signal(SIGXFSZ, SIG_IGN);
  // If the parent ignored it, the system would discard the workers' exit statuses.
  std::signal(SIGCHLD, SIG_DFL);
  // The usual soft limit of 1024 open files is less than the connections that are allowed.
  rlimit files{};
  getrlimit(RLIMIT_NOFILE, &files);
  files.rlim_cur = files.rlim_max;
  setrlimit(RLIMIT_NOFILE, &files);
}

int ExitCodeOf(const absl::Status& outcome) {
  if (outcome.ok()) return std::cout.flush() ? EXIT_SUCCESS : EXIT_FAILURE;
  std::cerr << "toponymd: " << outcome.message() << "\n";
  return EXIT_FAILURE;
}

int Serve(const ServerOptions& options) {
  PrepareProcess();
  const sigset_t stop_signals = BlockStopSignals();
  const auto server = Server::Start(options);
  if (!server.ok()) return ExitCodeOf(server.status());
  LogInfo("the store is in " + StoreLocation{options.data, options.database}.ToString());
  std::cout << "toponymd listening http=" << (*server)->http_address()
            << " grpc=" << (*server)->grpc_address();
  if (options.probes != "off") std::cout << " probes=" << (*server)->probes_address();
  std::cout << std::endl;
  int signal = 0;
  sigwait(&stop_signals, &signal);
  LogInfo("stopping");
  return EXIT_SUCCESS;
}

int Main(int argc, char** argv) {
  CLI::App app("Serves persistent names for the faces, edges and vertices of CAD parts.",
               "toponymd");
  app.set_version_flag("--version", "toponymd " TOPONYM_VERSION);
  app.add_flag(kIgnoreEnvironment)->description("Read no TOPONYMD_ variable");
  Settings settings;
  const bool use_environment =
      std::count(argv, argv + argc, std::string_view{kIgnoreEnvironment}) == 0;
  DefineFlags(app, settings, use_environment);
  // Commands take the server's flags too, to find its store.
  app.fallthrough()->require_subcommand(0, 1);
  const TokenCommand token_command(app);
  BackupCommand backup_command(app);
  app.footer(kExamples);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? EXIT_SUCCESS : kUsageExitCode;
  }
  const StoreLocation store{settings.server.data, settings.server.database};
  if (token_command.is_chosen() || backup_command.is_chosen()) {
    StartLog("error", "text");
    return ExitCodeOf(token_command.is_chosen() ? token_command.Run(store)
                                                : backup_command.Run(store));
  }
  StartLog(settings.log_level, settings.log_format);
  if (use_environment) WarnOfUnknownVariables(app);
  return Serve(settings.server);
}

}  // namespace
}  // namespace toponym::server

int main(int argc, char** argv) {
  try {
    return toponym::server::Main(argc, argv);
  } catch (const std::exception& error) {
    std::cerr << "toponymd: " << error.what() << "\n";
    return EXIT_FAILURE;
  }
}
