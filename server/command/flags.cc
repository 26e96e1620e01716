#include "server/command/flags.h"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <thread>

#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>

#include "server/base/log.h"
#include "server/command/numbers.h"

namespace toponym::server {
namespace {

namespace fs = std::filesystem;

constexpr char kVariablePrefix[] = "TOPONYMD_";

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

void AddList(CLI::App& app, const char* flag, std::vector<std::string>& list, const char* help,
             const char* unit) {
  app.add_option(flag, list, help)
      ->type_name(unit)
      ->delimiter(',')
      ->allow_extra_args(false)
      ->default_str("");
}

void DefinePlaces(CLI::App& app, ServerOptions& options) {
  app.add_option("--http", options.http, "Where to serve Connect, gRPC-Web and the app, or off")
      ->type_name("HOST:PORT");
  app.add_option("--grpc", options.grpc, "Where to serve gRPC; also unix:PATH, or off")
      ->type_name("HOST:PORT");
  app.add_option("--probes", options.probes, "Where to serve only /healthz and /readyz, or off")
      ->type_name("HOST:PORT");
  app.add_option("--web", options.web, "The folder of the web app, or off")->type_name("DIR");
  app.add_option("--data", options.data, "The folder of the store; created if missing")
      ->type_name("DIR");
  app.add_option("--database", options.database, "A PostgreSQL database to use in place of --data")
      ->type_name("URL");
}

void DefineAccess(CLI::App& app, ServerOptions& options) {
  app.option_defaults()->group("Access");
  const auto add_file = [&](const char* flag, fs::path& file, const char* help) {
    app.add_option(flag, file, help)->type_name("FILE");
  };
  add_file("--admin-token-file", options.access.admin_token_file,
           "Holds a secret that acts as an admin's token");
  add_file("--tls-cert", options.tls.certificate, "The PEM certificate chain for both ports");
  add_file("--tls-key", options.tls.key, "Its PEM key");
  add_file("--tls-client-ca", options.tls.client_authorities,
           "Take only clients whose certificates these have signed");
  AddList(app, "--allow-origin", options.transport.allowed_origins,
          "Web pages from elsewhere that may call", "URL,...");
  AddList(app, "--allow-host", options.transport.allowed_hosts,
          "The names by which the server is reached", "NAME,...");
  app.add_flag("--allow-unauthenticated-remote", options.allow_unauthenticated_remote,
               "Listen off loopback without tokens, though every caller may then do everything");
}

void DefineLimits(CLI::App& app, ServerOptions& options) {
  app.option_defaults()->group("Limits");
  AddCount(app, "--workers", options.worker_count, "How many processes do geometry", {.most = 256});
  AddSeconds(app, "--feature-timeout", options.worker.step_timeout,
             "How long one feature may take before it fails");
  AddCount(app, "--worker-memory", options.worker.memory_mib, "The memory cap of each worker",
           {.unit = "MIB", .least = 64, .most = 1 << 24});
  AddCount(app, "--queue", options.worker.queue, "How many jobs may wait for a worker");
  AddCount(app, "--connections", options.transport.most_connections,
           "How many HTTP connections, and how many gRPC calls, at once");
  AddSeconds(app, "--idle-timeout", options.transport.idle_timeout,
             "How long a connection may be silent");
  AccessOptions& access = options.access;
  AddCount(app, "--calls-per-minute", access.calls_per_minute, "For each token");
  AddCount(app, "--calls-at-once", access.calls_at_once, "For each token");
  AddCount(app, "--user-storage", access.storage_mib, "What one user's sessions may hold",
           {.unit = "MIB"});
  AddCount(app, "--user-sessions", access.sessions, "How many sessions one user may own");
  AddSeconds(app, "--session-expiry", access.session_expiry,
             "Delete sessions that are not used for this long; 0 is never", 0, 1'000'000'000);
}

void DefineOperation(CLI::App& app, Settings& settings) {
  app.option_defaults()->group("Operation");
  app.add_option("--log-level", settings.log_level, "The least that is logged, on standard error")
      ->type_name("LEVEL")
      ->transform(CLI::IsMember({"debug", "info", "warning", "error", "off"}, CLI::ignore_case));
  app.add_option("--log-format", settings.log_format, "By default text on a terminal, else json")
      ->type_name("FORMAT")
      ->transform(CLI::IsMember({"json", "text"}, CLI::ignore_case));
  app.add_flag("--plain-geometry", settings.server.worker.plain,
               "Build every feature anew on the whole solid: slower, with the same answers");
  AddSeconds(app, "--drain-delay", settings.server.drain_delay,
             "After SIGTERM, how long to go on taking calls while not ready", 0);
  AddSeconds(app, "--drain-timeout", settings.server.drain_timeout,
             "How long running calls then get", 0);
}

}  // namespace

void DefineFlags(CLI::App& app, Settings& settings, bool use_environment) {
  settings.server = DefaultOptions();
  settings.log_format = isatty(STDERR_FILENO) != 0 ? "text" : "json";
  const size_t earlier = app.get_options().size();
  app.option_defaults()->always_capture_default();
  DefinePlaces(app, settings.server);
  DefineAccess(app, settings.server);
  DefineLimits(app, settings.server);
  DefineOperation(app, settings);
  app.option_defaults()->group("Options")->always_capture_default(false);
  const std::vector<CLI::Option*> flags = app.get_options();
  for (size_t i = earlier; use_environment && i < flags.size(); ++i) {
    const std::string name = absl::StrReplaceAll(flags[i]->get_lnames()[0], {{"-", "_"}});
    flags[i]->envname(kVariablePrefix + absl::AsciiStrToUpper(name));
  }
}

void WarnOfUnknownVariables(const CLI::App& app) {
  const std::vector<const CLI::Option*> flags = app.get_options();
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string name(*entry, std::strcspn(*entry, "="));
    if (name.starts_with(kVariablePrefix) &&
        std::ranges::count(flags, name, &CLI::Option::get_envname) == 0) {
      LogWarning(name + " is the variable of no flag, and is ignored. See --help.");
    }
  }
}

}  // namespace toponym::server
