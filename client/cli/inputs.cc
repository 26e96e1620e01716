#include "client/cli/inputs.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <utility>

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

#include "client/cpp/files.h"
#include "proto/json/text.h"

namespace toponym::cli {
namespace {

namespace fs = std::filesystem;

template <typename... Pieces>
absl::Status Refuse(const Pieces&... pieces) {
  return absl::InvalidArgumentError(absl::StrCat(pieces...));
}

std::string Trim(const std::string& text) { return std::string(absl::StripAsciiWhitespace(text)); }

absl::Status CheckCombination(const Options& options, Inputs& /*inputs*/) {
  if (std::ranges::count(std::array{options.part, options.candidate, options.names_file}, "-") >
      1) {
    return Refuse("standard input can be read only once, and - is given twice");
  }
  if (options.keep && options.server.empty()) {
    return Refuse("--keep needs --server, since a private server keeps nothing");
  }
  if (options.output == "-" && (options.json || options.keep)) {
    return Refuse("the file and the report cannot both go to standard output");
  }
  if (absl::StrContains(options.server, "http://") ||
      absl::StrContains(options.server, "https://")) {
    return Refuse("--server: expected the gRPC address as HOST:PORT, such as 127.0.0.1:50051");
  }
  if (options.verb == Verb::kResolve && options.names.empty() && options.names_file.empty()) {
    return Refuse("give a NAME to resolve, or --names FILE");
  }
  if (options.verb == Verb::kClassify && options.settings.empty() && options.candidate.empty()) {
    return Refuse("give the variant to judge, by --set NAME=VALUE or --candidate PART");
  }
  return absl::OkStatus();
}

absl::Status ReadSettings(const Options& options, Inputs& inputs) {
  for (const std::string& setting : options.settings) {
    const absl::StatusOr<std::string> text = json::DecodeText(setting);
    if (!text.ok()) return client::ErrorIn("--set", text.status());
    const std::pair<std::string, std::string> sides =
        absl::StrSplit(*text, absl::MaxSplits('=', 1));
    if (Trim(sides.first).empty() || Trim(sides.second).empty()) {
      return Refuse("--set: expected NAME=VALUE, such as x=45, got ", json::Excerpt(*text));
    }
    inputs.parameters[Trim(sides.first)] = Trim(sides.second);
  }
  return absl::OkStatus();
}

absl::Status ReadKind(const Options& options, Inputs& inputs) {
  if (options.kind.empty() && options.verb != Verb::kPick) return absl::OkStatus();
  std::string word = absl::AsciiStrToUpper(options.kind);
  if (word == "VERTICES") word = "VERTEX";
  if (word.ends_with('S')) word.pop_back();
  if (v1::Entity::Kind_Parse(word, &inputs.kind) && inputs.kind != 0) return absl::OkStatus();
  return Refuse(json::Excerpt(options.kind),
                " is no kind. Choose from: solid, face, edge, vertex.");
}

std::optional<std::array<double, 3>> ParsePoint(const std::string& text) {
  const std::vector<std::string> words = absl::StrSplit(text, ',');
  std::array<double, 3> point;
  if (words.size() != point.size()) return std::nullopt;
  for (size_t i = 0; i < point.size(); ++i) {
    if (!absl::SimpleAtod(words[i], &point[i]) || !std::isfinite(point[i])) return std::nullopt;
  }
  return point;
}

absl::Status ReadPicks(const Options& options, Inputs& inputs) {
  std::vector<std::string> texts = options.points;
  // One point may also be typed as three words.
  if (const std::string joined = absl::StrJoin(texts, ",");
      ParsePoint(joined) && texts.size() == 3) {
    texts = {joined};
  }
  for (const std::string& text : texts) {
    const std::optional<std::array<double, 3>> point = ParsePoint(text);
    if (!point)
      return Refuse("expected a point X,Y,Z, such as 1.5,0,20, got ", json::Excerpt(text));
    v1::EntitySelector& pick = inputs.picks.emplace_back();
    pick.set_kind(inputs.kind);
    pick.mutable_at()->Add(point->begin(), point->end());
    pick.set_tolerance(options.tolerance);
  }
  return absl::OkStatus();
}

absl::Status ReadNames(const Options& options, Inputs& inputs) {
  for (const std::string& name : options.names) {
    const absl::StatusOr<std::string> text = json::DecodeText(name);
    if (!text.ok()) return client::ErrorIn("NAME", text.status());
    inputs.names.push_back(*text);
  }
  if (options.names_file.empty()) return absl::OkStatus();
  const absl::StatusOr<std::string> bytes = client::ReadFile(options.names_file);
  if (!bytes.ok()) return bytes.status();
  const absl::StatusOr<std::string> text = json::DecodeText(*bytes);
  if (!text.ok()) return client::ErrorIn(options.names_file, text.status());
  const std::vector<std::string> lines =
      absl::StrSplit(*text, absl::ByAnyChar("\r\n"), absl::SkipWhitespace());
  // No names would be a success for `resolve`, and all names for `classify`.
  if (lines.empty()) return Refuse("--names: there is no name in ", options.names_file);
  for (const std::string& line : lines) inputs.names.push_back(Trim(line));
  return absl::OkStatus();
}

v1::ExportRequest::Format FormatCalled(const std::string& word) {
  const std::string lower = absl::AsciiStrToLower(word.substr(word.starts_with('.') ? 1 : 0));
  if (lower == "step" || lower == "stp") return v1::ExportRequest::STEP;
  return lower == "stl" ? v1::ExportRequest::STL : v1::ExportRequest::FORMAT_UNSPECIFIED;
}

absl::Status ReadFormat(const Options& options, Inputs& inputs) {
  const v1::ExportRequest::Format by_ending = FormatCalled(fs::path(options.output).extension());
  if (options.verb != Verb::kExport) {
    if (by_ending == 0) return absl::OkStatus();
    return Refuse("--output saves a JSON document. For ", options.output,
                  ", use `toponym export`.");
  }
  inputs.format = options.format.empty() ? by_ending : FormatCalled(options.format);
  if (inputs.format != 0) return absl::OkStatus();
  if (!options.format.empty()) {
    return Refuse("--format: expected step or stl, got ", json::Excerpt(options.format));
  }
  return Refuse("the ending of ", options.output, " is not .step or .stl. Give --format.");
}

absl::Status ReadParts(const Options& options, Inputs& inputs) {
  absl::StatusOr<client::Part> part = client::ReadPart(options.part);
  if (!part.ok()) return part.status();
  inputs.part = *std::move(part);
  if (options.candidate.empty()) return absl::OkStatus();
  const absl::StatusOr<client::Part> candidate = client::ReadPart(options.candidate);
  if (candidate.ok()) inputs.candidate = *candidate;
  return candidate.status();
}

// Only a document may take the place of the file that it came from.
absl::Status CheckOutputSparesSources(const Options& options, Inputs& inputs) {
  std::vector<fs::path> sources;
  if (options.verb == Verb::kExport) sources.emplace_back(options.part);
  for (const auto& [file, content] : inputs.part.files)
    sources.push_back(inputs.part.folder / file);
  for (const fs::path& source : sources) {
    if (std::error_code ignored; fs::equivalent(source, options.output, ignored)) {
      return Refuse("the part is made from ", options.output, ". Write to another file.");
    }
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Inputs> ReadInputs(const Options& options) {
  Inputs inputs;
  for (const auto step : {CheckCombination, ReadSettings, ReadKind, ReadPicks, ReadNames,
                          ReadFormat, ReadParts, CheckOutputSparesSources}) {
    if (absl::Status status = step(options, inputs); !status.ok()) return status;
  }
  return inputs;
}

}  // namespace toponym::cli
