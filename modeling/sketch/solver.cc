#include "modeling/sketch/solver.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <set>

#include <absl/strings/str_join.h>

#include "modeling/errors.h"
#include "modeling/sketch/angles.h"
#include "modeling/sketch/checks.h"
#include "modeling/sketch/least_change.h"
#include "modeling/sketch/problem.h"
#include "modeling/sketch/statement.h"
#include "naming/name.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace solver {
namespace {

using naming::Quote;
using v1::Constraint;

constexpr int kMostProppings = 8;
// The share of its due length at which a line is taken to be on its way to nothing.
constexpr double kDwindled = 0.05;
constexpr double kLeastZoom = 1.25;
// Narrowing a conflict down takes one solution for each suspect.
constexpr std::ptrdiff_t kMostSuspects = 32;
constexpr int kMostConflicts = 4;
constexpr size_t kMostNamed = 12;

struct Outcome {
  Arrival arrival;
  // A curve that has shrunk to nothing.
  std::optional<std::string> lost;

  bool ok() const { return arrival.strained.empty() && !lost; }
};

// The curves that a solution has ruined, and rules that would prop them up.
struct Damage {
  std::optional<std::string> lost;
  std::vector<Rule> props;
};

// By what factor each length of the drawing is told to grow, from the least; and 1 among them.
std::vector<double> Growths(const Problem& problem) {
  const std::vector<double> drawn = problem.Measure(problem.start());
  std::vector<double> growths = {1};
  for (size_t i = 0; i < drawn.size(); ++i) {
    const Rule& rule = problem.rules()[i];
    if (rule.kind == Constraint::ANGLE || rule.value * drawn[i] <= 0) continue;
    growths.push_back(std::clamp(rule.value / drawn[i], 0.01, 100.0));
  }
  std::ranges::sort(growths);
  return growths;
}

Damage Inspect(const std::vector<Figure>& figures, const Problem& problem,
               const std::vector<double>& unknowns) {
  Damage damage;
  for (int i = Targets::kOwn; i < std::ssize(figures); ++i) {
    const std::span<const double> own = problem.Of(i, unknowns);
    if (!figures[i].curve || figures[i].projected ||
        std::ranges::equal(own, problem.Of(i, problem.start())))
      continue;
    const Curve& drawn = *figures[i].curve;
    const std::optional<Figure> now = Reshaped(figures[i], own);
    if (!now && !damage.lost) damage.lost = drawn.id();
    Rule prop{.of = {{i, FormOf(figures[i])}}};
    if (drawn.is_line() && (!now || Dot(now->curve->TangentAt(0), drawn.TangentAt(0)) < -0.9)) {
      prop.kind = Constraint::DISTANCE_X;
      prop.along = drawn.TangentAt(0);
      prop.value = Distance(drawn.from(), drawn.to());
    } else if (drawn.is_circular() && !now) {
      const bool has_radius = own[2] > kResolution;
      prop.kind = has_radius ? Constraint::ANGLE : Constraint::RADIUS;
      prop.value = has_radius ? std::abs(drawn.turn()) : drawn.radius();
    } else {
      continue;
    }
    damage.props.push_back(std::move(prop));
  }
  return damage;
}

// A rule about a line's direction cannot follow it through zero length, and the steps give out
// there.
std::vector<Rule> PropsAtStall(const std::vector<Figure>& figures, const Problem& problem,
                               const std::vector<double>& stall, double shrinkage) {
  std::vector<Rule> props;
  for (int i = Targets::kOwn; i < std::ssize(figures); ++i) {
    if (FormOf(figures[i]) != Form::kLine || figures[i].projected) continue;
    const std::span<const double> ends = problem.Of(i, stall);
    const double drawn = Distance(figures[i].curve->from(), figures[i].curve->to());
    if (std::hypot(ends[2] - ends[0], ends[3] - ends[1]) > kDwindled * shrinkage * drawn) continue;
    props.push_back({.kind = Constraint::DISTANCE, .of = {{i, Form::kLine}}, .value = drawn});
  }
  return props;
}

Damage Assess(const std::vector<Figure>& figures, const Problem& problem, const Arrival& arrival) {
  Damage damage;
  if (arrival.strained.empty()) damage = Inspect(figures, problem, arrival.unknowns);
  if (damage.props.empty() && arrival.stall.empty()) return damage;
  const double shrinkage = Growths(problem).front();
  if (!arrival.stall.empty()) {
    std::vector<Rule> props = PropsAtStall(figures, problem, arrival.stall, shrinkage);
    if (!props.empty()) damage.props = std::move(props);
  }
  for (Rule& prop : damage.props) prop.value *= prop.kind == Constraint::ANGLE ? 1 : shrinkage;
  return damage;
}

// The least change can run a free curve through nothing and out on the other side. Such a curve is
// given a size, and the sketch solved again. If it cannot have one, the conflict shows why.
Outcome Attempt(const Statement& statement, const Problem& plain, double zoom) {
  Outcome outcome{plain.Solve(zoom)};
  Damage damage = Assess(statement.figures, plain, outcome.arrival);
  outcome.lost = damage.lost;
  std::vector<Rule> rules;
  std::set<int> propped_up;
  for (int round = 0; round < kMostProppings; ++round) {
    std::erase_if(damage.props,
                  [&](const Rule& prop) { return !propped_up.insert(prop.of[0].figure).second; });
    if (damage.props.empty()) break;
    if (round == 0) rules = statement.rules;
    rules.insert(rules.end(), damage.props.begin(), damage.props.end());
    Arrival propped = Problem(statement.figures, rules).Solve(zoom);
    damage = Assess(statement.figures, plain, propped);
    if (propped.strained.empty() && !damage.lost && damage.props.empty())
      return {std::move(propped)};
    std::erase_if(propped.strained,
                  [&](int owner) { return owner >= std::ssize(statement.rules); });
    if (outcome.lost) outcome.arrival.strained = std::move(propped.strained);
  }
  return outcome;
}

// Where much is free, a great change of size can ruin what a drawing of the right size would keep.
Outcome Attempt(const Statement& statement, const Problem& problem) {
  Outcome outcome = Attempt(statement, problem, 1);
  if (outcome.ok() && !outcome.arrival.forked) return outcome;
  const std::vector<double> growths = Growths(problem);
  for (const double zoom : {growths.back(), growths.front()}) {
    if (std::max(zoom, 1 / zoom) < kLeastZoom) continue;
    Outcome zoomed = Attempt(statement, problem, zoom);
    if (zoomed.ok() && !zoomed.arrival.forked) return zoomed;
  }
  return outcome;
}

// Solves with just these of the document's rules, and all those that it did not write itself.
Outcome AttemptWith(const Statement& statement, const std::vector<int>& chosen) {
  Statement part{statement.figures};
  std::vector<int> owners;
  for (int i = 0; i < std::ssize(statement.rules); ++i) {
    if (statement.rules[i].position && !std::ranges::binary_search(chosen, i)) continue;
    part.rules.push_back(statement.rules[i]);
    owners.push_back(i);
  }
  Outcome outcome = Attempt(part, Problem(part.figures, part.rules));
  for (int& owner : outcome.arrival.strained) owner = owners[owner];
  return outcome;
}

// Some of the suspects that cannot hold together, and of which none can be spared; or else all.
std::vector<int> Narrow(const Statement& statement, std::vector<int> suspects) {
  std::erase_if(suspects, [&](int owner) { return !statement.rules[owner].position; });
  std::vector<int> prime(suspects.begin(),
                         suspects.begin() + std::min(std::ssize(suspects), kMostSuspects));
  std::ranges::sort(prime);
  std::ranges::sort(suspects);
  if (AttemptWith(statement, prime).ok()) return suspects;
  std::vector<int> core = prime;
  for (const int suspect : prime) {
    std::vector<int> rest = core;
    std::erase(rest, suspect);
    if (!AttemptWith(statement, rest).ok()) core = std::move(rest);
  }
  return core;
}

// Takes one conflict out after another, until the rest hold.
std::vector<int> Conflicts(const Statement& statement, std::vector<int> suspects) {
  std::vector<int> guilty, rest(statement.rules.size());
  std::iota(rest.begin(), rest.end(), 0);
  for (int round = 0; round < kMostConflicts && !suspects.empty(); ++round) {
    const std::vector<int> core = Narrow(statement, suspects);
    // Without some of its rules a sketch may just be harder to solve, so only a clear case counts.
    if (core.empty() || (round > 0 && std::ssize(core) > kMostSuspects)) break;
    guilty.insert(guilty.end(), core.begin(), core.end());
    std::erase_if(rest, [&](int rule) { return std::ranges::binary_search(core, rule); });
    suspects = AttemptWith(statement, rest).arrival.strained;
  }
  std::ranges::sort(guilty);
  return guilty;
}

std::string List(std::vector<std::string> names) {
  if (names.size() > kMostNamed) {
    names[kMostNamed - 1] = absl::StrCat(names.size() - kMostNamed + 1, " more");
    names.resize(kMostNamed);
  }
  if (names.size() == 1) return names.front();
  return absl::StrCat(absl::StrJoin(names.begin(), names.end() - 1, ", "), " and ", names.back());
}

absl::Status Blame(const Statement& statement, const Outcome& outcome, v1::SketchResult& report) {
  // Dimensions first, as they are what an edit has most likely changed.
  std::vector<std::string> names, others, givens;
  for (const int owner : Conflicts(statement, outcome.arrival.strained)) {
    const Rule& rule = statement.rules[owner];
    report.add_conflicting(rule.name);
    (IsDimension(rule.kind) ? names : others).push_back(Quote(rule.name));
  }
  names.insert(names.end(), others.begin(), others.end());
  for (const int owner : outcome.arrival.strained) {
    const Rule& rule = statement.rules[owner];
    if (!rule.position)
      naming::AddOnce(givens, rule.name.empty() ? "the joined ends" : Quote(rule.name));
  }
  if (names.empty() && outcome.lost)
    return Failure("its constraints shrink ", Quote(*outcome.lost), " to nothing");
  return Failure(names.size() == 1 ? "the constraint " : "the constraints ",
                 names.empty() ? "" : List(names) + " ", "cannot hold",
                 names.size() == 1 ? "" : " together",
                 givens.empty() ? "" : ", given " + List(givens),
                 outcome.lost ? ", unless " + Quote(*outcome.lost) + " shrinks to nothing" : "");
}

// A spline's formula goes on beyond its ends, but the spline does not.
absl::Status CheckSliders(const Statement& statement, const Problem& problem,
                          const std::vector<double>& unknowns, v1::SketchResult& report) {
  for (const Rule& rule : problem.rules()) {
    for (const int index : {0, 1}) {
      if (!rule.sliders[index] || rule.of[index].form != Form::kSpline) continue;
      if (std::abs(unknowns[*rule.sliders[index]] - 0.5) <= 0.5 + 1e-6) continue;
      report.add_conflicting(rule.name);
      return Failure("the constraint ", Quote(rule.name), " holds only beyond the end of ",
                     Quote(statement.figures[rule.of[index].figure].id));
    }
  }
  return absl::OkStatus();
}

void Count(const Problem& problem, const std::vector<double>& unknowns, v1::SketchResult& report) {
  const std::vector<Rule>& rules = problem.rules();
  const Equations equations = problem.Evaluate(unknowns);
  const std::vector<int> dependent =
      LeastChange(static_cast<int>(unknowns.size())).Dependent(equations);
  report.set_degrees_of_freedom(problem.free_unknowns() - equations.size() +
                                static_cast<int>(dependent.size()));
  std::vector<int> said(rules.size()), repeated(rules.size());
  for (int row = 0; row < equations.size(); ++row) ++said[equations[row].owner];
  for (const int row : dependent) ++repeated[equations[row].owner];
  const std::vector<double> measures = problem.Measure(unknowns);
  for (size_t i = 0; i < rules.size(); ++i) {
    const Rule& rule = rules[i];
    if (rule.reference) {
      (*report.mutable_measured())[rule.name] =
          rule.kind == Constraint::ANGLE ? angles::Degrees(measures[i]) : measures[i];
    }
    if (!rule.position || repeated[i] == 0) continue;
    const int own_unknowns = int{rule.sliders[0].has_value()} + int{rule.sliders[1].has_value()};
    *(repeated[i] >= said[i] - own_unknowns ? report.add_redundant()
                                            : report.add_partly_redundant()) = rule.name;
  }
}

void Collect(const Drawing& drawing, const Problem& problem, const std::vector<double>& unknowns,
             Solution& solution) {
  solution.figures = drawing.figures;
  for (int position = Targets::kOwn; Figure & figure : solution.figures) {
    const std::span<const double> own = problem.Of(position, unknowns);
    const bool has_moved = !std::ranges::equal(own, problem.Of(position++, problem.start()));
    if (has_moved && !figure.projected) figure = *Reshaped(figure, own);
  }
  const auto is_projected = [&](const Target& target) {
    return problem.drawing().shape(target).projected;
  };
  for (const Rule& rule : problem.rules()) {
    if (rule.position && !rule.reference && rule.side != Constraint::SIDE_UNSPECIFIED &&
        std::ranges::any_of(rule.of, is_projected)) {
      solution.sides.emplace_back(*rule.position, rule.side);
    }
  }
}

absl::Status Run(const Drawing& drawing, const Statement& statement, Solution& solution) {
  if (drawing.figures.size() > kMostCurves)
    return Failure("a sketch has at most ", kMostCurves, " curves");
  const Problem problem(statement.figures, statement.rules);
  if (problem.free_unknowns() > kMostUnknowns) {
    return Failure("a sketch has at most ", kMostUnknowns, " unknowns, and this has ",
                   problem.free_unknowns());
  }
  const Outcome outcome = Attempt(statement, problem);
  if (!outcome.ok()) return Blame(statement, outcome, solution.report);
  const std::vector<double>& unknowns = outcome.arrival.unknowns;
  RETURN_IF_ERROR(CheckSliders(statement, problem, unknowns, solution.report));
  Count(problem, unknowns, solution.report);
  Collect(drawing, problem, unknowns, solution);
  solution.forked = outcome.arrival.forked;
  return absl::OkStatus();
}

}  // namespace
}  // namespace solver

Solution Solve(const Drawing& drawing, const v1::Sketch& sketch) {
  Solution solution;
  const absl::StatusOr<solver::Statement> statement = solver::State(drawing, sketch);
  solution.status =
      statement.ok() ? solver::Run(drawing, *statement, solution) : statement.status();
  return solution;
}

}  // namespace toponym::modeling
