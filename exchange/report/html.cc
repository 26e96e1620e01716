#include "exchange/report/html.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>
#include <vector>

#include <absl/strings/escaping.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_format.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>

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
svg circle { fill: #fff; stroke: #1d2330; stroke-width: 2; }
table { border-collapse: collapse; width: 100%; }
th, td { text-align: left; vertical-align: top; padding: .45em .6em;
         border-bottom: 1px solid #d9dde3; }
td.text { overflow-wrap: anywhere; white-space: pre-wrap; }
tr.review { background: #fff4f1; }
tr:target { outline: 2px solid #1d2330; }
small, code { display: block; color: #586070; font-size: .85em; }
.outcome { padding: .1em .6em; border-radius: 1em; white-space: nowrap; }
strong.review { color: #b3261e; }
</style>
)";

// With more rows than this, only those that need review are numbered in the pictures.
constexpr int kMostNumbered = 30;
constexpr int kBalloonRadius = 17;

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
      : mesh_(mesh),
        caption_(is_earlier ? absl::StrCat("Before: revision ", report.from_revision())
                            : absl::StrCat("After: revision ", report.revision())) {
    for (const int row : ByUrgency(report)) {
      const TagImpact& impact = report.impacts(row);
      const v1::Placement& placement = is_earlier ? impact.before() : impact.tag().placement();
      const bool is_numbered = impact.needs_review() || report.impacts_size() <= kMostNumbered;
      for (const auto* entities :
           {&placement.entities(), &placement.origins(), &placement.candidates()}) {
        for (const v1::Entity& entity : *entities) {
          colours_.try_emplace(entity.id(), ColourOf(impact.outcome()));
          if (is_numbered) numbers_[entity.id()].push_back(row + 1);
        }
      }
    }
  }

  absl::StatusOr<std::string> Figure(naming::Vec3 eye, const char* side) const {
    ASSIGN_OR_RETURN(const Picture picture, Draw(mesh_, eye, colours_));
    return absl::StrFormat(
        R"(<figure><svg viewBox="0 0 %1$d %2$d" role="img" aria-label="%3$s">)"
        R"(<image width="%1$d" height="%2$d" href="data:image/png;base64,%4$s"/>)"
        "%5$s</svg><figcaption>%3$s</figcaption></figure>\n",
        Picture::kWidth, Picture::kHeight, absl::StrCat(caption_, ", from ", side),
        absl::Base64Escape(picture.png), Balloons(picture));
  }

 private:
  std::string Balloons(const Picture& picture) const {
    std::string balloons;
    for (const auto& [entity, spot] : picture.spots) {
      if (!numbers_.contains(entity)) continue;
      int x = spot.x;
      for (const int number : numbers_.at(entity)) {
        absl::StrAppendFormat(&balloons,
                              R"(<a href="#row%1$d"><circle cx="%2$d" cy="%3$d" r="%4$d"/>)"
                              R"(<text x="%2$d" y="%3$d" dy="7">%1$d</text></a>)",
                              number, x, spot.y, kBalloonRadius);
        x += 2 * kBalloonRadius;
      }
    }
    return balloons;
  }

  const v1::Mesh& mesh_;
  std::string caption_;
  // By entity.
  std::map<int, Colour> colours_;
  std::map<int, std::vector<int>> numbers_;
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
