// Applies the edits of an `EditRequest` to a document. It checks only that what they speak of is
// there: the rest is judged when the document is built.
#ifndef TOPONYM_SERVER_SERVICES_DOCUMENT_EDITOR_H_
#define TOPONYM_SERVER_SERVICES_DOCUMENT_EDITOR_H_

#include <map>
#include <string>
#include <utility>

#include <absl/status/statusor.h>

#include "toponym/v1/edit.pb.h"

namespace toponym::server {

class DocumentEditor {
 public:
  explicit DocumentEditor(v1::Document document) : document_(std::move(document)) {}

  // `path` is the edit's place in its request. After an error the document is of no more use.
  absl::Status Apply(const v1::Edit& edit, const std::string& path);

  const v1::Document& document() const { return document_; }

  // The caller never saw the document, so a refusal of something that an edit brought is made to
  // cite that edit.
  absl::Status Blame(absl::Status refusal) const;

 private:
  absl::Status Set(const v1::Edit::Set& set, const std::string& path);
  absl::Status Insert(const v1::Edit::Insert& insert, const std::string& path);
  absl::Status Replace(const v1::Edit::Replace& replace, const std::string& path);
  absl::Status Move(const v1::Edit::Move& move, const std::string& path);
  absl::Status Suppress(const v1::Edit::Suppress& suppress, const std::string& path);
  absl::Status Remove(const v1::Edit::Remove& remove, const std::string& path);

  // Puts a feature where an insertion or a move says.
  template <typename Placing>
  absl::Status Place(v1::Feature feature, const Placing& placing, const std::string& path);

  v1::Document document_;
  // Where in the request each feature, by its id, and each parameter's value came from.
  std::map<std::string, std::string> feature_origins_, value_origins_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_SERVICES_DOCUMENT_EDITOR_H_
