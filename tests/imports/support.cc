#include "tests/imports/support.h"

#include <absl/strings/substitute.h>

#include "modeling/tags/placement.h"
#include "tests/support/step_text.h"

namespace toponym::test {

std::string StepOf(const BuiltPart& part, modeling::Tags tags) {
  modeling::PlaceTags(part.catalog(), tags);
  internal::Job job;
  job.mutable_export_file()->set_format(v1::ExportRequest::STEP);
  job.mutable_export_file()->mutable_tags()->Add(tags.begin(), tags.end());
  return part.Run(job).content();
}

std::string ForeignStepOf(const BuiltPart& part) { return Anonymous(StepOf(part)); }

BuiltPart Imported(const std::string& step, const std::string& fields) {
  const std::string feature =
      absl::Substitute(R"({"id": "part", "importStep": {"file": "p.step"$0$1}})",
                       fields.empty() ? "" : ", ", fields);
  return BuiltPart(Document("", {feature}), {{"p.step", step}});
}

BuiltPart Replaced(const BuiltPart& imported, const std::string& step) {
  return imported.Edited(imported.document(), {{"p.step", step}});
}

modeling::Tags TagsOf(const BuiltPart& imported) {
  internal::Job job;
  job.mutable_build();
  const internal::JobResult result = imported.Run(job);
  modeling::Tags tags(result.tags().begin(), result.tags().end());
  modeling::PlaceTags(imported.catalog(), tags);
  return tags;
}

v1::Tag ParseTag(const std::string& json) {
  v1::Tag tag;
  ParseJson(json, tag);
  return tag;
}

}  // namespace toponym::test
