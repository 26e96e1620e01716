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
#include <absl/strings/str_replace.h>
#include <absl/strings/str_split.h>

#include "client/cli/freecad.h"
#include "client/cpp/files.h"
#include "naming/status_macros.h"
#include "proto/json/codec.h"
#include "proto/json/suggest.h"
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
  const std::array files = {options.part, options.previous, options.candidate, options.names_file,
                            options.tags.file};
  if (std::ranges::count(files, "-") + std::ranges::count(options.name_files, "-") > 1) {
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
  const bool has_names = !options.names.empty() || !options.names_file.empty() ||
                         !options.name_files.empty() || !options.sets.empty();
  if ((options.verb == Verb::kResolve || options.verb == Verb::kTranslate) && !has_names) {
    return Refuse("give a NAME, or --names FILE");
  }
  if (options.verb == Verb::kDiff && options.previous.empty() && options.settings.empty()) {
    return Refuse("give the edit, as an EDITED part or by --set NAME=VALUE");
  }
  if (options.verb == Verb::kClassify && options.settings.empty() && options.candidate.empty() &&
      options.families.empty()) {
    return Refuse("give the variant to judge, by --set NAME=VALUE or --candidate PART");
  }
  return absl::OkStatus();
}

// A request holds only UTF-8, and an argument may be any bytes.
absl::StatusOr<std::string> ReadText(const char* flag, const std::string& argument) {
  absl::StatusOr<std::string> text = json::DecodeText(argument);
  if (!text.ok()) return client::ErrorIn(flag, text.status());
  return text;
}

absl::StatusOr<std::string> ReadTextFile(const std::string& path) {
  ASSIGN_OR_RETURN(const std::string bytes, client::ReadFile(path));
  return ReadText(path.c_str(), bytes);
}

absl::Status ReadJson(const std::string& flag, const std::string& text,
                      google::protobuf::Message& message) {
  const absl::Status status = json::Parse(text, message);
  return status.ok() ? status : client::ErrorIn(flag, status);
}

absl::Status ReadMatches(const Options& options, Inputs& inputs) {
  for (const std::string& text : options.matches) {
    RETURN_IF_ERROR(ReadJson("--match", text, inputs.matches.emplace_back()));
  }
  return absl::OkStatus();
}

absl::Status ReadSets(const Options& options, Inputs& inputs) {
  if (options.exactly_one) {
    // Only a reference can demand it.
    for (const std::string& name : std::exchange(inputs.names, {})) {
      inputs.sets.emplace_back().set_name(name);
    }
  }
  for (const SetOption& option : options.sets) {
    ASSIGN_OR_RETURN(const std::string value, ReadText(option.flag.c_str(), option.value));
    v1::Reference& set = inputs.sets.emplace_back();
    if (option.flag == "--edges-of") set.mutable_edges_of()->set_name(value);
    if (option.flag == "--faces-of") set.set_faces_of(value);
    if (option.flag == "--pieces-of") set.mutable_pieces_of()->set_name(value);
    if (option.flag == "--reference") RETURN_IF_ERROR(ReadJson(option.flag, value, set));
  }
  for (v1::Reference& set : inputs.sets)
    set.set_exactly_one(set.exactly_one() || options.exactly_one);
  return absl::OkStatus();
}

// "kaist-xml" for KAIST_XML. No word is zero.
template <typename Enum>
absl::StatusOr<Enum> ReadChoice(const char* flag, const std::string& word) {
  if (word.empty()) return Enum{};
  const auto spelt = [](const std::string& text) {
    return absl::StrReplaceAll(absl::AsciiStrToLower(text), {{"_", "-"}});
  };
  const google::protobuf::EnumDescriptor& values = *google::protobuf::GetEnumDescriptor<Enum>();
  std::vector<std::string> choices;
  for (int i = 1; i < values.value_count(); ++i) {
    choices.push_back(spelt(values.value(i)->name()));
    if (choices.back() == spelt(word)) return static_cast<Enum>(values.value(i)->number());
  }
  return Refuse(flag, ": ", json::Excerpt(word), " is not known. ", json::Suggest(word, choices));
}

absl::Status ReadTranslation(const Options& options, Inputs& inputs) {
  ASSIGN_OR_RETURN(const auto from, ReadChoice<v1::Dialect::Form>("--from", options.from_form));
  ASSIGN_OR_RETURN(const auto to, ReadChoice<v1::Dialect::Form>("--to", options.to_form));
  ASSIGN_OR_RETURN(const auto matching,
                   ReadChoice<v1::TranslateRequest::Matching>("--matching", options.matching));
  inputs.translation.set_from(from);
  inputs.translation.set_to(to);
  inputs.translation.set_matching(matching);
  inputs.translation.set_tolerance(options.tolerance);
  return absl::OkStatus();
}

absl::Status CheckAfter(const Options& options, Inputs& /*inputs*/) {
  return ReadText("--after", options.after).status();
}

absl::Status ReadFamilies(const Options& options, Inputs& inputs) {
  if (!options.families.empty() && options.server.empty()) {
    return Refuse("stored families need --server, since a private server keeps nothing");
  }
  if (options.verb == Verb::kClassify && options.families.size() > 1) {
    return Refuse("--family: give only one");
  }
  const bool spelt_out = options.exact || options.revision != 0 || !inputs.names.empty();
  if (options.verb == Verb::kFamily && options.action != "create" && spelt_out) {
    return Refuse("names, --exact and --revision are only for `family create`");
  }
  for (const std::string& argument : options.families) {
    ASSIGN_OR_RETURN(const std::string text, ReadText("MODEL/ID", argument));
    const std::pair<std::string, std::string> sides = absl::StrSplit(text, absl::MaxSplits('/', 1));
    const bool is_list = options.action == "list";
    if (sides.second.empty() != is_list) {
      return Refuse("expected ", is_list ? "a model's id" : "a family as MODEL/ID", ", got ",
                    json::Excerpt(text));
    }
    v1::Family& family = inputs.families.emplace_back();
    family.set_model_id(sides.first);
    family.set_id(sides.second);
  }
  return absl::OkStatus();
}

std::optional<v1::AuditRequest::Range> ParseRange(const std::string& text) {
  const std::pair<std::string, std::string> sides = absl::StrSplit(text, absl::MaxSplits('=', 1));
  const std::vector<std::string> words = absl::StrSplit(sides.second, ':');
  double from = 0;
  double to = 0;
  int samples = 0;
  double tolerance = 0;
  if (words.size() < 2 || words.size() > 4 || !absl::SimpleAtod(words[0], &from) ||
      !absl::SimpleAtod(words[1], &to) ||
      (words.size() > 2 && !absl::SimpleAtoi(words[2], &samples)) ||
      (words.size() > 3 && !absl::SimpleAtod(words[3], &tolerance))) {
    return std::nullopt;
  }
  v1::AuditRequest::Range range;
  range.set_parameter(Trim(sides.first));
  range.set_from(from);
  range.set_to(to);
  range.set_samples(samples);
  range.set_tolerance(tolerance);
  return range;
}

absl::Status ReadRanges(const Options& options, Inputs& inputs) {
  for (const std::string& argument : options.ranges) {
    ASSIGN_OR_RETURN(const std::string text, ReadText("--range", argument));
    const std::optional<v1::AuditRequest::Range> range = ParseRange(text);
    if (!range) {
      return Refuse("--range: expected NAME=FROM:TO[:SAMPLES[:TOLERANCE]], such as x=0:60, got ",
                    json::Excerpt(text));
    }
    inputs.ranges.push_back(*range);
  }
  if (options.verb != Verb::kAudit || options.output.empty()) return absl::OkStatus();
  if (inputs.ranges.size() != 2)
    return Refuse("--map needs two ranges, not ", inputs.ranges.size());
  // Now, and not after a long audit.
  const fs::path folder = fs::path(options.output).parent_path();
  if (std::error_code ignored; folder.empty() || fs::is_directory(folder, ignored)) {
    return absl::OkStatus();
  }
  return Refuse("--map: there is no folder ", folder.string());
}

absl::Status ReadSettings(const Options& options, Inputs& inputs) {
  for (const std::string& setting : options.settings) {
    ASSIGN_OR_RETURN(const std::string text, ReadText("--set", setting));
    const std::pair<std::string, std::string> sides = absl::StrSplit(text, absl::MaxSplits('=', 1));
    if (Trim(sides.first).empty() || Trim(sides.second).empty()) {
      return Refuse("--set: expected NAME=VALUE, such as x=45, got ", json::Excerpt(text));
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
    ASSIGN_OR_RETURN(inputs.names.emplace_back(), ReadText("NAME", name));
  }
  for (const std::string& name : options.essential) {
    ASSIGN_OR_RETURN(inputs.essential.emplace_back(), ReadText("--essential", name));
  }
  for (const std::string& file : options.name_files) {
    ASSIGN_OR_RETURN(const std::string text, ReadTextFile(file));
    inputs.names.push_back(Trim(text));
  }
  if (options.names_file.empty()) return absl::OkStatus();
  ASSIGN_OR_RETURN(const std::string text, ReadTextFile(options.names_file));
  const std::vector<std::string> lines =
      absl::StrSplit(text, absl::ByAnyChar("\r\n"), absl::SkipWhitespace());
  // No names would be a success for `resolve`, and all names for `classify`.
  if (lines.empty()) return Refuse("--names: there is no name in ", options.names_file);
  for (const std::string& line : lines) inputs.names.push_back(Trim(line));
  return absl::OkStatus();
}

v1::ExportRequest::Format FormatCalled(const std::string& word) {
  const std::string lower = absl::AsciiStrToLower(word.substr(word.starts_with('.') ? 1 : 0));
  if (lower == "step" || lower == "stp") return v1::ExportRequest::STEP;
  if (lower == "glb") return v1::ExportRequest::GLTF;
  return lower == "stl" ? v1::ExportRequest::STL : v1::ExportRequest::FORMAT_UNSPECIFIED;
}

absl::Status ReadFormat(const Options& options, Inputs& inputs) {
  const v1::ExportRequest::Format by_ending = FormatCalled(fs::path(options.output).extension());
  if (options.verb != Verb::kExport) {
    if (by_ending == 0 || options.verb != Verb::kBuild) return absl::OkStatus();
    return Refuse("--output saves a JSON document. For ", options.output,
                  ", use `toponym export`.");
  }
  inputs.format = options.format.empty() ? by_ending : FormatCalled(options.format);
  if (inputs.format != 0) return absl::OkStatus();
  if (!options.format.empty()) {
    return Refuse("--format: expected step, stl or glb, got ", json::Excerpt(options.format));
  }
  return Refuse("the ending of ", options.output, " is not .step, .stl or .glb. Give --format.");
}

absl::Status ReadParts(const Options& options, Inputs& inputs) {
  if (TakesNoPart(options.verb)) return absl::OkStatus();
  const auto read = [&](const std::string& path) -> absl::StatusOr<client::Part> {
    ASSIGN_OR_RETURN(std::string content, client::ReadFile(path));
    if (options.verb != Verb::kImport && !IsFreeCad(path, content)) {
      return client::ParsePart(path, content);
    }
    inputs.free_cad_files[path] = std::move(content);
    return client::Part{};
  };
  ASSIGN_OR_RETURN(inputs.part, read(options.part));
  if (!options.previous.empty()) {
    ASSIGN_OR_RETURN(inputs.previous, read(options.previous));
  }
  if (!options.candidate.empty()) {
    ASSIGN_OR_RETURN(inputs.candidate, read(options.candidate));
  }
  if (inputs.free_cad_files.empty() && (options.partial || !options.body.empty())) {
    return Refuse("--body and --partial are for FreeCAD files");
  }
  if (options.partial && options.verb == Verb::kBuild && !options.output.empty()) {
    return Refuse("--partial needs its base saved too: use `toponym import --partial -o FILE`");
  }
  return absl::OkStatus();
}

// Only a document may take the place of the file that it came from.
absl::Status CheckOutputSparesSources(const Options& options, Inputs& inputs) {
  std::vector<fs::path> sources;
  if (options.verb != Verb::kBuild) sources = {options.part, options.previous, options.names_file};
  for (const auto& [path, content] : inputs.free_cad_files) sources.emplace_back(path);
  for (const auto& [file, content] : inputs.part.files)
    sources.push_back(inputs.part.folder / file);
  const TagOptions& tags = options.tags;
  sources.emplace_back(tags.file);
  std::vector<fs::path> outputs = {options.output, tags.csv, tags.html};
  if (options.verb == Verb::kSolver) outputs.push_back(fs::path(tags.folder) / "part.step");
  for (const fs::path& source : sources) {
    for (const fs::path& output : outputs) {
      if (std::error_code ignored; !fs::equivalent(source, output, ignored)) continue;
      return Refuse("the part is made from ", output.string(), ". Write to another file.");
    }
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Inputs> ReadInputs(const Options& options) {
  Inputs inputs;
  for (const auto step :
       {CheckCombination, CheckAfter, ReadSettings, ReadKind, ReadPicks, ReadNames, ReadSets,
        ReadMatches, ReadTranslation, ReadFamilies, ReadRanges, ReadFormat, ReadParts,
        ReadTagInputs, CheckOutputSparesSources}) {
    if (absl::Status status = step(options, inputs); !status.ok()) return status;
  }
  return inputs;
}

}  // namespace toponym::cli
