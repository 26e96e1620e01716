#include "modeling/sketch/problem.h"

#include <algorithm>
#include <utility>

#include "modeling/sketch/freeform.h"
#include "modeling/sketch/joints.h"
#include "naming/status_macros.h"

namespace toponym::modeling::solver {

std::vector<Figure> WithAxes(std::vector<Figure> figures) {
  figures.insert(figures.begin(),
                 {Figure{"origin"}, Figure{"xAxis", Curve::Line("xAxis", {}, {1, 0})},
                  Figure{"yAxis", Curve::Line("yAxis", {}, {0, 1})}});
  return figures;
}

Targets TargetsOf(const std::vector<Figure>& figures) {
  Targets targets;
  for (const Figure& figure : std::span(figures).subspan(Targets::kOwn)) {
    const Form form = FormOf(figure);
    const bool has_poles = form == Form::kSpline || form == Form::kPeriodicSpline;
    targets.Add(figure.id, form,
                has_poles ? static_cast<int>(figure.curve->freeform()->spline()->poles.size()) : 0);
  }
  return targets;
}

absl::StatusOr<Figure> Select(const std::vector<Figure>& figures, const std::string& target) {
  ASSIGN_OR_RETURN(const Target found, TargetsOf(figures).Find(target));
  if (found.part == Target::Part::kWhole) return figures[found.figure];
  const Point point = Problem(figures, {}).drawing().PointOf(found);
  return Figure{.id = target, .at = {point.x.value, point.y.value}};
}

Problem::Problem(const std::vector<Figure>& figures, std::vector<Rule> rules)
    : rules_(std::move(rules)) {
  for (const Figure& figure : figures) Add(figure);
  Joints joints(static_cast<int>(figures.size()), rules_);
  for (Rule& rule : rules_) {
    joints.Localise(rule, drawing());
    FitToDrawing(rule, drawing());
    AddSliders(rule);
  }
}

void Problem::Add(const Figure& figure) {
  const Shape& shape = shapes_.emplace_back(figure, static_cast<int>(start_.size()));
  const std::vector<double> unknowns = UnknownsOf(figure);
  start_.insert(start_.end(), unknowns.begin(), unknowns.end());
  scales_.resize(start_.size(), 1);
  is_length_.resize(start_.size(), shapes_.size() > Targets::kOwn);
  for (const int angle : AnglesOf(figure)) {
    // An angle moves its curve by the length of a line, or by a radius.
    scales_[shape.first + angle] = 1 / unknowns[shape.form == Form::kLine ? 3 : 2];
    is_length_[shape.first + angle] = false;
  }
}

void Problem::AddSliders(Rule& rule) {
  const Pose pose = drawing();
  for (const int index : {0, 1}) {
    const std::optional<double> fraction = StartOfSlider(rule, index, pose);
    if (!fraction) continue;
    const auto at = [&](double step) { return pose.At(rule.of[index], *fraction + step).point; };
    const double speed = Length(at(0.005) - at(-0.005)).value / 0.01;
    rule.sliders[index] = static_cast<int>(start_.size());
    start_.push_back(*fraction);
    scales_.push_back(1 / std::max(speed, kResolution));
  }
}

std::span<const double> Problem::Of(int figure, const std::vector<double>& unknowns) const {
  return std::span(unknowns).subspan(shapes_[figure].first, shapes_[figure].count);
}

int Problem::free_unknowns() const {
  const Shape& last_own = shapes_[Targets::kOwn - 1];
  return static_cast<int>(start_.size()) - last_own.first - last_own.count;
}

Equations Problem::Evaluate(const std::vector<double>& unknowns) const {
  Tape tape;
  const Pose pose(shapes_, unknowns, scales_, &tape);
  Equations equations;
  for (int i = 0; i < std::ssize(rules_); ++i) {
    Write(rules_[i], i, pose, equations);
    tape.Clear();
  }
  return equations;
}

std::vector<double> Problem::Measure(const std::vector<double>& unknowns) const {
  const Pose pose(shapes_, unknowns, scales_);
  Equations unused;
  std::vector<double> measures;
  measures.reserve(rules_.size());
  for (const Rule& rule : rules_)
    measures.push_back(IsDimension(rule.kind) ? Write(rule, 0, pose, unused) : 0);
  return measures;
}

Arrival Problem::Solve(double zoom) const {
  System system{start_, scales_, [&](const std::vector<double>& at) { return Evaluate(at); }};
  for (size_t i = 0; i < is_length_.size(); ++i) system.start[i] *= is_length_[i] ? zoom : 1;
  return Continue(system);
}

}  // namespace toponym::modeling::solver
