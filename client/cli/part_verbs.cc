// The verbs about a whole part: build and export.
#include <utility>

#include <absl/strings/str_cat.h>

#include "client/cli/report.h"
#include "client/cli/verbs.h"
#include "client/cpp/files.h"
#include "naming/status_macros.h"

namespace toponym::cli {
namespace {

// The id and the time of a model that is about to be deleted would only make runs differ.
std::string RevisionJson(v1::Revision revision, const Options& options) {
  if (!options.keep) {
    revision.clear_model_id();
    revision.clear_create_time();
  }
  return ToJson(revision);
}

}  // namespace

absl::StatusOr<Outcome> RunBuild(const Call& call, const Models& models) {
  const Options& options = call.options;
  const client::Model& model = models.last;
  const v1::Revision& revision = model.revision();
  if (options.output == "-") return OutcomeOf(model, ToJson(revision.document()));
  if (!options.output.empty()) {
    RETURN_IF_ERROR(
        client::WriteDocument(revision.document(), call.inputs.part.folder, options.output));
  }
  if (options.keep) models.session.Keep();
  if (options.json) return OutcomeOf(model, RevisionJson(revision, options));

  Outcome outcome = OutcomeOf(model, Describe(revision));
  outcome.faults.resize(revision.warnings_size());  // The table has the rest.
  if (options.keep) {
    absl::StrAppend(&outcome.output, "Kept as revision ", revision.number(), " of model ",
                    revision.model_id(), " in session ", models.session.id(), "\n");
  }
  return outcome;
}

absl::StatusOr<Outcome> RunExport(const Call& call, const Models& models) {
  const Options& options = call.options;
  const client::Model& model = models.last;
  absl::StatusOr<std::string> content = model.Export(call.inputs.format, options.tolerance);
  if (!content.ok()) return Explained(model, content.status());
  if (options.output == "-") return OutcomeOf(model, *std::move(content));
  RETURN_IF_ERROR(client::WriteFile(options.output, *content));
  if (options.json) return OutcomeOf(model, RevisionJson(model.revision(), options));
  return OutcomeOf(
      model, absl::StrCat("Wrote ", Printable(options.output), ", ", content->size(), " bytes\n"));
}

}  // namespace toponym::cli
