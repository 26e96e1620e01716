// The options' text and files, read and checked before any server is troubled.
#ifndef TOPONYM_CLIENT_CLI_INPUTS_H_
#define TOPONYM_CLIENT_CLI_INPUTS_H_

#include <map>
#include <optional>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "client/cli/options.h"
#include "client/cpp/model.h"
#include "client/cpp/part.h"

namespace toponym::cli {

struct Inputs {
  client::Part part;
  std::optional<client::Part> previous;
  std::optional<client::Part> candidate;
  // The contents of the parts that are FreeCAD files, by path. Those parts are empty until
  // imported.
  std::map<std::string, std::string> free_cad_files;
  client::Parameters parameters;
  std::vector<std::string> names;
  std::vector<v1::Reference> sets;
  std::vector<v1::Match> matches;
  // Without its names.
  v1::TranslateRequest translation;
  std::vector<std::string> essential;
  // Stored ones, by their model and id.
  std::vector<v1::Family> families;
  std::vector<v1::AuditRequest::Range> ranges;
  v1::Entity::Kind kind = v1::Entity::KIND_UNSPECIFIED;
  std::vector<v1::EntitySelector> picks;
  v1::ExportRequest::Format format = v1::ExportRequest::FORMAT_UNSPECIFIED;
  google::protobuf::RepeatedPtrField<v1::Tag> tags;
  v1::TagFilter tag_filter;
  // Without its model.
  v1::ExportSolverRequest solver;
};

absl::StatusOr<Inputs> ReadInputs(const Options& options);

// The step of `ReadInputs` that reads `options.tags`, once the parts are read.
absl::Status ReadTagInputs(const Options& options, Inputs& inputs);

// Whether the verb is about what a server keeps, and builds no part.
inline bool TakesNoPart(Verb verb) {
  return verb == Verb::kFamily || verb == Verb::kTag || verb == Verb::kWatch ||
         verb == Verb::kSave || verb == Verb::kLoad;
}

}  // namespace toponym::cli

#endif  // TOPONYM_CLIENT_CLI_INPUTS_H_
