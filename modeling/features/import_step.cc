#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "modeling/errors.h"
#include "modeling/features/attachment.h"
#include "modeling/features/feature.h"
#include "modeling/imports/arrival.h"
#include "modeling/imports/descriptions.h"
#include "naming/status_macros.h"
#include "proto/json/suggest.h"
#include "proto/json/text.h"

namespace toponym::modeling {
namespace {

absl::Status CheckNumbers(const Identity& identity, const std::string& path) {
  const auto is_sane = [](double x) { return std::abs(x) < 1e30; };
  if (identity.centroid_size() != 3 || !is_sane(identity.measure())) {
    return Refusal(path, "expected a finite measure, and a centroid of 3 coordinates");
  }
  for (const auto* numbers :
       {&identity.centroid(), &identity.normal(), &identity.spread(), &identity.axis(),
        &identity.origin(), &identity.x_direction(), &identity.sizes()}) {
    if (!std::ranges::all_of(*numbers, is_sane)) return Refusal(path, "its numbers must be finite");
  }
  return absl::OkStatus();
}

absl::Status CheckIds(const Identity& identity, const std::string& path) {
  if (identity.geometry() == kSolidGeometry) return absl::OkStatus();
  RETURN_IF_ERROR(CheckId(identity.id(), path + ".id"));
  for (const auto& [field, ids] :
       {std::pair(".pieceOf", &identity.piece_of()), std::pair(".absorbed", &identity.absorbed()),
        std::pair(".perhaps", &identity.perhaps())}) {
    for (const std::string& id : *ids) RETURN_IF_ERROR(CheckId(id, path + field));
  }
  return absl::OkStatus();
}

absl::Status CheckIdentities(const v1::ImportStep& step, const std::string& path) {
  std::set<std::pair<bool, std::string>> seen;
  for (const Identity& identity : step.identities()) {
    const std::string place = absl::StrCat(path, "[", seen.size(), "]");
    RETURN_IF_ERROR(CheckIds(identity, place));
    if (!seen.emplace(identity.geometry() == kSolidGeometry, identity.id()).second) {
      return Refusal(place + ".id", "duplicate id ", json::Excerpt(identity.id()));
    }
    RETURN_IF_ERROR(CheckNumbers(identity, place));
  }
  return absl::OkStatus();
}

absl::Status Check(const v1::Feature& feature, const Scope& scope, const std::string& path) {
  const std::string& file = feature.import_step().file();
  RETURN_IF_ERROR(Require(!file.empty(), path + ".file"));
  if (!scope.files.contains(file) && !feature.suppressed()) {
    std::vector<std::string> sent;
    for (const auto& [name, content] : scope.files) sent.push_back(name);
    std::ranges::sort(sent);
    return Refusal(path + ".file", "files holds no ", json::Excerpt(file), ".",
                   sent.empty() ? "" : " " + json::Suggest(file, sent));
  }
  return CheckIdentities(feature.import_step(), path + ".identities");
}

// The standard's own encodings pass as they are, but an editor may have saved the file as UTF-16.
std::string AsBytes(const std::string& content) {
  if (content.substr(0, 4).find('\0') == std::string::npos) return content;
  return json::DecodeText(content).value_or(content);
}

absl::Status Build(const v1::Feature& feature, v1::Feature& saved, Workbench& bench) {
  const v1::ImportStep& step = feature.import_step();
  const absl::StatusOr<kernel::Part> part =
      ImportFile(AsBytes(bench.files().at(step.file())), AuthorOf(step.operation(), bench),
                 *saved.mutable_import_step(), bench);
  if (!part.ok()) return Failure(naming::Quote(step.file()), ": ", part.status().message());
  return Attach(*part, step.operation(), bench);
}

}  // namespace

const FeatureKind kImportStep = {v1::Feature::kImportStep, "importStep", Check, Build};

}  // namespace toponym::modeling
