#include "exchange/report/csv.h"

#include <algorithm>
#include <array>
#include <string_view>
#include <vector>

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_format.h>
#include <absl/strings/str_join.h>

#include "modeling/tags/tag.h"

namespace toponym::exchange {
namespace {

// Without the mark, Excel reads the file in the system's code page.
constexpr char kHeader[] =
    "\uFEFFrow,id,external_id,title,kind,tag,outcome,needs_review,reason,verdict,value_before,"
    "value,lower,upper,unit,names,entities\r\n";

bool StartsFormula(std::string_view text) {
  constexpr std::array kSigns = {"=", "+", "-", "@", "＝", "＋", "－", "＠"};
  return std::ranges::any_of(kSigns, [&](const char* sign) { return text.starts_with(sign); });
}

// Where lists are parted by semicolons or tabs, a spreadsheet starts a cell after those as well.
std::string Text(std::string_view text) {
  std::string cell = "\"";
  bool may_start_cell = true;
  for (; !text.empty(); text.remove_prefix(1)) {
    const char byte = text.front();
    if (may_start_cell && StartsFormula(text)) cell += '\'';
    if (byte == '"') cell += '"';
    const bool is_blank = absl::ascii_isspace(byte);
    cell += absl::ascii_iscntrl(byte) && !is_blank ? ' ' : byte;
    may_start_cell =
        byte == ';' || absl::ascii_iscntrl(byte) || (may_start_cell && (is_blank || byte == '"'));
  }
  return cell + '"';
}

std::string Number(bool is_given, double number) {
  return is_given ? absl::StrFormat("%.10g", number) : "";
}

template <typename Named>
std::string Names(const Named& targets, const Named& origins) {
  std::vector<std::string> names;
  for (const Named* list : {&targets, &origins}) {
    for (const auto& one : *list) names.push_back(one.name());
  }
  return Text(absl::StrJoin(names, "\n"));
}

std::vector<std::string> Cells(const v1::TagImpact& impact) {
  const v1::Tag& tag = impact.tag();
  const v1::Measurement& measured = impact.measurement();
  return {tag.id(),
          Text(tag.external_id()),
          Text(tag.title()),
          tag.id().empty() ? "" : v1::Tag::Kind_Name(modeling::KindOf(tag)),
          Text(tag.summary()),
          v1::TagImpact::Outcome_Name(impact.outcome()),
          impact.needs_review() ? "yes" : "no",
          Text(impact.reason()),
          impact.has_measurement() ? v1::Measurement::Verdict_Name(measured.verdict()) : "",
          Number(measured.has_value_before(), measured.value_before()),
          Number(measured.has_value(), measured.value()),
          Number(measured.has_lower(), measured.lower()),
          Number(measured.has_upper(), measured.upper()),
          Text(measured.unit()),
          Names(tag.targets(), tag.origins()),
          Names(tag.placement().entities(), tag.placement().origins())};
}

}  // namespace

std::string ImpactCsv(const v1::ImpactReport& report) {
  std::string csv = kHeader;
  for (int i = 0; i < report.impacts_size(); ++i) {
    absl::StrAppend(&csv, i + 1, ",", absl::StrJoin(Cells(report.impacts(i)), ","), "\r\n");
  }
  return csv;
}

}  // namespace toponym::exchange
