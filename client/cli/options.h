// What was asked for on the command line.
#ifndef TOPONYM_CLIENT_CLI_OPTIONS_H_
#define TOPONYM_CLIENT_CLI_OPTIONS_H_

#include <string>
#include <variant>
#include <vector>

namespace toponym::cli {

enum ExitCode {
  kYes = 0,
  // The work was done and the answer is no: a feature failed, a name is not found, and so on.
  kNo = 1,
  // The work could not be done.
  kTrouble = 2,
};

enum class Verb { kBuild, kNames, kPick, kResolve, kClassify, kExport };

struct Options {
  Verb verb = Verb::kBuild;
  std::string part;
  std::vector<std::string> settings;

  std::string server;
  double timeout = 0;
  // For the private server.
  std::vector<std::string> server_flags;

  bool json = false;
  bool bare = false;
  bool quiet = false;

  // The rest are each for some verbs only.
  std::string output;
  std::string format;
  std::string kind;
  std::vector<std::string> points;
  double tolerance = 0;
  std::vector<std::string> names;
  std::string names_file;
  std::string candidate;
  bool exact = false;
  bool keep = false;
};

// An exit code means that help or an error was printed, and that nothing is left to do.
std::variant<Options, ExitCode> ParseOptions(int argc, const char* const* argv);

}  // namespace toponym::cli

#endif  // TOPONYM_CLIENT_CLI_OPTIONS_H_
