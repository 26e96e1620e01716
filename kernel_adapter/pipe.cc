#include "kernel_adapter/pipe.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <utility>

#include <BRepExtrema_DistShapeShape.hxx>
#include <BRep_Builder.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/course.h"
#include "kernel_adapter/internal/guard.h"
#include "kernel_adapter/internal/interpolation.h"
#include "kernel_adapter/internal/mitre.h"
#include "kernel_adapter/internal/quilted_feature.h"
#include "kernel_adapter/internal/section.h"
#include "naming/name.h"
#include "naming/status_macros.h"

namespace toponym::kernel {
namespace {

using Step = Course::Step;

// Of a free stretch, which is at most half a turn.
constexpr int kRibs = 17;

Vec3 CentreOf(const Profile& profile) {
  Strands outlines;
  for (const Region& region : profile.regions) {
    const Strands outline = LoopsOf(profile.frame, region).front();
    outlines.insert(outlines.end(), outline.begin(), outline.end());
  }
  return Weigh(outlines).first;
}

gp_Trsf PoseAtEnd(const Step& step) { return step.stretch.motion(1) * step.pose; }

// The least and the greatest speed along the profile's normal, of points of the profile as drawn.
std::pair<double, double> AdvanceOf(std::span<const Vec3> points, const Step& step, double fraction,
                                    const Frame& frame) {
  constexpr double kStep = 1e-6;
  const gp_Trsf now = step.stretch.motion(fraction) * step.pose;
  const gp_Trsf soon = step.stretch.motion(fraction + kStep) * step.pose;
  const Vec3 normal = Moved(frame, now).normal;
  const auto speed = [&](Vec3 point) {
    return Dot(Moved(point, soon) - Moved(point, now), normal) / kStep;
  };
  const auto [slowest, fastest] = std::ranges::minmax(points, {}, speed);
  return {speed(slowest), speed(fastest)};
}

// Above zero for a point of the profile, as drawn, that is on the outside of a corner.
double Outside(const Step& step, Vec3 point) {
  const naming::Sweep& turn = step.kink->turn.sweep;
  return Dot(Cross(turn.direction, Moved(point, PoseAtEnd(step)) - turn.origin), step.kink->normal);
}

// A patch may not close on itself, and at a round corner is all inside or all outside.
Strands Divided(const Strands& loop, const Course& course) {
  Strands pieces;
  for (const Strand& strand : loop) {
    std::vector<double> stops = Evenly(0, 1, strand.trace.is_reflex() ? 3 : 2);
    for (const Step& step : course.steps) {
      if (!step.kink || !step.kink->is_round) continue;
      const auto outside = [&](Vec3 point) { return Outside(step, point); };
      if (std::ranges::all_of(strand.trace.Sample(8),
                              [&](Vec3 point) { return std::abs(outside(point)) <= kOnePlace; })) {
        continue;
      }
      for (const double at : strand.trace.Crossings(outside)) {
        const auto is_near = [&](double stop) { return std::abs(stop - at) < 1e-5; };
        if (std::ranges::none_of(stops, is_near)) stops.push_back(at);
      }
    }
    std::ranges::sort(stops);
    for (size_t i = 1; i < stops.size(); ++i) {
      pieces.push_back({strand.id, strand.trace.Between(stops[i - 1], stops[i])});
    }
  }
  return pieces;
}

// `trace` is the curve at the start of the stretch. None if it does not move.
std::optional<Patch> PatchAlong(const Stretch& stretch, const Trace& trace, const Joint& from,
                                const Joint& to) {
  if (stretch.kind == Stretch::Kind::kFree) {
    const std::vector<double> fractions = Evenly(0, 1, kRibs);
    std::vector<Trace> ribs;
    ribs.reserve(kRibs);
    for (const double fraction : fractions) ribs.push_back(trace.Moved(stretch.motion(fraction)));
    return PatchOf(Skin(ribs, fractions, kFittingDegree), from.departure, to.arrival,
                   stretch.axis());
  }
  const Trace midway = trace.Moved(stretch.motion(0.5));
  if (Distance(midway.At(0.5), trace.At(0.5)) <= kOnePlace / 2) return std::nullopt;
  const auto rail = [&](double end, double departs, double arrives) {
    return Trace::Arc(from.departure.At(end),
                      Moved(trace.At(end), stretch.motion((departs + arrives) / 2)),
                      to.arrival.At(end));
  };
  const bool slides = stretch.kind == Stretch::Kind::kSlide;
  return Patch{
      slides ? Slid(midway, stretch.sweep.direction) : Turned(midway, *stretch.axis()),
      {{from.departure, rail(1, from.departs.back(), to.arrives.back()), to.arrival.Reversed(),
        rail(0, from.departs.front(), to.arrives.front()).Reversed()}},
      midway.At(0.5)};
}

class Piping {
 public:
  Piping(const Profile& profile, const Course& course, const Author& author)
      : profile_(profile),
        course_(course),
        feature_(author, course.backwards),
        way_(AdvanceOf({{CentreOf(profile)}}, course.steps.front(), 0, profile.frame).first < 0
                 ? -1
                 : 1) {}

  absl::StatusOr<Part> Run(bool is_known_clear) {
    for (const Region& region : profile_.regions) {
      std::vector<Strands> loops = LoopsOf(profile_.frame, region);
      RETURN_IF_ERROR(CheckAdvance(loops.front()));
      for (Strands& loop : loops) {
        loop = Divided(way_ < 0 ? Reversed(loop) : loop, course_);
        for (const Strand& strand : loop) RETURN_IF_ERROR(AddSides(strand));
      }
      if (!course_.closed) AddCaps(loops);
      RETURN_IF_ERROR(feature_.CloseSolid(is_known_clear));
    }
    return feature_.Finish();
  }

 private:
  // Every point of the profile must move to the same side of it all the way, or the solid folds.
  absl::Status CheckAdvance(const Strands& outline) const {
    std::vector<Vec3> points;
    for (const Strand& strand : outline) {
      const std::vector<Vec3> more = strand.trace.Sample(strand.trace.is_line() ? 1 : 16);
      points.insert(points.end(), more.begin(), more.end());
    }
    for (const Step& step : course_.steps) {
      const std::string& leg = step.stretch.leg;
      const bool is_even = step.stretch.sweep.motion != naming::Sweep::Motion::kNone;
      for (const double at : Evenly(0, 0.999, is_even ? 2 : 9)) {
        const auto [least, most] = AdvanceOf(points, step, at, profile_.frame);
        const std::string where = leg.empty() ? "" : " along " + leg;
        if (std::max(way_ * least, way_ * most) <= 10 * kOnePlace) {
          return absl::FailedPreconditionError("its profile moves edgeways or back" + where);
        }
        if (std::min(way_ * least, way_ * most) < -10 * kOnePlace) {
          return absl::FailedPreconditionError("its profile reaches across the axis of its turn" +
                                               where);
        }
      }
    }
    return absl::OkStatus();
  }

  // At the end of a step. A round corner gets its patch here.
  absl::StatusOr<Joint> JointAfter(size_t index, const Strand& strand) {
    const Step &step = course_.steps[index],
               &next = course_.steps[(index + 1) % course_.steps.size()];
    const Trace end = strand.trace.Moved(PoseAtEnd(step));
    if (!step.kink) return Joint::Square(end, end);
    const Stretch& turn = step.kink->turn;
    if (step.kink->is_round && Outside(step, strand.trace.At(0.5)) > kOnePlace) {
      const Trace turned = end.Moved(turn.motion(1));
      AddSide(turn, strand.id, end, Joint::Square(end, end), Joint::Square(turned, turned));
      return Joint::Square(end, turned);
    }
    if (std::optional<Joint> mitre = Mitre(end, step.stretch, *step.kink, next.stretch)) {
      return *std::move(mitre);
    }
    return absl::FailedPreconditionError(
        absl::StrCat("the faces of ", naming::Quote(strand.id), " along ", step.stretch.leg,
                     " and ", next.stretch.leg,
                     " do not meet: the corner leaves the plane of an arc, or is "
                     "too sharp for the profile"));
  }

  absl::Status AddSides(const Strand& strand) {
    const std::vector<Step>& steps = course_.steps;
    std::vector<Joint> joints;
    for (size_t i = 0; i < steps.size(); ++i) {
      ASSIGN_OR_RETURN(Joint joint, JointAfter(i, strand));
      joints.push_back(std::move(joint));
    }
    const Trace start = strand.trace.Moved(steps.front().pose);
    const Joint first = course_.closed ? joints.back() : Joint::Square(start, start);
    if (course_.closed && !ComesBack(strand.trace, start)) {
      return absl::FailedPreconditionError("its profile comes back from round the path twisted");
    }
    for (size_t i = 0; i < steps.size(); ++i) {
      const Joint& from = i == 0 ? first : joints[i - 1];
      if (!std::ranges::equal(from.departs, joints[i].arrives, [](double departs, double arrives) {
            return departs < arrives + 1e-9;
          })) {
        return absl::FailedPreconditionError(absl::StrCat(
            "the leg ", steps[i].stretch.leg, " is too short for the mitres of this profile"));
      }
      AddSide(steps[i].stretch, strand.id, strand.trace.Moved(steps[i].pose), from, joints[i]);
    }
    return absl::OkStatus();
  }

  bool ComesBack(const Trace& drawn, const Trace& start) const {
    const Step& last = course_.steps.back();
    const gp_Trsf round = (last.kink ? last.kink->turn.motion(1) : gp_Trsf()) * PoseAtEnd(last);
    return Distance(Moved(drawn.At(0), round), start.At(0)) <= kOnePlace;
  }

  void AddSide(const Stretch& stretch, const std::string& curve, const Trace& trace,
               const Joint& from, const Joint& to) {
    if (const std::optional<Patch> patch = PatchAlong(stretch, trace, from, to)) {
      feature_.AddSide(*patch, {{curve}, stretch.leg}, stretch.sweep);
    }
  }

  void AddCaps(const std::vector<Strands>& drawn) {
    const auto at = [&](const gp_Trsf& pose) {
      std::vector<Strands> loops = drawn;
      for (Strands& loop : loops) {
        for (Strand& strand : loop) strand.trace = strand.trace.Moved(pose);
      }
      return loops;
    };
    const gp_Trsf first = course_.steps.front().pose, last = PoseAtEnd(course_.steps.back());
    feature_.AddStart(at(first), Moved(profile_.frame, first));
    feature_.AddEnd(at(last), Moved(profile_.frame, last));
  }

  const Profile& profile_;
  const Course& course_;
  QuiltedFeature feature_;
  // 1 if the profile moves along its normal, else -1.
  const double way_;
};

// For a profile in a plane through the axis, to which it comes back once a turn.
bool TurnsTouch(const Profile& profile, const Screw& screw, Vec3 centre) {
  const BRep_Builder builder;
  TopoDS_Compound drawn;
  builder.MakeCompound(drawn);
  for (const Region& region : profile.regions) {
    builder.Add(drawn, SectionOf(profile.frame, region).face);
  }
  const double turns = std::abs(screw.turns);
  for (int turn = 1; turn <= turns + 1e-9; ++turn) {
    const TopoDS_Shape later = drawn.Moved(Screwed(screw, centre, turn / turns));
    if (BoxOf(drawn).Distance(BoxOf(later)) > kOnePlace) break;
    if (BRepExtrema_DistShapeShape(drawn, later).Value() <= 2 * kOnePlace) return true;
  }
  return false;
}

}  // namespace

absl::StatusOr<Part> Pipe(const Profile& profile, const Path& path, const Carriage& carriage,
                          const Author& author) {
  return Guarded([&]() -> absl::StatusOr<Part> {
    ASSIGN_OR_RETURN(const Course course,
                     CourseAlong(path, carriage, profile.frame, CentreOf(profile)));
    return Piping(profile, course, author).Run(/*is_known_clear=*/false);
  });
}

absl::StatusOr<Part> Helix(const Profile& profile, const Screw& screw, const Author& author) {
  return Guarded([&]() -> absl::StatusOr<Part> {
    const Frame& frame = profile.frame;
    const Vec3 centre = CentreOf(profile);
    const bool is_meridian =
        std::abs(Dot(screw.axis.direction, frame.normal)) <= 1e-6 &&
        std::abs(Dot(screw.axis.origin - frame.origin, frame.normal)) <= kOnePlace;
    if (is_meridian && TurnsTouch(profile, screw, centre)) {
      return absl::FailedPreconditionError(
          "each turn touches the next: its pitch must be more than the profile needs");
    }
    return Piping(profile, CourseAbout(screw, centre), author).Run(/*is_known_clear=*/is_meridian);
  });
}

}  // namespace toponym::kernel
