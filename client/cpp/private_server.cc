#include "client/cpp/private_server.h"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <optional>
#include <utility>

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_split.h>

#include "client/cpp/child_process.h"
#include "client/cpp/files.h"

namespace toponym::client {
namespace {

namespace fs = std::filesystem;

constexpr std::chrono::minutes kTimeToStart(2);

std::string Environment(const char* variable) {
  const char* value = std::getenv(variable);
  return value != nullptr ? value : "";
}

bool IsProgram(const fs::path& path) { return access(path.c_str(), X_OK) == 0; }

absl::StatusOr<fs::path> FindProgram(fs::path given) {
  if (given.empty()) given = Environment("TOPONYMD");
  if (!given.empty()) {
    if (IsProgram(given)) return given;
    return SystemError(given, errno);
  }
  std::vector<std::string> folders = absl::StrSplit(Environment("PATH"), ':', absl::SkipEmpty());
  std::error_code error;
  const fs::path self = fs::read_symlink("/proc/self/exe", error);
  if (!error) folders.insert(folders.begin(), self.parent_path());
  for (const fs::path folder : folders) {
    if (IsProgram(folder / "toponymd")) return folder / "toponymd";
  }
  return absl::NotFoundError(
      "there is no toponymd beside this program or on $PATH. Set $TOPONYMD to its path.");
}

// A socket's path is at most 107 bytes, and gRPC reads it as a URI.
bool CanHoldSocket(const std::string& folder) {
  const auto is_plain = [](char c) {
    return absl::ascii_isalnum(c) || absl::StrContains("/._-", c);
  };
  return folder.starts_with('/') && folder.size() < 80 && std::ranges::all_of(folder, is_plain);
}

absl::StatusOr<fs::path> MakePrivateFolder() {
  const std::string wanted = Environment("TMPDIR");
  const fs::path parent = CanHoldSocket(wanted) ? wanted : "/tmp";
  std::string folder = (parent / "toponym-XXXXXX").lexically_normal();
  if (mkdtemp(folder.data()) == nullptr) return SystemError(parent, errno);
  return folder;
}

}  // namespace

struct PrivateServer::State {
  explicit State(fs::path folder) : folder(std::move(folder)) {}

  ~State() {
    process.reset();
    std::error_code ignored;
    fs::remove_all(folder, ignored);
  }

  fs::path folder;
  std::optional<ChildProcess> process;
};

absl::StatusOr<PrivateServer> PrivateServer::Start(const PrivateServerOptions& options) {
  const std::string failure = "cannot start a private server";
  const absl::StatusOr<fs::path> program = FindProgram(options.program);
  if (!program.ok()) return ErrorIn(failure, program.status());
  const absl::StatusOr<fs::path> folder = MakePrivateFolder();
  if (!folder.ok()) return ErrorIn(failure, folder.status());

  PrivateServer server(std::make_unique<State>(*folder));
  std::vector<std::string> command = {*program,
                                      "--ignore-environment",
                                      "--log-format=text",
                                      "--drain-timeout=3",
                                      "--http=off",
                                      "--grpc=" + server.address(),
                                      "--data=" + (*folder / "data").string(),
                                      absl::StrCat("--workers=", options.workers)};
  command.insert(command.end(), options.flags.begin(), options.flags.end());
  const fs::path log = *folder / "log";
  const ChildProcess& process = server.state_->process.emplace(command, log);
  if (process.ReadLine(kTimeToStart).value_or("").starts_with("toponymd listening")) return server;

  const std::string said = ReadFile(log).value_or("");
  return absl::UnavailableError(absl::StrCat(failure, ": ", program->string(),
                                             " did not become ready", said.empty() ? "" : ":\n",
                                             absl::StripAsciiWhitespace(said)));
}

PrivateServer::PrivateServer(std::unique_ptr<State> state) : state_(std::move(state)) {}
PrivateServer::PrivateServer(PrivateServer&&) noexcept = default;
PrivateServer& PrivateServer::operator=(PrivateServer&&) noexcept = default;
PrivateServer::~PrivateServer() = default;

std::string PrivateServer::address() const { return "unix:" + (state_->folder / "grpc").string(); }

}  // namespace toponym::client
