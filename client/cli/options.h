// What was asked for on the command line.
#ifndef TOPONYM_CLIENT_CLI_OPTIONS_H_
#define TOPONYM_CLIENT_CLI_OPTIONS_H_

#include <optional>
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

enum class Verb {
  kBuild,
  kImport,
  kNames,
  kPick,
  kResolve,
  kExplain,
  kTranslate,
  kLineage,
  kDiff,
  kClassify,
  kFamily,
  kAudit,
  kTags,
  kTag,
  kImpact,
  kWatch,
  kSolver,
  kExport,
  kSave,
  kLoad,
};

// One of the flags that ask for a set, with its value.
struct SetOption {
  std::string flag;
  std::string value;
};

// For the verbs about tags.
struct TagOptions {
  // Tags to put on the part.
  std::string file;
  // A model on the server, with what `tag` is to add, update or delete.
  std::string model;
  std::vector<std::string> operands;
  bool by_external_id = false;
  bool create_missing = false;

  // As JSON.
  std::string filter;
  bool review = false;

  int from_revision = 0;
  bool faces = false;
  std::string csv;
  std::string html;
  std::optional<int> after;

  std::string folder;
  bool deck = false;
  double mesh_size = 0;
  // As JSON.
  std::string material;
};

// For the --server. All but `tls` are paths.
struct Credentials {
  std::string token_file;
  bool tls = false;
  std::string authorities;
  std::string certificate;
  std::string key;
};

struct Options {
  Verb verb = Verb::kBuild;
  std::string part;
  // The part of which `part` is an edit.
  std::string previous;
  std::vector<std::string> accepted;
  std::vector<std::string> matches;
  std::vector<std::string> settings;
  // For parts that are FreeCAD files.
  std::string body;
  bool partial = false;

  std::string server;
  Credentials credentials;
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
  // Each holds one name, on any number of lines.
  std::vector<std::string> name_files;
  std::vector<SetOption> sets;
  bool exactly_one = false;
  std::string from_form;
  std::string to_form;
  std::string matching;
  std::string after;
  std::string candidate;
  std::vector<std::string> essential;
  // Each is MODEL/ID.
  std::vector<std::string> families;
  std::vector<std::string> ranges;
  // Without ranges: by how many percent each parameter moves in turn.
  double vary = 25;
  // What `family` or `tag` is to do.
  std::string action;
  int revision = 0;
  bool kept = false;
  bool strict = false;
  bool exact = false;
  bool keep = false;
  TagOptions tags;
};

// An exit code means that help or an error was printed, and that nothing is left to do.
std::variant<Options, ExitCode> ParseOptions(int argc, const char* const* argv);

}  // namespace toponym::cli

#endif  // TOPONYM_CLIENT_CLI_OPTIONS_H_
