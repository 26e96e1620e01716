#include "client/cli/freecad.h"

#include <filesystem>
#include <utility>

#include <absl/strings/match.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

#include "client/cli/table.h"
#include "client/cpp/files.h"
#include "naming/status_macros.h"
#include "proto/json/text.h"

namespace toponym::cli {
namespace {

namespace fs = std::filesystem;

using Response = v1::ImportFreeCadResponse;

absl::StatusOr<Response> Import(const Call& call, const std::string& path) {
  RETURN_IF_ERROR(
      call.supervisor.BeginStep("Importing " + Printable(fs::path(path).filename().string())));
  v1::ImportFreeCadRequest request;
  request.set_content(call.inputs.free_cad_files.at(path));
  ASSIGN_OR_RETURN(*request.mutable_body(), json::DecodeText(call.options.body));
  request.set_partial(call.options.partial);
  absl::StatusOr<Response> response = call.client.ImportFreeCad(request);
  if (response.ok()) return response;
  std::string message{response.status().message()};
  if (message.starts_with("body: ")) message.insert(0, "--");
  return client::ErrorIn(path, {response.status().code(), message});
}

std::vector<std::string> RemarksOn(const Response& response, const Options& options) {
  std::vector<std::string> lines;
  for (const Response::Finding& finding : response.findings()) {
    lines.push_back(absl::StrCat(finding.feature(), " is ",
                                 Response::Finding::Kind_Name(finding.kind()), ": ",
                                 finding.message()));
  }
  if (!response.base_feature().empty()) {
    lines.push_back("the history up to " + response.base_feature() + " is only its stored shape");
  } else if (!response.has_document()) {
    lines.emplace_back(options.partial ? "no stored shape can serve as a base"
                                       : "--partial would build the rest on the stored shape");
  }
  return lines;
}

// A name beside the document that spares whatever else is there.
std::string FreeName(const fs::path& folder, const std::string& stem) {
  std::string name = stem + "-base.step";
  std::error_code ignored;
  for (int number = 2; fs::exists(folder / name, ignored); ++number) {
    name = absl::StrCat(stem, "-base-", number, ".step");
  }
  return name;
}

absl::Status SaveBase(const Options& options, Response& response, std::vector<std::string>& said) {
  const bool is_printed = options.output.empty() || options.output == "-";
  const fs::path folder = is_printed ? fs::path() : fs::path(options.output).parent_path();
  const std::string stem = fs::path(is_printed ? options.part : options.output).stem().string();
  for (v1::Feature& feature : *response.mutable_document()->mutable_features()) {
    if (!feature.has_import_step()) continue;
    const std::string name =
        FreeName(folder, stem == "-" ? "part" : json::DecodeText(stem).value_or("part"));
    const std::string key = std::exchange(*feature.mutable_import_step()->mutable_file(), name);
    RETURN_IF_ERROR(client::WriteFile(folder / name, (*response.mutable_files())[key]));
    said.push_back("wrote that shape to " + (folder / name).string());
  }
  return absl::OkStatus();
}

}  // namespace

bool IsFreeCad(const std::string& path, std::string_view content) {
  constexpr size_t kFirstName = 30;
  return absl::EndsWithIgnoreCase(path, ".FCStd") ||
         (content.starts_with("PK") && content.size() > kFirstName &&
          content.substr(kFirstName).starts_with("Document.xml"));
}

absl::StatusOr<Inputs> WithImportedParts(const Call& call, std::vector<std::string>& remarks) {
  Inputs inputs = call.inputs;
  for (const auto& [path, content] : call.inputs.free_cad_files) {
    ASSIGN_OR_RETURN(const Response response, Import(call, path));
    for (const std::string& line : RemarksOn(response, call.options)) {
      remarks.push_back(absl::StrCat(path, ": ", line));
    }
    if (!response.has_document())
      return absl::FailedPreconditionError(absl::StrJoin(remarks, "\n"));
    const client::Part part{response.document(),
                            {response.files().begin(), response.files().end()}};
    if (path == call.options.part) inputs.part = part;
    if (path == call.options.previous) inputs.previous = part;
    if (path == call.options.candidate) inputs.candidate = part;
  }
  return inputs;
}

absl::StatusOr<Outcome> RunImport(const Call& call) {
  const Options& options = call.options;
  ASSIGN_OR_RETURN(Response response, Import(call, options.part));
  Outcome outcome{.faults = RemarksOn(response, options), .yes = response.complete()};
  if (options.json) {
    outcome.output = ToJson(response);
    return outcome;
  }
  if (!response.has_document()) return outcome;
  RETURN_IF_ERROR(SaveBase(options, response, outcome.faults));
  if (options.output.empty() || options.output == "-") {
    outcome.output = ToJson(response.document());
  } else {
    RETURN_IF_ERROR(client::WriteFile(options.output, ToJson(response.document())));
  }
  return outcome;
}

}  // namespace toponym::cli
