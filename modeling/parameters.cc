#include "modeling/parameters.h"

#include <algorithm>
#include <cmath>
#include <set>

#include <absl/strings/str_join.h>

#include "modeling/errors.h"
#include "modeling/expression.h"
#include "modeling/walk.h"
#include "naming/status_macros.h"
#include "proto/json/suggest.h"
#include "proto/json/text.h"

namespace toponym::modeling {
namespace {

using Needs = std::map<std::string, std::set<std::string>>;

std::string PathOf(const std::string& name) {
  return absl::StrCat("document.parameters.", json::Shorten(name));
}

// Each of `waiting` needs another of them, so following the needs must come round.
absl::Status Cycle(const Needs& waiting) {
  std::vector<std::string> trail;
  std::set<std::string> seen;
  std::string name = waiting.begin()->first;
  for (; seen.insert(name).second; name = *waiting.at(name).begin()) trail.push_back(name);
  trail.erase(trail.begin(), std::ranges::find(trail, name));
  trail.push_back(name);
  return Refusal(PathOf(name), "the parameters form a cycle: ", absl::StrJoin(trail, " -> "));
}

// Each parameter after those that it uses.
absl::StatusOr<std::vector<std::string>> InOrder(Needs waiting) {
  std::map<std::string, std::vector<std::string>> users;
  std::vector<std::string> order;
  for (const auto& [name, needs] : waiting) {
    for (const std::string& need : needs) users[need].push_back(name);
    if (needs.empty()) order.push_back(name);
  }
  for (size_t next = 0; next < order.size(); ++next) {
    const std::string done = order[next];
    waiting.erase(done);
    for (const std::string& user : users[done]) {
      waiting[user].erase(done);
      if (waiting[user].empty()) order.push_back(user);
    }
  }
  if (!waiting.empty()) return Cycle(waiting);
  return order;
}

}  // namespace

absl::StatusOr<Parameters> Parameters::Of(const v1::Document& document) {
  Parameters parameters;
  for (const auto& [name, scalar] : document.parameters()) parameters.values_[name] = 0;
  Needs needs;
  for (const auto& [name, unset] : parameters.values_) {
    if (!Expression::IsVariable(name)) {
      return Refusal(PathOf(name),
                     "a parameter's name is letters, digits and \"_\", starts with no digit, and "
                     "is not \"pi\"");
    }
    const Scalar& scalar = document.parameters().at(name);
    RETURN_IF_ERROR(parameters.Check(scalar, PathOf(name)));
    std::set<std::string>& own = needs[name];
    if (!scalar.has_string_value()) continue;
    for (std::string& used : Expression::Parse(scalar.string_value())->Variables()) {
      own.insert(std::move(used));
    }
  }
  ASSIGN_OR_RETURN(const std::vector<std::string> order, InOrder(needs));
  for (const std::string& name : order) {
    const auto has_value = [&](const std::string& need) { return parameters.values_[need].ok(); };
    const auto broken = std::ranges::find_if_not(needs[name], has_value);
    absl::StatusOr<double> value = broken == needs[name].end()
                                       ? parameters.Evaluate(document.parameters().at(name))
                                       : parameters.values_[*broken];
    if (!value.ok() && broken == needs[name].end()) {
      value = Failure("the parameter ", name, " has no value: ", value.status().message());
    }
    parameters.values_[name] = std::move(value);
  }
  return parameters;
}

absl::Status Parameters::Check(const Scalar& scalar, const std::string& path) const {
  if (scalar.has_number_value()) {
    if (std::isfinite(scalar.number_value())) return absl::OkStatus();
    return Refusal(path, std::isnan(scalar.number_value()) ? "NaN" : "infinity", " is no number");
  }
  if (!scalar.has_string_value()) return Refusal(path, "expected a number or an expression");
  const absl::StatusOr<Expression> expression = Expression::Parse(scalar.string_value());
  if (!expression.ok()) {
    return Refusal(path, json::Excerpt(scalar.string_value()),
                   " is no expression: ", expression.status().message());
  }
  for (const std::string& variable : expression->Variables()) {
    if (values_.contains(variable)) continue;
    std::vector<std::string> known;
    for (const auto& [name, value] : values_) known.push_back(name);
    return Refusal(path, "there is no parameter ", json::Excerpt(variable), ".",
                   known.empty() ? "" : " " + json::Suggest(variable, known));
  }
  return absl::OkStatus();
}

absl::StatusOr<double> Parameters::Evaluate(const Scalar& scalar) const {
  if (scalar.has_number_value()) return scalar.number_value();
  ASSIGN_OR_RETURN(const Expression expression, Expression::Parse(scalar.string_value()));
  for (const std::string& variable : expression.Variables()) {
    RETURN_IF_ERROR(values_.at(variable).status());
  }
  absl::StatusOr<double> value =
      expression.Evaluate([&](const std::string& variable) { return values_.at(variable); });
  if (value.ok()) return value;
  return Failure(value.status().message(), " in ", json::Excerpt(scalar.string_value()));
}

absl::Status Parameters::Substitute(google::protobuf::Message& message,
                                    const std::string& path) const {
  // A thousand kilometres. Beyond it a double cannot hold the kernel's tolerance.
  constexpr double kLargest = 1e9;
  return WalkEach<Scalar>(message, path, [&](Scalar& scalar, const std::string& place) {
    RETURN_IF_ERROR(Check(scalar, place));
    const absl::StatusOr<double> value = Evaluate(scalar);
    if (!value.ok()) return Failure(place, ": ", value.status().message());
    if (std::abs(*value) > kLargest) return Failure(place, ": ", *value, " is too large");
    scalar.set_number_value(*value);
    return absl::OkStatus();
  });
}

std::vector<std::string> Parameters::Warnings() const {
  std::set<std::string> warnings;
  for (const auto& [name, value] : values_) {
    if (!value.ok()) warnings.emplace(value.status().message());
  }
  return {warnings.begin(), warnings.end()};
}

}  // namespace toponym::modeling
