#include "server/services/revisions.h"

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include <absl/strings/str_cat.h>

#include "proto/json/suggest.h"
#include "server/base/log.h"
#include "server/base/status.h"

namespace toponym::server {
namespace {

constexpr size_t kCachedEntities = 250'000;
// So that the number of cached parts is bounded too, however small they are.
constexpr int kLeastCatalogWeight = 100;

std::string Describe(const RevisionKey& key) {
  return absl::StrCat("revision ", key.number, " of model ", key.model_id);
}

absl::Status NoSuchParameter(const std::string& name, const Parameters& known) {
  const std::string path = absl::StrCat("parameters[", Quoted(name), "]");
  if (known.empty()) return InvalidField(path, "the document has no parameters");
  std::vector<std::string> names;
  for (const auto& parameter : known) names.push_back(parameter.first);
  std::ranges::sort(names);
  return InvalidField(path, "the document has no such parameter. " + json::Suggest(name, names));
}

absl::Status SetParameters(const Parameters& changes, Parameters& parameters) {
  for (const auto& [name, value] : changes) {
    if (!parameters.contains(name)) return NoSuchParameter(name, parameters);
    parameters[name] = value;
  }
  return absl::OkStatus();
}

}  // namespace

Revisions::Revisions(Store& store, WorkerPool& workers)
    : store_(store), workers_(workers), catalogs_(kCachedEntities) {}

absl::StatusOr<RevisionKey> Revisions::Find(const std::string& model_id, int number) {
  if (number < 0) return InvalidField("revision", "revisions are numbered from 1");
  return store_.FindRevision(model_id, number);
}

absl::StatusOr<BuiltRevision> Revisions::BuildFirst(const std::string& model_id,
                                                    const v1::Document& document,
                                                    const Files& files) {
  internal::Job job;
  job.mutable_build();
  *job.mutable_recipe()->mutable_document() = document;
  *job.mutable_recipe()->mutable_files() = files;
  return Build(model_id, std::move(job));
}

absl::StatusOr<BuiltRevision> Revisions::BuildEdit(const RevisionKey& base, const Edit& edit) {
  ASSIGN_OR_RETURN(v1::Revision previous, store_.GetRevision(base));
  internal::Job job;
  internal::Recipe& recipe = *job.mutable_recipe();
  v1::Document& document = *recipe.mutable_document();
  document = edit.document ? *edit.document : previous.document();
  if (edit.parameters) {
    RETURN_IF_ERROR(SetParameters(*edit.parameters, *document.mutable_parameters()));
  }
  if (edit.files) *recipe.mutable_files() = *edit.files;
  RETURN_IF_ERROR(AddStoredFiles(base, recipe));
  job.mutable_build()->mutable_previous()->Swap(previous.mutable_document());
  return Build(base.model_id, std::move(job));
}

absl::StatusOr<modeling::Catalog> Revisions::CatalogOf(const RevisionKey& key) {
  if (auto cached = catalogs_.Find(key)) return *std::move(cached);
  // Many lookups may come at once for a new revision. One loads it, and the others wait for that.
  const KeyedMutex::Lock lock(loading_, Describe(key));
  if (auto cached = catalogs_.Find(key)) return *std::move(cached);
  ASSIGN_OR_RETURN(modeling::Catalog catalog, LoadCatalog(key));
  catalogs_.Add(key, catalog, std::max(catalog.size(), kLeastCatalogWeight));
  return catalog;
}

absl::StatusOr<internal::JobResult> Revisions::RunOn(const RevisionKey& key, internal::Job job) {
  ASSIGN_OR_RETURN(v1::Revision revision, store_.GetRevision(key));
  internal::Recipe& recipe = *job.mutable_recipe();
  recipe.mutable_document()->Swap(revision.mutable_document());
  ASSIGN_OR_RETURN(*recipe.mutable_forced_failures(), store_.GetForcedFailures(key));
  RETURN_IF_ERROR(AddStoredFiles(key, recipe));
  return workers_.Run(key.model_id, job);
}

absl::StatusOr<BuiltRevision> Revisions::Build(const std::string& model_id, internal::Job job) {
  ASSIGN_OR_RETURN(internal::JobResult result, workers_.Build(model_id, job));
  BuiltRevision built{.revision = std::move(*result.mutable_revision()),
                      .forced_failures = job.recipe().forced_failures(),
                      .snapshot = std::move(*result.mutable_snapshot())};
  built.revision.set_model_id(model_id);
  *built.revision.mutable_create_time() = Now();
  return built;
}

absl::Status Revisions::AddStoredFiles(const RevisionKey& key, internal::Recipe& recipe) {
  std::set<std::string> wanted;
  for (const v1::Feature& feature : recipe.document().features()) {
    const std::string& name = feature.import_step().file();
    if (feature.has_import_step() && !recipe.files().contains(name)) wanted.insert(name);
  }
  if (wanted.empty()) return absl::OkStatus();
  ASSIGN_OR_RETURN(Files files, store_.GetFiles(key, {wanted.begin(), wanted.end()}));
  for (auto& [name, content] : files) (*recipe.mutable_files())[name] = std::move(content);
  return absl::OkStatus();
}

absl::StatusOr<modeling::Catalog> Revisions::LoadCatalog(const RevisionKey& key) {
  ASSIGN_OR_RETURN(const std::string snapshot, store_.GetSnapshot(key));
  if (!snapshot.empty()) {
    if (auto catalog = modeling::Catalog::Decode(snapshot); catalog.ok()) return catalog;
  }
  LogInfo("building " + Describe(key) + " again: its snapshot is missing, damaged or out of date");
  internal::Job job;
  job.mutable_build();
  ASSIGN_OR_RETURN(const internal::JobResult result, RunOn(key, std::move(job)));
  // A full disk should not stop a lookup that has its answer.
  if (const absl::Status saved = store_.ReplaceSnapshot(key, result.snapshot()); !saved.ok()) {
    LogWarning(absl::StrCat("cannot keep the snapshot of ", Describe(key), ": ", saved.message()));
  }
  return modeling::Catalog::Decode(result.snapshot());
}

}  // namespace toponym::server
