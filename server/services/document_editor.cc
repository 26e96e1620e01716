#include "server/services/document_editor.h"

#include <algorithm>

#include <absl/strings/str_cat.h>

#include "server/base/status.h"
#include "server/services/revisions.h"

namespace toponym::server {

absl::Status DocumentEditor::Apply(const v1::Edit& edit, const std::string& path) {
  switch (edit.kind_case()) {
    case v1::Edit::kSet:
      return Set(edit.set(), path + ".set");
    case v1::Edit::kInsert:
      return Insert(edit.insert(), path + ".insert");
    case v1::Edit::kReplace:
      return Replace(edit.replace(), path + ".replace");
    case v1::Edit::kMove:
      return Move(edit.move(), path + ".move");
    case v1::Edit::kSuppress:
      return Suppress(edit.suppress(), path + ".suppress");
    case v1::Edit::kRemove:
      return Remove(edit.remove(), path + ".remove");
    case v1::Edit::KIND_NOT_SET:
      break;
  }
  return InvalidField(path, "give one of set, insert, replace, move, suppress and remove");
}

absl::Status DocumentEditor::Blame(absl::Status refusal) const {
  for (int i = 0; i < document_.features_size(); ++i) {
    const auto origin = feature_origins_.find(document_.features(i).id());
    if (origin == feature_origins_.end()) continue;
    refusal = Recited(absl::StrCat("document.features[", i, "]"), origin->second, refusal);
  }
  for (const auto& [name, origin] : value_origins_) {
    refusal = Recited("document.parameters." + name + ":", origin + ":", refusal);
  }
  return refusal;
}

absl::Status DocumentEditor::Set(const v1::Edit::Set& set, const std::string& path) {
  if (!set.create()) {
    RETURN_IF_ERROR(CheckParameter(set.parameter(), document_, path + ".parameter"));
  } else if (document_.parameters().contains(set.parameter())) {
    return InvalidField(path + ".parameter",
                        "there is already one called " + Quoted(set.parameter()));
  }
  if (!set.has_value()) return InvalidField(path + ".value", "it is required");
  (*document_.mutable_parameters())[set.parameter()] = set.value();
  value_origins_[set.parameter()] = path;
  return absl::OkStatus();
}

template <typename Placing>
absl::Status DocumentEditor::Place(v1::Feature feature, const Placing& placing,
                                   const std::string& path) {
  int position = document_.features_size();
  if (placing.has_before()) {
    ASSIGN_OR_RETURN(position, FindFeature(placing.before(), document_, path + ".before"));
  } else if (placing.has_after()) {
    ASSIGN_OR_RETURN(position, FindFeature(placing.after(), document_, path + ".after"));
    ++position;
  }
  auto& features = *document_.mutable_features();
  features.Add(std::move(feature));
  std::rotate(features.pointer_begin() + position, features.pointer_end() - 1,
              features.pointer_end());
  return absl::OkStatus();
}

absl::Status DocumentEditor::Insert(const v1::Edit::Insert& insert, const std::string& path) {
  if (!insert.has_feature()) return InvalidField(path + ".feature", "it is required");
  const std::string& id = insert.feature().id();
  if (std::ranges::count(document_.features(), id, &v1::Feature::id) > 0) {
    return InvalidField(path + ".feature.id", "there is already a feature " + Quoted(id));
  }
  feature_origins_[id] = path + ".feature";
  return Place(insert.feature(), insert, path);
}

absl::Status DocumentEditor::Replace(const v1::Edit::Replace& replace, const std::string& path) {
  if (!replace.has_feature()) return InvalidField(path + ".feature", "it is required");
  const std::string& id = replace.feature().id();
  ASSIGN_OR_RETURN(const int position, FindFeature(id, document_, path + ".feature.id"));
  *document_.mutable_features(position) = replace.feature();
  feature_origins_[id] = path + ".feature";
  return absl::OkStatus();
}

absl::Status DocumentEditor::Move(const v1::Edit::Move& move, const std::string& path) {
  ASSIGN_OR_RETURN(const int position, FindFeature(move.feature(), document_, path + ".feature"));
  if (move.before() == move.feature() || move.after() == move.feature()) {
    return InvalidField(path, "a feature cannot stand before or after itself");
  }
  v1::Feature feature = std::move(*document_.mutable_features(position));
  document_.mutable_features()->DeleteSubrange(position, 1);
  return Place(std::move(feature), move, path);
}

absl::Status DocumentEditor::Suppress(const v1::Edit::Suppress& suppress, const std::string& path) {
  ASSIGN_OR_RETURN(const int position,
                   FindFeature(suppress.feature(), document_, path + ".feature"));
  document_.mutable_features(position)->set_suppressed(!suppress.lift());
  return absl::OkStatus();
}

absl::Status DocumentEditor::Remove(const v1::Edit::Remove& remove, const std::string& path) {
  if (remove.has_parameter()) {
    RETURN_IF_ERROR(CheckParameter(remove.parameter(), document_, path + ".parameter"));
    document_.mutable_parameters()->erase(remove.parameter());
    return absl::OkStatus();
  }
  if (!remove.has_feature()) return InvalidField(path, "give feature or parameter");
  ASSIGN_OR_RETURN(const int position, FindFeature(remove.feature(), document_, path + ".feature"));
  document_.mutable_features()->DeleteSubrange(position, 1);
  return absl::OkStatus();
}

}  // namespace toponym::server
