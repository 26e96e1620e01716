#include "modeling/tags/provenance.h"

#include <absl/strings/str_cat.h>

#include "modeling/tags/checks.h"
#include "modeling/tags/tag.h"
#include "naming/name.h"

namespace toponym::modeling {
namespace {

constexpr char kScheme[] = "pmi:";

// Whether the import that made this id has PMI in this revision.
bool HasSource(const std::string& external_id, const FileTags& file_tags) {
  if (!external_id.starts_with(kScheme)) return false;
  const std::string prefix = external_id.substr(0, external_id.rfind('/')) + "/";
  const auto sibling = file_tags.lower_bound(prefix);
  return sibling != file_tags.end() && sibling->first.starts_with(prefix);
}

}  // namespace

std::string PmiPrefix(const std::string& feature_id) {
  // An external id has at most 200 bytes.
  constexpr size_t kLongest = 100;
  return kScheme + (feature_id.size() > kLongest ? naming::Digest(feature_id) : feature_id) + "/";
}

std::string Objection(const v1::Tag& tag, const FileTags& file_tags) {
  if (tag.version() > 1) return "";
  const auto given = file_tags.find(tag.external_id());
  if (given == file_tags.end()) {
    return HasSource(tag.external_id(), file_tags) ? "the imported file's PMI does not have it"
                                                   : "";
  }
  if (given->second != Summary(tag)) return "the imported file says: " + given->second;
  v1::Tag copy = tag;
  const absl::Status fault = CheckTag(copy, "tag");
  return fault.ok() ? "" : absl::StrCat("it is incomplete as imported (", fault.message(), ")");
}

}  // namespace toponym::modeling
