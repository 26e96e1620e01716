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

template <typename Request>
Request Model::AboutShape() const {
  auto request = About<Request>(revision_);
  request.set_after_feature(after_feature_);
  return request;
}

template <typename Response>
absl::StatusOr<Model> Model::Successor(const absl::StatusOr<Response>& response) const {
  if (!response.ok()) return response.status();
  return Model(client_, response->revision());
}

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
  return Successor(client_.Regenerate(request));
}

absl::StatusOr<Model> Model::Edit(const Part& part) const {
  v1::RegenerateRequest request;
  request.set_model_id(revision_.model_id());
  *request.mutable_document() = part.document;
  request.mutable_files()->insert(part.files.begin(), part.files.end());
  return Successor(client_.Regenerate(request));
}

absl::StatusOr<Model> Model::Rebind(const std::vector<v1::Match>& matches) const {
  v1::RebindRequest request;
  request.set_model_id(revision_.model_id());
  request.mutable_matches()->Add(matches.begin(), matches.end());
  return Successor(client_.Rebind(request));
}

Model Model::After(std::string feature_id) const {
  Model earlier = *this;
  earlier.after_feature_ = std::move(feature_id);
  return earlier;
}

absl::StatusOr<v1::ListEntitiesResponse> Model::ListEntities(v1::Entity::Kind kind) const {
  auto request = AboutShape<v1::ListEntitiesRequest>();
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
  auto request = AboutShape<v1::EntityToNameRequest>();
  request.mutable_entities()->Add(entities.begin(), entities.end());
  return client_.EntityToName(request);
}

absl::StatusOr<v1::NameToEntityResponse> Model::Resolve(
    const std::vector<std::string>& names, const std::vector<v1::Reference>& sets) const {
  auto request = AboutShape<v1::NameToEntityRequest>();
  request.mutable_names()->Add(names.begin(), names.end());
  request.mutable_references()->Add(sets.begin(), sets.end());
  return client_.NameToEntity(request);
}

absl::StatusOr<v1::ExplainResponse> Model::Explain(const std::string& name) const {
  auto request = AboutShape<v1::ExplainRequest>();
  request.set_name(name);
  return client_.Explain(request);
}

absl::StatusOr<v1::TranslateResponse> Model::Translate(v1::TranslateRequest request,
                                                       const Model& target) const {
  const v1::Revision& other = target.revision_;
  const bool is_source =
      other.model_id() == revision_.model_id() && other.number() == revision_.number();
  request.set_target_model_id(is_source ? "" : other.model_id());
  request.set_target_revision(is_source ? 0 : other.number());
  return client_.Translate(About(revision_, std::move(request)));
}

absl::StatusOr<v1::LineageResponse> Model::Lineage(const std::string& name) const {
  auto request = About<v1::LineageRequest>(revision_);
  request.set_name(name);
  return client_.Lineage(request);
}

absl::StatusOr<v1::DiffResponse> Model::Diff(const Model& from, bool include_kept) const {
  auto request = About<v1::DiffRequest>(revision_);
  request.set_from_model_id(from.revision_.model_id());
  request.set_from_revision(from.revision_.number());
  request.set_include_kept(include_kept);
  return client_.Diff(request);
}

absl::StatusOr<v1::ClassifyResponse> Model::Classify(v1::Family family,
                                                     const Model& candidate) const {
  v1::ClassifyRequest request;
  *request.mutable_family() = About(revision_, std::move(family));
  *request.mutable_candidate() = About<v1::Candidate>(candidate.revision_);
  return client_.Classify(request);
}

absl::StatusOr<v1::Family> Model::CreateFamily(v1::Family family) const {
  v1::CreateFamilyRequest request;
  *request.mutable_family() = About(revision_, std::move(family));
  const auto response = client_.CreateFamily(request);
  if (!response.ok()) return response.status();
  return response->family();
}

absl::StatusOr<v1::AuditReport> Model::Audit(v1::AuditRequest request,
                                             const AuditObserver& observer) const {
  return client_.Audit(About(revision_, std::move(request)), observer);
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
