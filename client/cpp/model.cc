#include "client/cpp/model.h"

#include <cmath>
#include <utility>

#include <absl/strings/numbers.h>

namespace toponym::client {
namespace {

constexpr int kLargestPage = 10'000;

google::protobuf::Value ToScalar(const std::string& text) {
  google::protobuf::Value scalar;
  if (double number = 0; absl::SimpleAtod(text, &number) && std::isfinite(number)) {
    scalar.set_number_value(number);
  } else {
    scalar.set_string_value(text);
  }
  return scalar;
}

template <typename Message>
Message About(const v1::Revision& revision, Message message = {}) {
  message.set_model_id(revision.model_id());
  message.set_revision(revision.number());
  return message;
}

}  // namespace

Model::Model(Client client, v1::Revision revision)
    : client_(std::move(client)), revision_(std::move(revision)) {}

absl::StatusOr<Model> Model::Open(const Client& client, const std::string& model_id, int revision) {
  v1::GetRevisionRequest request;
  request.set_model_id(model_id);
  request.set_revision(revision);
  const auto response = client.GetRevision(request);
  if (!response.ok()) return response.status();
  return Model(client, response->revision());
}

absl::StatusOr<Model> Model::Regenerate(const Parameters& parameters) const {
  v1::RegenerateRequest request;
  request.set_model_id(revision_.model_id());
  for (const auto& [name, text] : parameters)
    (*request.mutable_parameters())[name] = ToScalar(text);
  const auto response = client_.Regenerate(request);
  if (!response.ok()) return response.status();
  return Model(client_, response->revision());
}

absl::StatusOr<v1::ListEntitiesResponse> Model::ListEntities(v1::Entity::Kind kind) const {
  auto request = About<v1::ListEntitiesRequest>(revision_);
  request.set_kind(kind);
  request.set_page_size(kLargestPage);
  v1::ListEntitiesResponse all;
  do {
    const auto page = client_.ListEntities(request);
    if (!page.ok()) return page.status();
    all.MergeFrom(*page);
    request.set_page_token(page->next_page_token());
  } while (!request.page_token().empty());
  all.clear_next_page_token();
  return all;
}

absl::StatusOr<v1::EntityToNameResponse> Model::Name(
    const std::vector<v1::EntitySelector>& entities) const {
  auto request = About<v1::EntityToNameRequest>(revision_);
  request.mutable_entities()->Add(entities.begin(), entities.end());
  return client_.EntityToName(request);
}

absl::StatusOr<v1::NameToEntityResponse> Model::Resolve(
    const std::vector<std::string>& names) const {
  auto request = About<v1::NameToEntityRequest>(revision_);
  request.mutable_names()->Add(names.begin(), names.end());
  return client_.NameToEntity(request);
}

absl::StatusOr<v1::ClassifyResponse> Model::Classify(v1::Family family,
                                                     const Model& candidate) const {
  v1::ClassifyRequest request;
  *request.mutable_family() = About(revision_, std::move(family));
  *request.mutable_candidate() = About<v1::Candidate>(candidate.revision_);
  return client_.Classify(request);
}

absl::StatusOr<std::string> Model::Export(v1::ExportRequest::Format format,
                                          double tolerance) const {
  auto request = About<v1::ExportRequest>(revision_);
  request.set_format(format);
  request.set_tolerance(tolerance);
  auto response = client_.Export(request);
  if (!response.ok()) return response.status();
  return std::move(*response->mutable_content());
}

}  // namespace toponym::client
