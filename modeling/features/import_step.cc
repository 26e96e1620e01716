#include <algorithm>
#include <cmath>
#include <set>

#include "modeling/errors.h"
#include "modeling/features/attachment.h"
#include "modeling/features/feature.h"
#include "modeling/identities.h"
#include "naming/status_macros.h"
#include "proto/json/suggest.h"
#include "proto/json/text.h"

namespace toponym::modeling {
namespace {

absl::Status CheckIdentities(const Identities& identities, const std::string& path) {
  std::set<std::pair<bool, std::string>> seen;
  for (const v1::ImportStep::Identity& identity : identities) {
    const std::string place = absl::StrCat(path, "[", seen.size(), "]");
    const bool is_solid = identity.geometry() == kSolidGeometry;
    if (!is_solid) RETURN_IF_ERROR(CheckId(identity.id(), place + ".id"));
    if (!seen.emplace(is_solid, identity.id()).second) {
      return Refusal(place + ".id", "duplicate id ", json::Excerpt(identity.id()));
    }
    const auto is_finite = [](double x) { return std::isfinite(x); };
    if (identity.centroid_size() != 3 || !std::ranges::all_of(identity.centroid(), is_finite) ||
        !is_finite(identity.measure())) {
      return Refusal(place, "expected a finite measure, and a centroid of 3 coordinates");
    }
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
  return CheckIdentities(feature.import_step().identities(), path + ".identities");
}

// The standard's own encodings pass as they are, but an editor may have saved the file as UTF-16.
std::string AsBytes(const std::string& content) {
  if (content.substr(0, 4).find('\0') == std::string::npos) return content;
  return json::DecodeText(content).value_or(content);
}

absl::Status Build(const v1::Feature& feature, v1::Feature& saved, Workbench& bench) {
  const v1::ImportStep& step = feature.import_step();
  Identities identities = step.identities();
  absl::StatusOr<kernel::Import> import = kernel::ImportStep(
      AsBytes(bench.files().at(step.file())),
      [&](std::span<const kernel::Stranger> strangers) { return Identify(strangers, identities); },
      AuthorOf(step.operation(), bench));
  if (!import.ok()) return Failure(naming::Quote(step.file()), ": ", import.status().message());
  for (const std::string& warning : import->warnings) {
    bench.Warn(absl::StrCat(naming::Quote(step.file()), ": ", warning));
  }
  *saved.mutable_import_step()->mutable_identities() = std::move(identities);
  return Attach(import->part, step.operation(), bench);
}

}  // namespace

const FeatureKind kImportStep = {v1::Feature::kImportStep, "importStep", Check, Build};

}  // namespace toponym::modeling
