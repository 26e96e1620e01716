#include "client/cpp/part.h"

#include <string_view>
#include <utility>

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>

#include "client/cpp/files.h"
#include "proto/json/codec.h"
#include "proto/json/text.h"

namespace toponym::client {
namespace {

namespace fs = std::filesystem;

// The ASCII among the first bytes, which reads the same in every encoding, in lower case.
std::string Opening(std::string_view content) {
  std::string opening(content.substr(0, 4096));
  std::erase_if(opening, [](char byte) { return !absl::ascii_isgraph(byte); });
  return absl::AsciiStrToLower(opening);
}

bool IsStep(const fs::path& path, std::string_view content) {
  const std::string extension = absl::AsciiStrToLower(path.extension().string());
  return extension == ".step" || extension == ".stp" || extension == ".p21" ||
         Opening(content).starts_with("iso-10303-21");
}

absl::Status CheckIsReadable(std::string_view content) {
  if (content.starts_with("PK\x03\x04") || content.starts_with("\x1F\x8B")) {
    return absl::InvalidArgumentError(
        "this is a compressed archive, not a JSON document or a STEP file");
  }
  if (content.size() < 4096 && Opening(content).empty()) {
    return absl::InvalidArgumentError("the file is empty");
  }
  return absl::OkStatus();
}

Part StepPart(const fs::path& path, std::string content) {
  // A document holds only UTF-8, and a file's name may be anything.
  const std::string file = json::DecodeText(path.filename().string()).value_or("part.step");
  Part part{.files = {{file, std::move(content)}}, .folder = path.parent_path()};
  v1::Feature& feature = *part.document.add_features();
  feature.set_id("part");
  feature.mutable_import_step()->set_file(file);
  return part;
}

absl::Status ReadImports(Part& part) {
  for (int i = 0; i < part.document.features_size(); ++i) {
    const std::string& file = part.document.features(i).import_step().file();
    if (file.empty() || part.files.contains(file)) continue;
    absl::StatusOr<std::string> content = ReadFile(part.folder / file);
    if (!content.ok()) {
      return ErrorIn(absl::StrCat("features[", i, "].importStep.file"), content.status());
    }
    part.files[file] = *std::move(content);
  }
  return absl::OkStatus();
}

absl::StatusOr<Part> Parse(const fs::path& path, const std::string& content) {
  absl::Status status = CheckIsReadable(content);
  if (!status.ok()) return status;
  if (IsStep(path, content)) return StepPart(path, content);
  Part part{.folder = path.parent_path()};
  status = json::Parse(content, part.document);
  if (!status.ok() && Opening(content).find_first_of("{/") != 0) {
    return ErrorIn("neither a JSON document nor a STEP file", status);
  }
  if (status.ok()) status = ReadImports(part);
  if (!status.ok()) return status;
  return part;
}

fs::path RealFolder(const fs::path& folder) {
  std::error_code error;
  const fs::path real = fs::weakly_canonical(folder.empty() ? "." : folder, error);
  return error ? folder : real;
}

}  // namespace

absl::StatusOr<Part> ReadPart(const fs::path& path) {
  const absl::StatusOr<std::string> content = ReadFile(path);
  if (!content.ok()) return content.status();
  return ParsePart(path, *content);
}

absl::StatusOr<Part> ParsePart(const fs::path& path, const std::string& content) {
  absl::StatusOr<Part> part = Parse(path, content);
  if (!part.ok()) return ErrorIn(path, part.status());
  return part;
}

absl::Status WriteDocument(v1::Document document, const fs::path& folder, const fs::path& path) {
  const fs::path way = RealFolder(folder).lexically_proximate(RealFolder(path.parent_path()));
  for (v1::Feature& feature : *document.mutable_features()) {
    if (!feature.has_import_step() || way == ".") continue;
    v1::ImportStep& step = *feature.mutable_import_step();
    step.set_file((way / step.file()).lexically_normal().string());
  }
  return WriteFile(path, json::Print(document, /*pretty=*/true) + "\n");
}

}  // namespace toponym::client
