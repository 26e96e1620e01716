// The verbs that turn entities into names and back.
#include <absl/strings/str_cat.h>
#include <absl/strings/str_split.h>

#include "client/cli/report.h"
#include "client/cli/verbs.h"
#include "naming/status_macros.h"

namespace toponym::cli {
namespace {

template <typename Response>
absl::StatusOr<Outcome> ShowEntities(const Options& options, const client::Model& model,
                                     const absl::StatusOr<Response>& response) {
  if (!response.ok()) return Explained(model, response.status());
  if (options.json) return OutcomeOf(model, ToJson(*response));
  const Entities& entities = response->entities();
  return OutcomeOf(model, options.bare ? ListNames(entities) : Describe(entities));
}

// Bare output has no room for why a name is not found, so that goes to standard error.
void Weigh(const v1::Resolution& resolution, const Options& options, Outcome& outcome) {
  if (resolution.status() == v1::Resolution::FOUND) return;
  outcome.yes = false;
  if (!options.bare) return;
  outcome.faults.push_back(absl::StrCat(resolution.name(), " is ",
                                        v1::Resolution::Status_Name(resolution.status()), ": ",
                                        resolution.message()));
}

// Candidates are no answer, and a bare list could not mark them.
bool IsAnswer(const v1::Resolution& resolution) {
  return resolution.status() != v1::Resolution::AMBIGUOUS;
}

std::string DescribeExplanation(const v1::ExplainResponse& response) {
  std::vector<Row> parts = {{"PART", "INGREDIENT", "FIT", "MEANING"}};
  for (const v1::ExplainResponse::Part& part : response.parts()) {
    parts.push_back(
        {part.text(), part.ingredient(), absl::StrCat(part.candidates_size()), part.meaning()});
  }
  std::vector<Row> verdict;
  AppendResolution(response.resolution(), verdict);
  return (response.parts().empty() ? "" : FormatTable(parts) + "\n") + FormatTable(verdict);
}

// Each entity is followed by its text.
void AppendTranslation(const v1::Translation& translation, std::vector<Row>& rows) {
  v1::Resolution heading = translation.resolution();
  heading.clear_entities();
  AppendResolution(heading, rows);
  const Entities& entities = translation.resolution().entities();
  for (int i = 0; i < entities.size() && i < translation.texts_size(); ++i) {
    rows.push_back({"", Summary(entities[i])});
    for (const auto line : absl::StrSplit(translation.texts(i).text(), '\n', absl::SkipEmpty())) {
      rows.push_back({"", absl::StrCat("  ", line)});
    }
  }
}

}  // namespace

absl::StatusOr<Outcome> RunNames(const Call& call, const Models& models) {
  return ShowEntities(call.options, models.last, models.last.ListEntities(call.inputs.kind));
}

absl::StatusOr<Outcome> RunPick(const Call& call, const Models& models) {
  return ShowEntities(call.options, models.last, models.last.Name(call.inputs.picks));
}

absl::StatusOr<Outcome> RunResolve(const Call& call, const Models& models) {
  const Options& options = call.options;
  ASSIGN_OR_RETURN(const v1::NameToEntityResponse response,
                   models.last.Resolve(call.inputs.names, call.inputs.sets));
  Outcome outcome{.faults = ListFaults(models.last.revision())};
  for (const v1::Resolution& resolution : response.resolutions()) {
    Weigh(resolution, options, outcome);
    if (IsAnswer(resolution)) outcome.output += ListNames(resolution.entities());
  }
  if (!options.bare) outcome.output = options.json ? ToJson(response) : Describe(response);
  return outcome;
}

absl::StatusOr<Outcome> RunExplain(const Call& call, const Models& models) {
  ASSIGN_OR_RETURN(const v1::ExplainResponse response, models.last.Explain(call.inputs.names[0]));
  Outcome outcome{.output = call.options.json ? ToJson(response) : DescribeExplanation(response),
                  .faults = ListFaults(models.last.revision())};
  Weigh(response.resolution(), call.options, outcome);
  return outcome;
}

absl::StatusOr<Outcome> RunTranslate(const Call& call, const Models& models) {
  const Options& options = call.options;
  v1::TranslateRequest request = call.inputs.translation;
  request.mutable_names()->Add(call.inputs.names.begin(), call.inputs.names.end());
  ASSIGN_OR_RETURN(const v1::TranslateResponse response,
                   models.written.Translate(request, models.last));
  Outcome outcome{.faults = ListFaults(models.last.revision())};
  std::vector<Row> rows;
  for (const v1::Translation& translation : response.translations()) {
    Weigh(translation.resolution(), options, outcome);
    AppendTranslation(translation, rows);
    for (const v1::Translation::Text& text : translation.texts()) {
      if (!text.warning().empty()) {
        outcome.faults.push_back(translation.resolution().name() + ": " + text.warning());
        outcome.yes = false;
      }
      if (text.text().empty() || !IsAnswer(translation.resolution())) continue;
      absl::StrAppend(&outcome.output, text.text(), text.text().ends_with('\n') ? "" : "\n");
    }
  }
  if (!options.bare) outcome.output = options.json ? ToJson(response) : FormatTable(rows);
  return outcome;
}

}  // namespace toponym::cli
