// toponymd: reads its flags, and serves until it is told to stop.
#include <sys/resource.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <iostream>
#include <thread>

#include <CLI/CLI.hpp>

#include "server/base/log.h"
#include "server/server.h"
#include "server/store/location.h"

namespace toponym::server {
namespace {

namespace fs = std::filesystem;

constexpr int kUsageExitCode = 2;
constexpr char kExamples[] = R"(Examples:
  toponymd --data parts                            serve on the default ports
  toponymd --http 127.0.0.1:0 --grpc 127.0.0.1:0   take free ports, and print them
  toponymd --http off --grpc unix:toponym.sock     serve only on a Unix socket)";

// Empty if the user has no home.
fs::path DefaultDataFolder() {
  const char* data_home = std::getenv("XDG_DATA_HOME");
  if (data_home && *data_home) return fs::path(data_home) / "toponym";
  const char* home = std::getenv("HOME");
  return home && *home ? fs::path(home) / ".local/share/toponym" : fs::path();
}

ServerOptions DefaultOptions() {
  ServerOptions options;
  options.data = DefaultDataFolder();
  // With two, one feature that hangs does not hold up all other geometry.
  options.worker_count = std::clamp<int>(std::thread::hardware_concurrency(), 2, 8);
  const fs::path programs = fs::read_symlink("/proc/self/exe").parent_path();
  options.worker.program = programs / "toponym-worker";
  const fs::path web = programs.parent_path() / "share/toponym/web";
  if (fs::exists(web / "index.html")) options.web = web;
  return options;
}

// Unlike CLI::Range, this refuses NaN.
CLI::Validator Seconds() {
  const auto check = [](const std::string& text) {
    const double seconds = std::strtod(text.c_str(), nullptr);
    return seconds > 0 && seconds <= 1e6 ? "" : "it must be above 0 and at most 1000000";
  };
  return {check, ""};
}

void DefineFlags(CLI::App& app, ServerOptions& options, std::string& log_level) {
  app.option_defaults()->always_capture_default();
  app.set_version_flag("--version", "toponymd " TOPONYM_VERSION);
  app.footer(kExamples);
  app.add_option("--http", options.http, "Where to serve Connect, /healthz and the app, or off")
      ->type_name("HOST:PORT");
  app.add_option("--grpc", options.grpc, "Where to serve gRPC; also unix:PATH, or off")
      ->type_name("HOST:PORT");
  app.add_option("--web", options.web, "The folder of the web app, or off")->type_name("DIR");
  app.add_option("--data", options.data, "The folder of the store; created if missing")
      ->type_name("DIR")
      ->required(options.data.empty());
  app.add_option("--database", options.database, "A PostgreSQL database to use in place of --data")
      ->type_name("URL")
      ->envname("TOPONYMD_DATABASE");
  app.add_option("--workers", options.worker_count, "How many processes do geometry")
      ->type_name("N")
      ->check(CLI::Range(1, 256).description(""));
  app.add_option_function<double>(
         "--feature-timeout",
         [&](double seconds) {
           options.worker.step_timeout = std::chrono::duration<double>(seconds);
         },
         "How long one feature may take before it fails")
      ->type_name("SECONDS")
      ->default_val(options.worker.step_timeout.count())
      ->check(Seconds());
  app.add_option("--worker-memory", options.worker.memory_mib, "The memory cap of each worker")
      ->type_name("MIB")
      ->check(CLI::Range(64, 1 << 24).description(""));
  app.add_option("--log-level", log_level, "The least that is logged, on standard error")
      ->type_name("LEVEL")
      ->check(CLI::IsMember({"debug", "info", "warning", "error", "off"}));
  app.add_flag("--allow-unauthenticated-remote", options.allow_unauthenticated_remote,
               "Listen off loopback, though every caller may then do everything");
}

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
  // If the parent ignored it, the system would discard the workers' exit statuses.
  std::signal(SIGCHLD, SIG_DFL);
  // The usual soft limit of 1024 open files is less than the connections that are allowed.
  rlimit files{};
  getrlimit(RLIMIT_NOFILE, &files);
  files.rlim_cur = files.rlim_max;
  setrlimit(RLIMIT_NOFILE, &files);
}

int Serve(const ServerOptions& options) {
  PrepareProcess();
  const sigset_t stop_signals = BlockStopSignals();
  const auto server = Server::Start(options);
  if (!server.ok()) {
    std::cerr << "toponymd: " << server.status().message() << "\n";
    return EXIT_FAILURE;
  }
  LogInfo("the store is in " + StoreLocation{options.data, options.database}.ToString());
  std::cout << "toponymd listening http=" << (*server)->http_address()
            << " grpc=" << (*server)->grpc_address() << std::endl;
  int signal = 0;
  sigwait(&stop_signals, &signal);
  LogInfo("stopping");
  return EXIT_SUCCESS;
}

int Main(int argc, char** argv) {
  ServerOptions options = DefaultOptions();
  std::string log_level = "info";
  CLI::App app("Serves persistent names for the faces, edges and vertices of CAD parts.",
               "toponymd");
  DefineFlags(app, options, log_level);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? EXIT_SUCCESS : kUsageExitCode;
  }
  StartLog(log_level);
  return Serve(options);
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
