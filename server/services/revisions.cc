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

absl::Status SetParameters(const Parameters& changes, v1::Document& document) {
  for (const auto& [name, value] : changes) {
    RETURN_IF_ERROR(CheckParameter(name, document, absl::StrCat("parameters[", Quoted(name), "]")));
    (*document.mutable_parameters())[name] = value;
  }
  return absl::OkStatus();
}

// Of a document that is undone, only the ids that it used carry over, so that names on them are
// DELETED. Were its features there too, they could be matched to the old ones and rename them.
v1::Document IdsUsedBy(const v1::Document& undone) {
  v1::Document ids;
  *ids.mutable_retired_features() = undone.retired_features();
  for (const v1::Feature& feature : undone.features()) ids.add_retired_features(feature.id());
  for (const v1::Match& match : undone.matches()) {
    if (match.curve().empty()) ids.add_retired_features(match.known_as());
  }
  if (undone.has_arrangement()) *ids.mutable_arrangement() = undone.arrangement();
  return ids;
}

}  // namespace

absl::Status CheckParameter(const std::string& name, const v1::Document& document,
                            const std::string& path) {
  if (document.parameters().contains(name)) return absl::OkStatus();
  if (document.parameters().empty()) return InvalidField(path, "the document has no parameters");
  std::vector<std::string> names;
  for (const auto& parameter : document.parameters()) names.push_back(parameter.first);
  std::ranges::sort(names);
  return InvalidField(path, "the document has no such parameter. " + json::Suggest(name, names));
}

absl::StatusOr<int> FindFeature(const std::string& id, const v1::Document& document,
                                const std::string& path) {
  const auto& features = document.features();
  const auto found = std::ranges::find(features, id, &v1::Feature::id);
  if (found != features.end()) return static_cast<int>(found - features.begin());
  if (features.empty()) return InvalidField(path, "the document has no features");
  std::vector<std::string> ids;
  for (const v1::Feature& feature : features) ids.push_back(feature.id());
  return InvalidField(
      path, absl::StrCat("there is no feature ", Quoted(id), ". ", json::Suggest(id, ids)));
}

Revisions::Revisions(Store& store, WorkerPool& workers)
    : store_(store), workers_(workers), catalogs_(kCachedEntities) {}

absl::StatusOr<RevisionKey> Revisions::Find(const std::string& model_id, int number) {
  if (number < 0) return InvalidField("revision", "revisions are numbered from 1");
  return store_.FindRevision(model_id, number);
}

absl::StatusOr<RevisionKey> Revisions::FindOther(const std::string& role,
                                                 const std::string& model_id, int number) {
  absl::StatusOr<RevisionKey> key = Find(model_id, number);
  if (key.ok()) return key;
  return Recited("modelId", role + "ModelId", Recited("revision", role + "Revision", key.status()));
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
  if (edit.parameters) RETURN_IF_ERROR(SetParameters(*edit.parameters, document));
  if (edit.files) *recipe.mutable_files() = *edit.files;
  RETURN_IF_ERROR(AddStoredFiles(base, recipe));
  job.mutable_build()->mutable_previous()->Swap(previous.mutable_document());
  return Build(base.model_id, std::move(job));
}

absl::StatusOr<BuiltRevision> Revisions::BuildAgain(internal::Recipe recipe,
                                                    const RevisionKey& newest) {
  ASSIGN_OR_RETURN(const v1::Revision undone, store_.GetRevision(newest));
  internal::Job job;
  *job.mutable_build()->mutable_previous() = IdsUsedBy(undone.document());
  *job.mutable_recipe() = std::move(recipe);
  ASSIGN_OR_RETURN(BuiltRevision built, Build(newest.model_id, std::move(job)));
  built.tags.clear();  // Its files have given them before.
  return built;
}

absl::StatusOr<internal::JobResult> Revisions::BuildInBackground(internal::Recipe recipe) {
  internal::Job job;
  job.mutable_build();
  *job.mutable_recipe() = std::move(recipe);
  return workers_.BuildInBackground(job);
}

absl::StatusOr<modeling::Catalog> Revisions::CatalogOf(const RevisionKey& key,
                                                       const std::string& after_feature) {
  if (!key.stamp) {
    ASSIGN_OR_RETURN(const RevisionKey stamped, store_.FindRevision(key.model_id, key.number));
    return CatalogOf(stamped, after_feature);
  }
  const std::pair shape(key, after_feature);
  if (auto cached = catalogs_.Find(shape)) return *std::move(cached);
  // Many lookups may come at once for a new revision. One loads it, and the others wait for that.
  const KeyedMutex::Lock lock(loading_, Describe(key) + "/" + after_feature);
  if (auto cached = catalogs_.Find(shape)) return *std::move(cached);
  ASSIGN_OR_RETURN(modeling::Catalog catalog,
                   after_feature.empty() ? LoadCatalog(key) : BuildCatalog(key, after_feature));
  catalogs_.Add(shape, catalog, std::max(catalog.size(), kLeastCatalogWeight));
  return catalog;
}

absl::StatusOr<internal::Recipe> Revisions::RecipeOf(const RevisionKey& key) {
  ASSIGN_OR_RETURN(v1::Revision revision, store_.GetRevision(key));
  internal::Recipe recipe;
  recipe.mutable_document()->Swap(revision.mutable_document());
  ASSIGN_OR_RETURN(*recipe.mutable_forced_failures(), store_.GetForcedFailures(key));
  RETURN_IF_ERROR(AddStoredFiles(key, recipe));
  return recipe;
}

absl::StatusOr<internal::JobResult> Revisions::RunOn(const RevisionKey& key, internal::Job job,
                                                     const std::string& after_feature) {
  internal::Recipe& recipe = *job.mutable_recipe();
  ASSIGN_OR_RETURN(recipe, RecipeOf(key));
  if (!after_feature.empty()) {
    RETURN_IF_ERROR(FindFeature(after_feature, recipe.document(), "afterFeature").status());
  }
  recipe.set_last_feature(after_feature);
  return workers_.Run(key.model_id, job);
}

absl::StatusOr<internal::JobResult> Revisions::RunOnEdit(const RevisionKey& base,
                                                         const Files& files,
                                                         const BuiltRevision& built,
                                                         internal::Job job) {
  internal::Recipe& recipe = *job.mutable_recipe();
  *recipe.mutable_document() = built.revision.document();
  *recipe.mutable_forced_failures() = built.forced_failures;
  *recipe.mutable_files() = files;
  RETURN_IF_ERROR(AddStoredFiles(base, recipe));
  return workers_.Run(base.model_id, job);
}

absl::StatusOr<BuiltRevision> Revisions::Build(const std::string& model_id, internal::Job job) {
  ASSIGN_OR_RETURN(internal::JobResult result, workers_.Build(model_id, job));
  BuiltRevision built{.revision = std::move(*result.mutable_revision()),
                      .forced_failures = job.recipe().forced_failures(),
                      .snapshot = std::move(*result.mutable_snapshot()),
                      .tags = {result.tags().begin(), result.tags().end()}};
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

absl::StatusOr<modeling::Catalog> Revisions::BuildCatalog(const RevisionKey& key,
                                                          const std::string& after_feature) {
  internal::Job job;
  job.mutable_build();
  ASSIGN_OR_RETURN(const internal::JobResult result, RunOn(key, std::move(job), after_feature));
  return modeling::Catalog::Decode(result.snapshot());
}

}  // namespace toponym::server
