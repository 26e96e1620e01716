#include "server/audit/wording.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_format.h>
#include <absl/strings/str_join.h>

namespace toponym::server::audit {
namespace {

using v1::Finding;
using Stretch = Finding::Stretch;

const char* Predicate(Finding::Outcome outcome) {
  switch (outcome) {
    case Finding::LOST:
      return "is lost";
    case Finding::SPLIT:
      return "splits";
    case Finding::MERGED:
      return "is merged into a larger entity";
    case Finding::AMBIGUOUS:
      return "is ambiguous";
    case Finding::WARNING:
      return "has a warning";
    case Finding::UNFIT:
      return "needs review";
    case Finding::SURPLUS:
      return "gains entities that its example lacks";
    default:
      return "fails";
  }
}

// With as many decimals as the tolerance has.
std::string Number(double value, const Axis& axis) {
  constexpr int kMostDecimals = 15;
  int decimals = 0;
  for (double steps = axis.tolerance();
       decimals < kMostDecimals && std::abs(steps - std::round(steps)) > 1e-6 * steps;
       steps *= 10) {
    ++decimals;
  }
  return absl::StrFormat("%.*f", decimals, value);
}

// Empty for the whole range.
std::string Condition(const Stretch& stretch, const Axis& axis) {
  const std::string from = Number(stretch.from(), axis);
  const std::string to = Number(stretch.to(), axis);
  const std::string& name = axis.parameter();
  if (!stretch.from_is_boundary() && !stretch.to_is_boundary()) return "";
  if (from == to) return absl::StrCat(name, " = ", to);
  if (!stretch.from_is_boundary()) return absl::StrCat(name, " < ", to);
  if (!stretch.to_is_boundary()) return absl::StrCat(name, " > ", from);
  return absl::StrCat(from, " < ", name, " < ", to);
}

std::string Place(const Stretch& stretch, const Axes& axes) {
  std::vector<std::string> values;
  for (const Axis& axis : axes) {
    const auto value = stretch.at().find(axis.parameter());
    if (value != stretch.at().end())
      values.push_back(absl::StrCat(value->first, " = ", value->second));
  }
  return absl::StrJoin(values, ", ");
}

struct LineText {
  std::string place;
  std::string condition;
};

std::vector<LineText> LinesAlong(const Axis& axis, const Finding& finding, const Axes& axes) {
  std::vector<LineText> lines;
  for (const Stretch& stretch : finding.stretches()) {
    if (stretch.parameter() != axis.parameter()) continue;
    std::string place = Place(stretch, axes);
    if (!lines.empty() && lines.back().place == place) {
      absl::StrAppend(&lines.back().condition, " or ", Condition(stretch, axis));
    } else {
      lines.push_back({std::move(place), Condition(stretch, axis)});
    }
  }
  return lines;
}

// Whether every line along the axis says the same, so that no other parameter matters.
bool AreAlike(const std::vector<LineText>& lines, const Axis& axis, const Axes& axes) {
  int points = 1;
  for (const Axis& each : axes) points *= each.values_size();
  return !lines.empty() && points / axis.values_size() ==
                               std::ranges::count(lines, lines[0].condition, &LineText::condition);
}

std::string Spell(const LineText& line, const Axis& axis) {
  return absl::StrCat(line.condition.empty() ? "all " + axis.parameter() : line.condition, " at ",
                      line.place);
}

}  // namespace

std::string WhatHappens(const Finding& finding, const std::string& noun) {
  const Finding::Subject& subject = finding.subject();
  const char* predicate = Predicate(finding.outcome());
  switch (subject.kind()) {
    case Finding::Subject::FEATURE:
      return absl::StrCat(subject.feature(), " ", predicate);
    case Finding::Subject::REFERENCE:
      if (finding.outcome() == Finding::LOST)
        return absl::StrCat(subject.feature(), " loses ", noun);
      return absl::StrCat("in ", subject.feature(), ", ", noun, " ", predicate);
    case Finding::Subject::NAME:
      return absl::StrCat(subject.name(), " ", predicate);
    case Finding::Subject::TAG:
      return absl::StrCat("the tag ", noun, " ", predicate);
    case Finding::Subject::ESSENTIAL:
      return absl::StrCat("the essential ", subject.name(), " ", predicate);
    case Finding::Subject::FAMILY:
      return absl::StrCat("the family ", predicate);
    default:
      return "the part cannot be built";
  }
}

std::string Where(const Finding& finding, const Axes& axes) {
  std::string general;
  for (const Axis& axis : axes) {
    const std::vector<LineText> lines = LinesAlong(axis, finding, axes);
    if (AreAlike(lines, axis, axes)) {
      return lines[0].condition.empty() ? "throughout" : "for " + lines[0].condition;
    }
    if (lines.empty() || !general.empty()) continue;
    general = "for " + Spell(lines.front(), axis);
    if (lines.size() > 2) general += "; ...";
    if (lines.size() > 1) general += "; " + Spell(lines.back(), axis);
  }
  return general;
}

}  // namespace toponym::server::audit
