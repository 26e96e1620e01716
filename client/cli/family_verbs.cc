// The verbs about families: classify, audit and family.
#include <algorithm>
#include <cmath>
#include <map>

#include <absl/strings/str_cat.h>

#include "client/cli/audit_map.h"
#include "client/cli/report.h"
#include "client/cli/table.h"
#include "client/cli/verbs.h"
#include "client/cpp/files.h"
#include "naming/status_macros.h"

namespace toponym::cli {
namespace {

v1::Family FamilyOf(const std::vector<std::string>& essential, const Options& options) {
  v1::Family family;
  family.mutable_essential()->Add(essential.begin(), essential.end());
  family.set_exact(options.exact);
  return family;
}

absl::StatusOr<v1::ClassifyResponse> Classify(const Call& call, const Models& models) {
  if (call.inputs.families.empty()) {
    return models.written.Classify(FamilyOf(call.inputs.names, call.options), models.last);
  }
  v1::ClassifyRequest request;
  *request.mutable_family() = call.inputs.families.front();
  request.mutable_candidate()->set_model_id(models.last.revision().model_id());
  request.mutable_candidate()->set_revision(models.last.revision().number());
  return call.client.Classify(request);
}

v1::AuditRequest AuditRequestOf(const Call& call, const client::Model& model) {
  const Inputs& inputs = call.inputs;
  v1::AuditRequest request;
  request.mutable_ranges()->Add(inputs.ranges.begin(), inputs.ranges.end());
  request.mutable_names()->Add(inputs.names.begin(), inputs.names.end());
  if (call.options.exact || !inputs.essential.empty()) {
    v1::Family& family = *request.add_families() = FamilyOf(inputs.essential, call.options);
    family.set_revision(model.revision().number());
  }
  request.mutable_families()->Add(inputs.families.begin(), inputs.families.end());
  return request;
}

// Those that are numbers, by name. Zero has no percentage, and a count none that is whole.
std::map<std::string, double> DimensionsOf(const v1::Document& document) {
  std::map<std::string, double> dimensions;
  for (const auto& [name, value] : document.parameters()) {
    if (value.number_value() != 0) dimensions[name] = value.number_value();
  }
  for (const v1::Feature& feature : document.features()) {
    const v1::RectangularPattern& grid = feature.rectangular_pattern();
    for (const google::protobuf::Value& count :
         {feature.linear_pattern().count(), feature.circular_pattern().count(),
          grid.first().count(), grid.second().count(), feature.primitive().prism().sides()}) {
      dimensions.erase(count.string_value());
    }
  }
  return dimensions;
}

absl::StatusOr<v1::AuditReport> AuditRanges(const Call& call, const client::Model& model) {
  const auto show_progress = [&](const v1::AuditProgress& progress) {
    const auto step =
        absl::StrCat("Auditing, ", progress.done(), " of about ", progress.expected());
    return call.supervisor.BeginStep(step).ok();
  };
  return model.Audit(AuditRequestOf(call, model), show_progress);
}

// One audit for each dimension, with the others as they are.
absl::StatusOr<v1::AuditReport> AuditEachDimension(const Call& call, const client::Model& model) {
  const std::map<std::string, double> dimensions = DimensionsOf(model.revision().document());
  if (dimensions.empty()) {
    return absl::InvalidArgumentError("the part has no dimension to vary: give a --range");
  }
  v1::AuditReport all;
  for (const auto& [name, value] : dimensions) {
    RETURN_IF_ERROR(call.supervisor.BeginStep(absl::StrCat(
        "Auditing ", Printable(name), ", ", all.axes_size() + 1, " of ", dimensions.size())));
    const double reach = std::abs(value) * call.options.vary / 100;
    v1::AuditRequest request = AuditRequestOf(call, model);
    v1::AuditRequest::Range& range = *request.add_ranges();
    range.set_parameter(name);
    range.set_from(value - reach);
    range.set_to(value + reach);
    range.set_samples(3);
    range.set_tolerance(std::pow(10, std::floor(std::log10(reach / 2.5))));
    ASSIGN_OR_RETURN(const v1::AuditReport report, model.Audit(request));
    const int variants = all.variants() + report.variants();
    all.MergeFrom(report);
    all.set_variants(variants);
  }
  all.set_passed(std::ranges::none_of(all.findings(), &v1::Finding::loss));
  return all;
}

std::string DescribeAudit(const v1::AuditReport& report) {
  std::vector<Row> rows;
  for (const v1::Finding& finding : report.findings()) {
    rows.push_back({v1::Finding::Outcome_Name(finding.outcome()), finding.message()});
    if (!finding.reason().empty()) rows.push_back({"", finding.reason()});
  }
  const int losses = std::ranges::count_if(report.findings(), &v1::Finding::loss);
  return absl::StrCat(FormatTable(rows), rows.empty() ? "" : "\n", Count(losses, "loss", "losses"),
                      " and ",
                      Count(report.findings_size() - losses, "other finding", "other findings"),
                      " in ", report.variants(), " variants.\n");
}

template <typename Families>
std::string DescribeFamilies(const Families& families) {
  std::vector<Row> rows = {{"EXAMPLE", "ESSENTIAL", "EXACT", "FAMILY"}};
  for (const v1::Family& family : families) {
    const bool all = family.essential().empty();
    rows.push_back({absl::StrCat("revision ", family.revision()),
                    all ? "all" : absl::StrCat(family.essential_size()),
                    all || family.exact() ? "yes" : "no", family.model_id() + "/" + family.id()});
  }
  return FormatTable(rows);
}

template <typename Request>
Request About(const v1::Family& family) {
  Request request;
  request.set_model_id(family.model_id());
  request.set_family_id(family.id());
  return request;
}

Outcome Shown(const Call& call, const google::protobuf::Message& response,
              const std::string& table) {
  return {.output = call.options.json ? ToJson(response) : table};
}

absl::StatusOr<Outcome> CreateFamily(const Call& call, const v1::Family& cited) {
  v1::CreateFamilyRequest request;
  v1::Family& family = *request.mutable_family() = FamilyOf(call.inputs.names, call.options);
  family.MergeFrom(cited);
  family.set_revision(call.options.revision);
  ASSIGN_OR_RETURN(const v1::CreateFamilyResponse response, call.client.CreateFamily(request));
  return Shown(call, response, DescribeFamilies(std::vector{response.family()}));
}

absl::StatusOr<Outcome> ListFamilies(const Call& call, const std::string& model_id) {
  v1::ListFamiliesRequest request;
  request.set_model_id(model_id);
  v1::ListFamiliesResponse all;
  do {
    ASSIGN_OR_RETURN(const v1::ListFamiliesResponse page, call.client.ListFamilies(request));
    all.mutable_families()->MergeFrom(page.families());
    request.set_page_token(page.next_page_token());
  } while (!request.page_token().empty());
  return Shown(call, all, DescribeFamilies(all.families()));
}

}  // namespace

absl::StatusOr<Outcome> RunClassify(const Call& call, const Models& models) {
  const absl::StatusOr<v1::ClassifyResponse> response = Classify(call, models);
  if (!response.ok()) return Explained(models.written, response.status());
  Outcome outcome{.output = call.options.json ? ToJson(*response) : Describe(*response),
                  .faults = ListFaults(models.last.revision()),
                  .yes = response->member()};
  if (!call.inputs.families.empty()) return outcome;
  for (const std::string& fault : ListFaults(models.written.revision())) {
    outcome.faults.push_back("in the example, " + fault);
  }
  return outcome;
}

absl::StatusOr<Outcome> RunAudit(const Call& call, const Models& models) {
  const Options& options = call.options;
  const auto report = call.inputs.ranges.empty() ? AuditEachDimension(call, models.last)
                                                 : AuditRanges(call, models.last);
  if (!report.ok()) return Explained(models.last, report.status());
  Outcome outcome = Shown(call, *report, DescribeAudit(*report));
  outcome.yes = options.strict ? report->findings().empty() : report->passed();
  if (options.output == "-") {
    outcome.output = DrawMap(*report);
  } else if (!options.output.empty()) {
    RETURN_IF_ERROR(client::WriteFile(options.output, DrawMap(*report)));
  }
  return outcome;
}

absl::StatusOr<Outcome> RunFamily(const Call& call) {
  const v1::Family& cited = call.inputs.families.front();
  if (call.options.action == "create") return CreateFamily(call, cited);
  if (call.options.action == "list") return ListFamilies(call, cited.model_id());
  if (call.options.action == "delete") {
    ASSIGN_OR_RETURN(const v1::DeleteFamilyResponse response,
                     call.client.DeleteFamily(About<v1::DeleteFamilyRequest>(cited)));
    return Shown(call, response, "");
  }
  ASSIGN_OR_RETURN(const v1::GetFamilyResponse response,
                   call.client.GetFamily(About<v1::GetFamilyRequest>(cited)));
  return Shown(
      call, response,
      DescribeFamilies(std::vector{response.family()}) + "\n" + Describe(response.essential()));
}

}  // namespace toponym::cli
