#include "modeling/imports/revision.h"

#include "modeling/repair/known_ids.h"
#include "modeling/tags/tag.h"

namespace toponym::modeling {

void CarryOverImport(const v1::ImportStep& old, v1::ImportStep& step) {
  if (!step.identities().empty()) return;
  *step.mutable_identities() = old.identities();
  *step.mutable_landmarks() = old.landmarks();
  *step.mutable_renamed() = old.renamed();
  step.set_file_digest(old.file_digest());
}

std::vector<v1::Tag> NewTags(const v1::Document& previous, const v1::Document& document,
                             const BroughtTags& brought) {
  const KnownIds old_ids(previous), ids(document);
  std::map<std::string, std::string> given;
  for (const v1::Feature& feature : previous.features()) {
    const v1::ImportStep& step = feature.import_step();
    if (step.has_pmi()) given[old_ids.Of(feature.id())] = step.file_digest();
  }
  std::vector<v1::Tag> tags;
  for (const v1::Feature& feature : document.features()) {
    const auto some = brought.find(ids.Of(feature.id()));
    if (some != brought.end() && given[some->first] != feature.import_step().file_digest()) {
      tags.insert(tags.end(), some->second.begin(), some->second.end());
    }
  }
  return tags;
}

FileTags Summaries(const BroughtTags& brought) {
  FileTags summaries;
  for (const auto& [feature, tags] : brought) {
    for (const v1::Tag& tag : tags) summaries.emplace(tag.external_id(), Summary(tag));
  }
  return summaries;
}

}  // namespace toponym::modeling
