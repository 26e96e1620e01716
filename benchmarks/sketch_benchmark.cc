// Times a fully constrained sketch against its own extrusion, in one run.
//
//   build/bin/sketch_benchmark [CURVES]
#include <algorithm>
#include <chrono>
#include <cmath>
#include <iostream>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <absl/strings/numbers.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_format.h>

#include "modeling/regeneration.h"
#include "modeling/sketch/angles.h"
#include "modeling/sketch/drawing.h"

namespace toponym::modeling {
namespace {

using absl::StrCat;
using v1::Constraint;
using Clock = std::chrono::steady_clock;

constexpr int kRuns = 7;

// Every length is the parameter k times what is drawn.
class Author {
 public:
  const v1::Sketch& sketch() const { return sketch_; }

  void Add(const std::optional<Curve>& curve) {
    *sketch_.add_curves() = Transcribe({curve->id(), curve});
  }

  Constraint& Say(Constraint::Kind kind, const std::vector<std::string>& targets) {
    Constraint& constraint = *sketch_.add_constraints();
    constraint.set_kind(kind);
    constraint.mutable_of()->Assign(targets.begin(), targets.end());
    return constraint;
  }

  void Size(Constraint::Kind kind, const std::vector<std::string>& targets, double drawn) {
    Say(kind, targets).mutable_value()->set_string_value(absl::StrFormat("%.17g * k", drawn));
  }

 private:
  v1::Sketch sketch_;
};

// Horizontal and vertical lines, each with its length.
v1::Sketch Stairs(int curves) {
  const int steps = curves / 2 - 1;
  std::vector<Vec2> corners = {{0, 0}};
  for (int i = 0; i < steps; ++i)
    corners.insert(corners.end(), {{3.0 * (i + 1), 2.0 * i}, {3.0 * (i + 1), 2.0 * (i + 1)}});
  corners.push_back({0, 2.0 * steps});
  Author author;
  for (size_t i = 0; i < corners.size(); ++i) {
    const size_t next = (i + 1) % corners.size();
    const std::string id = StrCat("l", i);
    author.Add(Curve::Line(id, corners[i], corners[next]));
    author.Say(Constraint::COINCIDENT, {id + ".to", StrCat("l", next, ".from")});
    author.Say(i % 2 == 0 ? Constraint::HORIZONTAL : Constraint::VERTICAL, {id});
    if (i + 2 < corners.size())
      author.Size(Constraint::DISTANCE, {id}, Distance(corners[i], corners[next]));
  }
  author.Say(Constraint::COINCIDENT, {"l0.from", "origin"});
  return author.sketch();
}

// A belt round many pulleys: lines and tangent arcs, all as large as the first, in one closed
// chain.
v1::Sketch Belt(int curves) {
  const int pulleys = curves / 2;
  const double step = angles::kFullTurn / pulleys, pitch = 2.0 * pulleys, radius = pulleys;
  Author author;
  for (int i = 0; i < pulleys; ++i) {
    const Vec2 hub = angles::Polar(pitch, i * step), next = angles::Polar(pitch, (i + 1) * step);
    const Vec2 outward = angles::Polar(radius, (i + 0.5) * step);
    const std::string arc = StrCat("a", i), line = StrCat("l", i);
    author.Add(Curve::Arc(arc, hub, radius, (i - 0.5) * step, step));
    author.Add(Curve::Line(line, hub + outward, next + outward));
    author.Say(Constraint::TANGENT, {arc + ".to", line + ".from"});
    author.Say(Constraint::TANGENT, {line + ".to", StrCat("a", (i + 1) % pulleys, ".from")});
    author.Size(Constraint::DISTANCE, {"origin", arc + ".center"}, pitch);
    if (i == 0) continue;
    author.Say(Constraint::EQUAL, {"a0", arc});
    author.Say(Constraint::EQUAL, {"l0", line});
  }
  author.Size(Constraint::RADIUS, {"a0"}, radius);
  author.Say(Constraint::POINT_ON_CURVE, {"a0.center", "xAxis"});
  return author.sketch();
}

// A disc with a row of equal holes, each placed from the last.
v1::Sketch Holes(int curves) {
  Author author;
  author.Add(Curve::Circle("c0", {}, 4.0 * curves));
  author.Say(Constraint::COINCIDENT, {"c0.center", "origin"});
  author.Size(Constraint::RADIUS, {"c0"}, 4.0 * curves);
  author.Size(Constraint::DIAMETER, {"c1"}, 2);
  for (int i = 1; i < curves; ++i) {
    const std::string id = StrCat("c", i);
    const std::vector<std::string> centres = {StrCat("c", i - 1, ".center"), id + ".center"};
    author.Add(Curve::Circle(id, {3.0 * i, 0}, 1));
    author.Say(Constraint::HORIZONTAL, centres);
    author.Size(Constraint::DISTANCE, centres, 3);
    if (i > 1) author.Say(Constraint::EQUAL, {"c1", id});
  }
  return author.sketch();
}

// The last feature only marks the end of the extrusion, so that naming is not counted as part of
// it.
internal::Recipe RecipeOf(const v1::Sketch& sketch, double k) {
  internal::Recipe recipe;
  v1::Document& document = *recipe.mutable_document();
  (*document.mutable_parameters())["k"].set_number_value(k);
  for (const char* id : {"sketch", "pad", "end"}) document.add_features()->set_id(id);
  *document.mutable_features(0)->mutable_sketch() = sketch;
  document.mutable_features(1)->mutable_extrude()->set_sketch("sketch");
  document.mutable_features(1)->mutable_extrude()->mutable_length()->set_number_value(5);
  for (const int i : {0, 2})
    document.mutable_features(i)->mutable_sketch()->mutable_plane()->set_named(v1::Plane::XY);
  return recipe;
}

struct Timing {
  double sketch = HUGE_VAL, extrusion = HUGE_VAL, volume = 0;
};

// The best of several runs, in milliseconds.
absl::StatusOr<Timing> Time(const internal::Recipe& recipe) {
  Timing best;
  for (int run = 0; run < kRuns; ++run) {
    std::map<std::string, Clock::time_point> starts;
    const auto part =
        Regenerate(recipe, {}, [&](const std::string& id) { starts[id] = Clock::now(); });
    if (!part.ok()) return part.status();
    for (const v1::FeatureResult& result : part->revision.features()) {
      if (result.status() != v1::FeatureResult::OK) return absl::InternalError(result.message());
      if (result.sketch().degrees_of_freedom() != 0)
        return absl::InternalError("it has freedom left");
    }
    using Milliseconds = std::chrono::duration<double, std::milli>;
    best = {std::min(best.sketch, Milliseconds(starts["pad"] - starts["sketch"]).count()),
            std::min(best.extrusion, Milliseconds(starts["end"] - starts["pad"]).count()),
            part->revision.volume()};
  }
  return best;
}

bool Report(const char* name, const v1::Sketch& sketch) {
  double as_drawn = 0;
  for (const double k : {1.0, 5.0, 0.2}) {
    absl::StatusOr<Timing> timing = Time(RecipeOf(sketch, k));
    if (timing.ok() && k == 1) as_drawn = timing->volume;
    if (timing.ok() && std::abs(timing->volume / as_drawn / (k * k) - 1) > 1e-8)
      timing = absl::InternalError("it has left its branch");
    if (!timing.ok()) {
      std::cerr << name << " at k = " << k << ": " << timing.status().message() << "\n";
      return false;
    }
    std::cout << absl::StrFormat("| %s | %d | %g | %.1f | %.1f | %.2f |\n", name,
                                 sketch.constraints_size(), k, timing->sketch, timing->extrusion,
                                 timing->sketch / timing->extrusion);
  }
  return true;
}

}  // namespace
}  // namespace toponym::modeling

int main(int argc, char** argv) {
  namespace modeling = toponym::modeling;
  int curves = 300;
  if (argc > 2 ||
      (argc == 2 && (!absl::SimpleAtoi(argv[1], &curves) || curves < 6 || curves > 2000))) {
    std::cerr << "usage: sketch_benchmark [CURVES], with 6 to 2000 curves\n";
    return 2;
  }
  std::cout << "| sketch | constraints | lengths times | sketch, ms | extrusion, ms | ratio "
               "|\n|---|---:|---:|---:|---:|---:|\n";
  const bool ok = modeling::Report("stairs", modeling::Stairs(curves)) &&
                  modeling::Report("belt", modeling::Belt(curves)) &&
                  modeling::Report("holes", modeling::Holes(curves));
  return ok ? 0 : 1;
}
