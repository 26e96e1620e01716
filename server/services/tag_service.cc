#include "server/services/tag_service.h"

#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <absl/strings/str_cat.h>

#include "modeling/tags/checks.h"
#include "modeling/tags/filter.h"
#include "modeling/tags/placement.h"
#include "proto/json/codec.h"
#include "server/base/crypto.h"
#include "server/base/status.h"
#include "server/services/paging.h"
#include "server/services/tag_targets.h"
#include "server/store/write_once.h"

namespace toponym::server {
namespace {

using modeling::Tags;

constexpr int kLargestBatch = 10'000;

std::string PathOf(size_t index) { return absl::StrCat("tags[", index, "]"); }

absl::Status CheckBatchSize(const char* field, int size) {
  if (size > 0 && size <= kLargestBatch) return absl::OkStatus();
  return InvalidField(field, absl::StrCat("give 1 to ", kLargestBatch, " tags, not ", size));
}

// Finds tags by either of their keys. An error cites the request's field `path`.
class Register {
 public:
  explicit Register(Tags& tags) {
    for (v1::Tag& tag : tags) {
      by_id_[tag.id()] = &tag;
      if (!tag.external_id().empty()) by_external_id_[tag.external_id()] = &tag;
    }
  }

  absl::StatusOr<v1::Tag*> ById(const std::string& id, const std::string& path = "") const {
    if (by_id_.contains(id)) return by_id_.at(id);
    return absl::NotFoundError(path + ": there is no tag " + Quoted(id));
  }

  absl::StatusOr<v1::Tag*> ByExternalId(const std::string& id, const std::string& path) const {
    if (by_external_id_.contains(id)) return by_external_id_.at(id);
    return absl::NotFoundError(path + ": no tag has the external id " + Quoted(id));
  }

 private:
  std::map<std::string, v1::Tag*> by_id_, by_external_id_;
};

// The names that each tag of the batch has already.
std::vector<std::set<std::string>> OwnNames(const Tags& batch, const Register& stored) {
  std::vector<std::set<std::string>> names(batch.size());
  for (size_t i = 0; i < batch.size(); ++i) {
    const absl::StatusOr<v1::Tag*> old = stored.ById(batch[i].id());
    if (!old.ok()) continue;
    for (const v1::Tag::Target& target : (*old)->targets()) names[i].insert(target.name());
    for (const v1::Tag::Target& origin : (*old)->origins()) names[i].insert(origin.name());
  }
  return names;
}

absl::Status CheckDatumsExist(const Tags& batch, const Tags& stored) {
  std::map<std::string, std::string> stored_labels;
  for (const v1::Tag& tag : stored) stored_labels[tag.id()] = modeling::DatumLabelOf(tag);
  std::set<std::string> labels;
  for (const v1::Tag& tag : batch) {
    stored_labels.erase(tag.id());
    labels.insert(modeling::DatumLabelOf(tag));
  }
  for (const auto& [id, label] : stored_labels) labels.insert(label);
  for (size_t i = 0; i < batch.size(); ++i) {
    for (const std::string& label : modeling::CitedDatums(batch[i])) {
      if (labels.contains(label)) continue;
      return InvalidField(PathOf(i) + ".geometricTolerance.datums",
                          "there is no datum " + Quoted(label) + " in the model or in this batch");
    }
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status TagService::CreateTags(const v1::CreateTagsRequest& request,
                                    v1::CreateTagsResponse& response) {
  ASSIGN_OR_RETURN(const RevisionKey key, revisions_.Find(request.model_id(), request.revision()));
  RETURN_IF_ERROR(CheckBatchSize("tags", request.tags_size()));
  ASSIGN_OR_RETURN(Tags stored, store_.AllTags(key.model_id));
  Tags batch(request.tags().begin(), request.tags().end());
  // So that what is listed of one model can be given to another.
  for (v1::Tag& tag : batch) tag.clear_id();
  return Write(key, std::move(batch), std::move(stored), response);
}

absl::Status TagService::UpdateTags(const v1::UpdateTagsRequest& request,
                                    v1::UpdateTagsResponse& response) {
  ASSIGN_OR_RETURN(const RevisionKey key, revisions_.Find(request.model_id(), request.revision()));
  RETURN_IF_ERROR(CheckBatchSize("tags", request.tags_size()));
  ASSIGN_OR_RETURN(Tags stored, store_.AllTags(key.model_id));
  const Register known(stored);
  Tags batch(request.tags().begin(), request.tags().end());
  std::set<std::string> ids;
  for (size_t i = 0; i < batch.size(); ++i) {
    v1::Tag& tag = batch[i];
    if (tag.id().empty() && tag.external_id().empty()) {
      return InvalidField(PathOf(i), "give its `id` or its `externalId`");
    }
    const absl::StatusOr<v1::Tag*> old =
        tag.id().empty() ? known.ByExternalId(tag.external_id(), PathOf(i) + ".externalId")
                         : known.ById(tag.id(), PathOf(i) + ".id");
    if (!old.ok() && tag.id().empty() && request.create_missing()) continue;
    RETURN_IF_ERROR(old.status());
    tag.set_id((*old)->id());
    if (tag.version() == 0) tag.set_version((*old)->version());
    if (!ids.insert(tag.id()).second) return InvalidField(PathOf(i), tag.id() + " is given twice");
  }
  return Write(key, std::move(batch), std::move(stored), response);
}

absl::Status TagService::DeleteTags(const v1::DeleteTagsRequest& request,
                                    v1::DeleteTagsResponse& response) {
  ASSIGN_OR_RETURN(Tags stored, store_.AllTags(request.model_id()));
  RETURN_IF_ERROR(CheckBatchSize("ids", request.ids_size() + request.external_ids_size()));
  const Register known(stored);
  std::set<std::string> doomed;
  for (int i = 0; i < request.ids_size(); ++i) {
    ASSIGN_OR_RETURN(const v1::Tag* tag, known.ById(request.ids(i), absl::StrCat("ids[", i, "]")));
    doomed.insert(tag->id());
  }
  for (int i = 0; i < request.external_ids_size(); ++i) {
    ASSIGN_OR_RETURN(const v1::Tag* tag, known.ByExternalId(request.external_ids(i),
                                                            absl::StrCat("externalIds[", i, "]")));
    doomed.insert(tag->id());
  }
  std::erase_if(stored, [&](const v1::Tag& tag) { return !doomed.contains(tag.id()); });
  return Commit(store_.database(), response,
                [&] { return store_.DeleteTags(request.model_id(), stored); });
}

absl::Status TagService::ListTags(const v1::ListTagsRequest& request,
                                  v1::ListTagsResponse& response) {
  const std::string list =
      "tags/" + request.model_id() + "/" + Digest(json::Print(request.filter()));
  ASSIGN_OR_RETURN(Cursor cursor, Cursor::Read(list, request.page_size(), request.page_token()));
  RETURN_IF_ERROR(cursor.StayOn(request.revision()));
  ASSIGN_OR_RETURN(const RevisionKey key, revisions_.Find(request.model_id(), cursor.revision));
  ASSIGN_OR_RETURN(const modeling::Catalog part, revisions_.CatalogOf(key));
  ASSIGN_OR_RETURN(const auto filter, modeling::TagFilter::Create(request.filter(), part));
  ASSIGN_OR_RETURN(Tags tags, store_.AllTags(key.model_id));
  modeling::PlaceTags(part, tags);
  cursor.revision = key.number;
  response.set_revision(key.number);
  for (v1::Tag& tag : tags) {
    if (PositionOf(tag) <= cursor.range.after || !filter.Passes(tag)) continue;
    if (response.tags_size() == cursor.range.size) {
      response.set_next_page_token(cursor.TokenAfter(PositionOf(tag) - 1));
      break;
    }
    *response.add_tags() = std::move(tag);
  }
  return absl::OkStatus();
}

template <typename Response>
absl::Status TagService::Write(const RevisionKey& key, Tags batch, Tags stored,
                               Response& response) {
  for (size_t i = 0; i < batch.size(); ++i)
    RETURN_IF_ERROR(modeling::CheckTag(batch[i], PathOf(i)));
  RETURN_IF_ERROR(CheckDatumsExist(batch, stored));
  RETURN_IF_ERROR(BindTargets(batch, OwnNames(batch, Register(stored)), revisions_, key));
  ASSIGN_OR_RETURN(const modeling::Catalog part, revisions_.CatalogOf(key));
  modeling::PlaceTags(part, batch);
  for (size_t i = 0; i < batch.size(); ++i) {
    const std::string misfit = modeling::Misfit(batch[i]);
    if (!misfit.empty()) return InvalidField(PathOf(i), misfit);
  }
  return Commit(store_.database(), response, [&]() -> absl::Status {
    ASSIGN_OR_RETURN(Tags tags, store_.WriteTags(key, batch));
    // They are placed again among the others, with which they may conflict.
    const Register replaced(tags);
    std::erase_if(stored, [&](const v1::Tag& tag) { return replaced.ById(tag.id()).ok(); });
    tags.insert(tags.end(), stored.begin(), stored.end());
    modeling::PlaceTags(part, tags);
    response.clear_tags();
    for (size_t i = 0; i < batch.size(); ++i) *response.add_tags() = std::move(tags[i]);
    return absl::OkStatus();
  });
}

}  // namespace toponym::server
