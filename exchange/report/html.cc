#include "exchange/report/html.h"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <utility>
#include <vector>

#include <absl/strings/escaping.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_format.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>

#include "exchange/report/balloons.h"
#include "exchange/report/picture.h"
#include "modeling/tags/tag.h"
#include "naming/status_macros.h"

namespace toponym::exchange {
namespace {

using modeling::InWords;
using modeling::Rounded;
using v1::TagImpact;

constexpr char kHead[] = R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<style>
body { font: 15px/1.4 system-ui, sans-serif; color: #1d2330; background: #fff;
       max-width: 1200px; margin: 2em auto; padding: 0 1em; }
h1 { font-size: 1.5em; overflow-wrap: anywhere; }
.views { display: grid; grid-template-columns: 1fr 1fr; gap: 1em; margin: 1.5em 0; }
figure { margin: 0; border: 1px solid #d9dde3; border-radius: 6px; }
figcaption { padding: .4em .8em; color: #586070; }
svg { display: block; width: 100%; font-size: 20px; font-weight: 600; text-anchor: middle; }
svg circle, svg path { fill: #fff; stroke: #1d2330; stroke-width: 2; }
svg .review circle { fill: #b3261e; stroke: #fff; }
svg .review text { fill: #fff; }
table { border-collapse: collapse; width: 100%; }
th, td { text-align: left; vertical-align: top; padding: .45em .6em;
         border-bottom: 1px solid #d9dde3; }
td.text { overflow-wrap: anywhere; white-space: pre-wrap; }
th:nth-child(2), th:nth-child(5) { width: 34%; }
tr.review { background: #fff4f1; }
tr:target { outline: 2px solid #1d2330; }
small, code, summary { color: #586070; font-size: .85em; }
small, code { display: block; }
.outcome { padding: .1em .6em; border-radius: 1em; white-space: nowrap; }
strong.review { color: #b3261e; }
</style>
)";

// With more rows than this, only those that need review are numbered in the pictures.
constexpr size_t kMostNumbered = 30;
// More of a tag's names than this are folded away.
constexpr int kMostNames = 3;

std::string Escaped(const std::string& text) {
  return absl::StrReplaceAll(text, {{"&", "&amp;"},
                                    {"<", "&lt;"},
                                    {">", "&gt;"},
                                    {"\"", "&quot;"},
                                    {"'", "&#39;"},
                                    {absl::string_view("\0", 1), "\uFFFD"}});
}

Colour ColourOf(TagImpact::Outcome outcome) {
  switch (outcome) {
    case TagImpact::UNCHANGED:
      return {168, 219, 178};
    case TagImpact::SPLIT:
    case TagImpact::MERGED:
      return {255, 200, 92};
    case TagImpact::LOST:
      return {255, 128, 116};
    case TagImpact::AMBIGUOUS:
      return {214, 160, 244};
    default:
      return {140, 195, 255};
  }
}

std::string Badge(TagImpact::Outcome outcome, const std::string& prefix = "") {
  const auto [red, green, blue] = ColourOf(outcome);
  return absl::StrFormat(R"(<span class="outcome" style="background: #%02x%02x%02x">%s%s</span>)",
                         red, green, blue, prefix, InWords(outcome));
}

// The places of the impacts in the report, those that matter most first.
std::vector<int> ByUrgency(const v1::ImpactReport& report) {
  std::vector<int> rows(report.impacts_size());
  std::iota(rows.begin(), rows.end(), 0);
  std::ranges::stable_sort(rows, {}, [&](int row) {
    const TagImpact& impact = report.impacts(row);
    return std::pair(!impact.needs_review(), impact.outcome() == TagImpact::UNCHANGED);
  });
  return rows;
}

// One revision, coloured by the outcomes of its tags.
class Plate {
 public:
  Plate(const v1::ImpactReport& report, const v1::Mesh& mesh, bool is_earlier)
      : report_(report), mesh_(mesh), is_earlier_(is_earlier), rows_(ByUrgency(report)) {
    // Origins come last: a datum plane does not change with what is measured from it.
    for (const int row : rows_) Paint(row, PlacementOf(row).entities());
    for (const int row : rows_) Paint(row, PlacementOf(row).candidates());
    for (const int row : rows_) Paint(row, PlacementOf(row).origins());
  }

  absl::StatusOr<std::string> Figure(naming::Vec3 eye, const char* side) const {
    ASSIGN_OR_RETURN(const Picture picture, Draw(mesh_, eye, colours_));
    const std::string caption = is_earlier_
                                    ? absl::StrCat("Before: revision ", report_.from_revision())
                                    : absl::StrCat("After: revision ", report_.revision());
    return absl::StrFormat(
        R"(<figure><svg viewBox="0 0 %1$d %2$d" role="img" aria-label="%3$s">)"
        R"(<image width="%1$d" height="%2$d" href="data:image/png;base64,%4$s"/>)"
        "%5$s</svg><figcaption>%3$s</figcaption></figure>\n",
        Picture::kWidth, Picture::kHeight, absl::StrCat(caption, ", from ", side),
        absl::Base64Escape(picture.png), BalloonsSvg(BalloonsOn(picture)));
  }

 private:
  const v1::Placement& PlacementOf(int row) const {
    return is_earlier_ ? report_.impacts(row).before() : report_.impacts(row).tag().placement();
  }

  void Paint(int row, const modeling::PlacedEntities& entities) {
    for (const v1::Entity& entity : entities) {
      colours_.try_emplace(entity.id(), ColourOf(report_.impacts(row).outcome()));
    }
  }

  // A tag has one, on the first of its entities that can be seen.
  std::vector<Balloon> BalloonsOn(const Picture& picture) const {
    std::vector<Balloon> balloons;
    for (const int row : rows_) {
      const bool needs_review = report_.impacts(row).needs_review();
      if (!needs_review && rows_.size() > kMostNumbered) break;
      const v1::Placement& placement = PlacementOf(row);
      const auto& own =
          placement.entities().empty() ? placement.candidates() : placement.entities();
      const auto seen = std::ranges::find_if(
          own, [&](const v1::Entity& one) { return picture.spots.contains(one.id()); });
      if (seen != own.end())
        balloons.push_back({row + 1, picture.spots.at(seen->id()), needs_review});
    }
    return balloons;
  }

  const v1::ImpactReport& report_;
  const v1::Mesh& mesh_;
  bool is_earlier_;
  std::vector<int> rows_;
  // By entity.
  std::map<int, Colour> colours_;
};

std::string Measured(const v1::Measurement& measured) {
  if (!measured.has_value()) return "";
  std::string html = absl::StrCat(Rounded(measured.value()), "&nbsp;", Escaped(measured.unit()));
  if (measured.verdict() == v1::Measurement::OUTSIDE) {
    html = R"(<strong class="review">)" + html + "</strong>";
  }
  std::vector<std::string> notes = {InWords(measured.verdict())};
  if (measured.has_lower()) notes.push_back("min&nbsp;" + Rounded(measured.lower()));
  if (measured.has_upper()) notes.push_back("max&nbsp;" + Rounded(measured.upper()));
  if (measured.has_value_before()) notes.push_back("was&nbsp;" + Rounded(measured.value_before()));
  return absl::StrCat(html, "<small>", absl::StrJoin(notes, ", "), "</small>");
}

std::string Row(const TagImpact& impact, int number) {
  const v1::Tag& tag = impact.tag();
  std::vector<std::string> ids = {tag.id(), tag.external_id(), tag.title()};
  std::erase(ids, "");
  std::string names;
  for (const auto* targets : {&tag.targets(), &tag.origins()}) {
    for (const v1::Tag::Target& target : *targets) {
      absl::StrAppend(&names, "<code>", Escaped(target.name()), "</code>");
    }
  }
  if (const int count = tag.targets_size() + tag.origins_size(); count > kMostNames) {
    names = absl::StrCat("<details><summary>", count, " entities</summary>", names, "</details>");
  }
  return absl::StrFormat(
      R"(<tr id="row%1$d"%2$s><td>%1$d</td><td class="text">%3$s<small>%4$s</small>%5$s</td>)"
      R"(<td>%6$s%7$s</td><td>%8$s</td><td class="text">%9$s</td></tr>)"
      "\n",
      number, impact.needs_review() ? R"( class="review")" : "", Escaped(tag.summary()),
      Escaped(absl::StrJoin(ids, " · ")), names, Badge(impact.outcome()),
      impact.needs_review() ? R"(<br><strong class="review">review</strong>)" : "",
      Measured(impact.measurement()), Escaped(impact.reason()));
}

std::string Overview(const v1::ImpactReport& report) {
  std::map<TagImpact::Outcome, int> count;
  for (const TagImpact& impact : report.impacts()) ++count[impact.outcome()];
  const int open = report.counts().needs_review();
  std::string html = open == 0 ? "<p><strong>Nothing needs review.</strong>"
                               : absl::StrCat(R"(<p><strong class="review">To review: )", open,
                                              " of ", report.impacts_size(), ".</strong>");
  for (const auto& [outcome, number] : count)
    html += " " + Badge(outcome, absl::StrCat(number, " "));
  return html + "</p>\n";
}

}  // namespace

absl::StatusOr<std::string> ImpactHtml(const v1::ImpactReport& report, const std::string& title,
                                       const v1::Mesh& before, const v1::Mesh& after) {
  std::string html =
      absl::StrCat(kHead, "<title>", Escaped(title), "</title>\n<h1>", Escaped(title), "</h1>\n",
                   Overview(report), R"(<div class="views">)");
  // Opposite views, so that every face but a hidden one is in one of them.
  constexpr naming::Vec3 kEye{0.55, -0.68, 0.5};
  const std::array plates = {Plate(report, before, true), Plate(report, after, false)};
  for (const auto& [eye, side] : {std::pair(kEye, "above"), std::pair(-kEye, "below")}) {
    if (before.faces().empty() && after.faces().empty()) break;
    for (const Plate& plate : plates) {
      ASSIGN_OR_RETURN(const std::string figure, plate.Figure(eye, side));
      html += figure;
    }
  }
  html += "</div>\n<table>\n<tr><th>#<th>Tag<th>Outcome<th>Measured<th>Reason</tr>\n";
  for (const int row : ByUrgency(report)) html += Row(report.impacts(row), row + 1);
  return html + "</table>\n</html>\n";
}

}  // namespace toponym::exchange
