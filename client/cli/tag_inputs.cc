// Reads and checks the options of the verbs about tags.
#include <algorithm>
#include <filesystem>
#include <string>
#include <tuple>

#include <absl/strings/str_cat.h>

#include "client/cli/inputs.h"
#include "client/cpp/files.h"
#include "naming/status_macros.h"
#include "proto/json/codec.h"
#include "proto/json/text.h"
#include "proto/json/tree.h"

namespace toponym::cli {
namespace {

absl::Status About(const std::string& subject, const absl::Status& status) {
  return status.ok() ? status : client::ErrorIn(subject, status);
}

absl::Status CheckAction(const Options& options) {
  const TagOptions& tags = options.tags;
  const std::string& action = options.action;
  const bool reports = tags.faces || tags.from_revision != 0 || !(tags.csv + tags.html).empty();
  for (const auto& [is_given, flags, own_action] :
       {std::tuple(tags.create_missing, "--create is", "update"),
        std::tuple(tags.by_external_id, "--external is", "delete"),
        std::tuple(tags.review || !tags.filter.empty(), "--review and --filter are", "list"),
        std::tuple(reports, "--from, --faces, --csv and --html are", "impact")}) {
    if (!is_given || action == own_action) continue;
    return absl::InvalidArgumentError(absl::StrCat(flags, " only for `tag ", own_action, "`"));
  }
  const size_t count = tags.operands.size();
  if (action == "add" || action == "update") {
    return count == 1 ? absl::OkStatus() : absl::InvalidArgumentError("give one file of tags");
  }
  if ((action == "delete") == (count > 0)) return absl::OkStatus();
  return absl::InvalidArgumentError(count == 0 ? "give the ids of the tags to delete"
                                               : "`tag " + action + "` takes only the MODEL");
}

absl::Status CheckStoredModel(const Options& options) {
  if (options.server.empty()) {
    return absl::InvalidArgumentError(
        "a MODEL needs --server, since a private server keeps nothing");
  }
  RETURN_IF_ERROR(About("MODEL", json::DecodeText(options.tags.model).status()));
  if (options.verb != Verb::kTag) return absl::OkStatus();
  for (const std::string& id : options.tags.operands) {
    if (options.action == "delete") RETURN_IF_ERROR(About("id", json::DecodeText(id).status()));
  }
  return CheckAction(options);
}

// A file holds what `toponym tags --json` prints, or only the list in that, or one tag.
absl::StatusOr<std::string> AsListing(const std::string& bytes) {
  ASSIGN_OR_RETURN(const std::string text, json::DecodeText(bytes));
  ASSIGN_OR_RETURN(const json::Node root, json::ParseTree(text));
  // The line ends close a last comment.
  if (root.kind == json::Node::Kind::kList) return "{\"tags\":" + text + "\n}";
  const bool is_tag = std::ranges::count(root.children, "targets", &json::Node::key) > 0;
  return is_tag ? "{\"tags\":[" + text + "\n]}" : text;
}

absl::Status ReadTagFile(const std::string& path, Inputs& inputs) {
  ASSIGN_OR_RETURN(const std::string bytes, client::ReadFile(path));
  const absl::StatusOr<std::string> text = AsListing(bytes);
  v1::ListTagsResponse file;
  RETURN_IF_ERROR(About(path, text.ok() ? json::Parse(*text, file) : text.status()));
  if (file.tags().empty()) return absl::InvalidArgumentError(path + ": there is no tag in it");
  inputs.tags.Swap(file.mutable_tags());
  return absl::OkStatus();
}

absl::Status ReadSolverInputs(const TagOptions& options, v1::ExportSolverRequest& request) {
  request.set_mesh_size(options.mesh_size);
  if (!options.deck) return absl::OkStatus();
  RETURN_IF_ERROR(About("--material", json::Parse(options.material, *request.mutable_material())));
  const std::filesystem::path mesh = std::filesystem::path(options.folder) / "part.msh";
  ASSIGN_OR_RETURN(*request.mutable_mesh(), client::ReadFile(mesh));
  if (request.mesh().empty()) return absl::InvalidArgumentError(mesh.string() + ": it is empty");
  return absl::OkStatus();
}

}  // namespace

absl::Status ReadTagInputs(const Options& options, Inputs& inputs) {
  const TagOptions& tags = options.tags;
  if (TakesNoPart(options.verb) && options.verb != Verb::kFamily) {
    RETURN_IF_ERROR(CheckStoredModel(options));
  }
  if (!tags.csv.empty() && tags.csv == tags.html) {
    return absl::InvalidArgumentError("--csv and --html cannot go to one place");
  }
  if (options.json && (tags.csv == "-" || tags.html == "-")) {
    return absl::InvalidArgumentError("the file and the report cannot both go to standard output");
  }
  const bool writes = options.action == "add" || options.action == "update";
  if (writes || !tags.file.empty()) {
    RETURN_IF_ERROR(ReadTagFile(writes ? tags.operands.front() : tags.file, inputs));
  }
  RETURN_IF_ERROR(About("--filter", json::Parse(tags.filter, inputs.tag_filter)));
  if (tags.review) inputs.tag_filter.set_needs_review(true);
  return ReadSolverInputs(tags, inputs.solver);
}

}  // namespace toponym::cli
