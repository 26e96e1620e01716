#include "modeling/sketch/statement.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "modeling/errors.h"
#include "modeling/sketch/angles.h"
#include "modeling/sketch/joints.h"
#include "modeling/sketch/problem.h"
#include "naming/status_macros.h"

namespace toponym::modeling::solver {
namespace {

using v1::Constraint;

absl::Status CheckValue(const Rule& rule, double value) {
  const auto fault = [&](const char* must) {
    return Failure(".value: it is ", value, ", and must be ", must);
  };
  if (rule.reference) return absl::OkStatus();
  const bool is_distance = rule.kind == Constraint::DISTANCE;
  const bool is_size = rule.kind == Constraint::RADIUS || rule.kind == Constraint::DIAMETER ||
                       (is_distance && rule.of.size() == 1);
  if (is_size && value <= 2 * kResolution) return fault("positive");
  if (is_distance && value < 0 && std::ranges::all_of(rule.of, &Target::is_point))
    return fault("zero or more");
  if (rule.kind == Constraint::ANGLE && rule.of.size() == 1 && rule.of[0].is_circular() &&
      (value <= 0 || value >= 360)) {
    return fault("between 0 and 360");
  }
  return absl::OkStatus();
}

absl::Status CheckSide(const Rule& rule) {
  if (rule.side == Constraint::SIDE_UNSPECIFIED) return absl::OkStatus();
  const bool is_of_line = rule.side == Constraint::LEFT || rule.side == Constraint::RIGHT;
  if (is_of_line == std::ranges::any_of(rule.of, &Target::is_line)) return absl::OkStatus();
  return Failure(".side: a line has the sides LEFT and RIGHT, and a circle OUTSIDE and INSIDE");
}

absl::StatusOr<Rule> RuleOf(const Constraint& constraint, const Targets& targets) {
  const double value = constraint.value().number_value();
  Rule rule{.kind = constraint.kind(),
            .value = constraint.kind() == Constraint::ANGLE ? angles::Radians(value) : value,
            .along = constraint.kind() == Constraint::DISTANCE_X ? Vec2{1, 0} : Vec2{0, 1},
            .reference = constraint.reference(),
            .side = constraint.side(),
            .name = constraint.id()};
  ASSIGN_OR_RETURN(rule.of, targets.Of(constraint));
  RETURN_IF_ERROR(CheckValue(rule, value));
  RETURN_IF_ERROR(CheckSide(rule));
  rule.joins = IsCrossing(rule) && rule.kind != Constraint::ANGLE && rule.of.size() == 2 &&
               std::ranges::any_of(rule.of, &Target::is_end);
  return rule;
}

// Draws a projection from where it starts to where it is, turning it the short way round.
Rule Pin(int position, const Figure& start, const Figure& now) {
  Rule pin{.kind = Constraint::FIXED,
           .of = {{position, FormOf(now)}},
           .name = now.id,
           .pinned = UnknownsOf(now)};
  const std::vector<double> from = UnknownsOf(start);
  double laps = 0;
  for (const int angle : AnglesOf(now)) {
    const bool ends_arc = angle + 1 == std::ssize(from) && FormOf(now) != Form::kEllipse;
    if (!ends_arc) laps = std::round((from[angle] - pin.pinned[angle]) / angles::kFullTurn);
    pin.pinned[angle] += laps * angles::kFullTurn;
  }
  return pin;
}

Statement WithPins(std::vector<Figure> start, const std::vector<Figure>& now,
                   const std::vector<Rule>& rules) {
  Statement statement{std::move(start)};
  for (int i = 0; i < std::ssize(now); ++i) {
    if (now[i].projected) statement.rules.push_back(Pin(i, statement.figures[i], now[i]));
  }
  statement.rules.insert(statement.rules.end(), rules.begin(), rules.end());
  return statement;
}

double Misfit(const std::vector<Figure>& figures, const std::vector<Rule>& rules) {
  const Problem problem(figures, rules);
  const Equations equations = problem.Evaluate(problem.start());
  double sum = 0;
  for (int row = 0; row < equations.size(); ++row) {
    sum += std::abs(equations[row].Excess(0)) / equations[row].steepness;
  }
  return sum;
}

// The drawing was made for the projections as the document remembers them, unless it fits them far
// better as they are: it may follow the parameters, or have been drawn again.
std::vector<Figure> AsDrawn(const std::vector<Figure>& now, const std::vector<Rule>& rules) {
  std::vector<Figure> then = now;
  bool has_moved = false;
  for (Figure& figure : then) {
    if (figure.drawn.empty() || figure.drawn == UnknownsOf(figure)) continue;
    std::optional<Figure> former = Reshaped(figure, figure.drawn);
    if (!former || FormOf(*former) != FormOf(figure)) continue;
    figure = *std::move(former);
    has_moved = true;
  }
  return has_moved && 10 * Misfit(now, rules) + kResolution >= Misfit(then, rules) ? then : now;
}

void AddJoins(double reach, Statement& statement) {
  struct End {
    Target target;
    Vec2 at;
  };
  std::vector<End> ends;
  for (int i = Targets::kOwn; i < std::ssize(statement.figures); ++i) {
    const Figure& figure = statement.figures[i];
    for (const Target& end : EndsOf({i, FormOf(figure)})) {
      ends.push_back(
          {end, end.part == Target::Part::kFrom ? figure.curve->from() : figure.curve->to()});
    }
  }
  std::ranges::stable_sort(ends, {}, [](const End& end) { return end.at.x; });
  Joints joints(static_cast<int>(statement.figures.size()), statement.rules);
  for (auto a = ends.begin(); a != ends.end(); ++a) {
    for (auto b = a + 1; b != ends.end() && b->at.x - a->at.x <= reach; ++b) {
      const Figure &of_a = statement.figures[a->target.figure],
                   &of_b = statement.figures[b->target.figure];
      if (Distance(a->at, b->at) > reach || (of_a.projected && of_b.projected)) continue;
      if ((&of_a == &of_b && a->target.form != Form::kSpline) || !joints.Join(a->target, b->target))
        continue;
      statement.rules.push_back({.kind = Constraint::COINCIDENT, .of = {a->target, b->target}});
    }
  }
}

}  // namespace

absl::StatusOr<Statement> State(const Drawing& drawing, const v1::Sketch& sketch) {
  const std::vector<Figure> figures = WithAxes(drawing.figures);
  const Targets targets = TargetsOf(figures);
  std::vector<Rule> rules;
  for (const Constraint& tie : drawing.ties) {
    ASSIGN_OR_RETURN(rules.emplace_back(), RuleOf(tie, targets));
  }
  for (int i = 0; i < sketch.constraints_size(); ++i) {
    const std::string path = absl::StrCat("constraints[", i, "]");
    absl::StatusOr<Rule> rule = RuleOf(sketch.constraints(i), targets);
    if (!rule.ok()) return Failure(path, rule.status().message());
    if (rule->name.empty()) rule->name = path;
    rule->position = i;
    rules.push_back(*std::move(rule));
  }
  Statement statement = WithPins(AsDrawn(figures, rules), figures, rules);
  const double reach = sketch.join().number_value();
  if (reach < 0) return Failure("join: it is ", reach, ", and must be zero or more");
  if (sketch.has_join()) AddJoins(std::max(reach, kResolution), statement);
  return statement;
}

}  // namespace toponym::modeling::solver
