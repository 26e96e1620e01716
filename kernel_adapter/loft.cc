#include "kernel_adapter/loft.h"

#include <algorithm>
#include <cmath>
#include <span>

#include "kernel_adapter/internal/guard.h"
#include "kernel_adapter/internal/pairing.h"
#include "kernel_adapter/internal/quilted_feature.h"
#include "naming/name.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::kernel {
namespace {

constexpr int kSmoothDegree = 3;

// A profile or a point, through which the loft passes.
struct Level {
  // As in names. Empty for a point.
  std::string id;
  Vec3 centre;
  std::vector<Ring> rings;
};

// The curves that are joined to each other, one at each level. A point has no id.
using Column = std::span<const Strand>;

std::vector<std::string> IdsOf(Column column) {
  std::vector<std::string> ids;
  for (const Strand& strand : column) {
    if (!strand.id.empty()) naming::AddOnce(ids, strand.id);
  }
  return ids;
}

std::vector<Trace> TracesOf(Column column) {
  std::vector<Trace> traces;
  for (const Strand& strand : column) traces.push_back(strand.trace);
  return traces;
}

std::optional<gp_Ax1> AxisOf(Column column) {
  for (const Strand& strand : column) {
    if (const std::optional<gp_Circ> circle = strand.trace.circle()) return circle->Axis();
  }
  return std::nullopt;
}

std::vector<Level> LevelsOf(const LoftPlan& plan) {
  std::vector<Level> levels;
  if (plan.start_point) levels.push_back({.centre = *plan.start_point});
  for (const LoftPlan::Section& section : plan.sections) {
    Level& level = levels.emplace_back(Level{naming::EscapeId(section.id)});
    for (Strands& loop : LoopsOf(section.frame, section.region)) {
      level.rings.push_back({std::move(loop), section.frame.normal});
    }
    level.centre = Weigh(level.rings.front().strands).first;
  }
  if (plan.end_point) levels.push_back({.centre = *plan.end_point});
  return levels;
}

// Turns every profile to face along the loft.
absl::Status Orient(std::vector<Level>& levels, bool closed) {
  const size_t count = levels.size();
  for (size_t i = 0; i < count; ++i) {
    if (levels[i].rings.empty()) continue;
    const size_t before = i > 0 || closed ? (i + count - 1) % count : i;
    const size_t after = i + 1 < count || closed ? (i + 1) % count : i;
    const double rise =
        Dot(levels[after].centre - levels[before].centre, levels[i].rings[0].normal);
    if (std::abs(rise) <= kOnePlace) {
      return absl::FailedPreconditionError(absl::StrCat("it does not pass through the plane of ",
                                                        levels[i].id,
                                                        ", but runs along it or turns back"));
    }
    if (rise > 0) continue;
    for (Ring& ring : levels[i].rings) ring = {Reversed(ring.strands), -ring.normal};
  }
  return absl::OkStatus();
}

// Afterwards the levels have like rings of like strands. A point's are all that point.
absl::Status Pair(std::vector<Level>& levels, const LoftPlan& plan) {
  const std::span<Level> profiles(&levels[plan.start_point ? 1 : 0], plan.sections.size());
  const size_t loops = profiles.front().rings.size();
  if (loops > 1 && profiles.size() < levels.size()) {
    return absl::FailedPreconditionError("a profile with a hole cannot come to a point");
  }
  for (size_t i = 1; i < profiles.size(); ++i) {
    if (profiles[i].rings.size() != loops) {
      return absl::FailedPreconditionError(absl::StrCat(profiles[i - 1].id, " and ", profiles[i].id,
                                                        " have different numbers of holes"));
    }
    PairHoles(profiles[i - 1].rings, profiles[i].rings, plan.by_ids);
  }
  for (size_t loop = 0; loop < loops; ++loop) {
    std::vector<Ring> rings;
    for (const Level& level : profiles) rings.push_back(level.rings[loop]);
    PairStrands(rings, plan.by_ids);
    for (size_t i = 0; i < rings.size(); ++i) profiles[i].rings[loop] = std::move(rings[i]);
  }
  const size_t strands = profiles.front().rings.front().strands.size();
  for (Level& level : levels) {
    if (level.rings.empty()) level.rings = {{Strands(strands, {"", Trace(level.centre)})}};
  }
  return absl::OkStatus();
}

std::vector<Strands> LoopsAt(const Level& level) {
  std::vector<Strands> loops;
  for (const Ring& ring : level.rings) loops.push_back(ring.strands);
  return loops;
}

class Lofting {
 public:
  // A closed loft's first level is there again at the end.
  Lofting(const LoftPlan& plan, std::vector<Level> levels, const Author& author)
      : plan_(plan), levels_(std::move(levels)), feature_(author, IsBackwards()) {}

  absl::StatusOr<Part> Run() {
    for (size_t loop = 0; loop < levels_.front().rings.size(); ++loop) {
      for (size_t i = 0; i < levels_.front().rings[loop].strands.size(); ++i) {
        Strands column;
        for (const Level& level : levels_) column.push_back(level.rings[loop].strands[i]);
        if (plan_.ruled || levels_.size() == 2) {
          AddRuled(column);
        } else {
          AddSmooth(column);
        }
      }
    }
    if (!plan_.closed && !plan_.start_point) {
      feature_.AddStart(LoopsAt(levels_.front()), plan_.sections.front().frame);
    }
    if (!plan_.closed && !plan_.end_point) {
      feature_.AddEnd(LoopsAt(levels_.back()), plan_.sections.back().frame);
    }
    RETURN_IF_ERROR(feature_.CloseSolid());
    return feature_.Finish();
  }

 private:
  bool IsBackwards() const {
    const Ring& first = levels_[plan_.start_point ? 1 : 0].rings.front();
    return Dot(first.normal, plan_.sections.front().frame.normal) < 0;
  }

  naming::Sweep SweepBetween(size_t from, size_t to) const {
    return {.motion = naming::Sweep::Motion::kLinear,
            .direction = Unit(levels_[to].centre - levels_[from].centre)};
  }

  // A span is known by its sketch, and a smooth side by none. Each leads to the other, so that
  // names outlive a change of `ruled`.
  void AddRuled(Column column) {
    for (size_t i = 0; i + 1 < column.size(); ++i) {
      const Column span = column.subspan(i, 2);
      const SideName name{IdsOf(span), SpanName(i), {""}};
      feature_.AddSide(
          PatchOf(Skin(TracesOf(span), {{0, 1}}, 1), span[0].trace, span[1].trace, AxisOf(span)),
          name, SweepBetween(i, i + 1));
    }
  }

  void AddSmooth(Column column) {
    SideName name{IdsOf(column)};
    for (size_t i = 0; i + 1 < column.size(); ++i) name.other_places.push_back(SpanName(i));
    const std::vector<double> stations = Stations();
    if (!plan_.closed) {
      feature_.AddSide(PatchOf(Skin(TracesOf(column), stations, kSmoothDegree),
                               column.front().trace, column.back().trace, AxisOf(column)),
                       name, SweepBetween(0, column.size() - 1));
      return;
    }
    const Handle(Geom_BSplineSurface) coil = Coil(column, stations);
    for (size_t i = 0; i + 1 < column.size(); ++i) {
      const auto span = Handle(Geom_BSplineSurface)::DownCast(coil->Copy());
      span->Segment(coil->UKnot(1), coil->UKnot(coil->NbUKnots()), stations[i], stations[i + 1]);
      feature_.AddSide(PatchOf(span, column[i].trace, column[i + 1].trace, AxisOf(column)), name,
                       {});
    }
  }

  // A skin that goes round several times. A spline soon forgets its ends, so the middle lap, which
  // is at the `stations`, closes smoothly.
  static Handle(Geom_BSplineSurface) Coil(Column column, std::span<const double> stations) {
    const int count = static_cast<int>(column.size()) - 1, laps = 1 + 15 / count;
    std::vector<Trace> ribs;
    std::vector<double> parameters;
    for (int lap = -laps; lap <= laps; ++lap) {
      for (int i = 0; i < count; ++i) {
        ribs.push_back(column[i].trace);
        parameters.push_back(stations[i] + lap * stations.back());
      }
    }
    return Skin(ribs, parameters, kSmoothDegree);
  }

  // The span from a point has no sketch of its own to start at.
  std::string SpanName(size_t from) const {
    return levels_[from].id.empty() ? "," + levels_[from + 1].id : levels_[from].id;
  }

  // How far along the loft each level is, by the mean distance between corners.
  std::vector<double> Stations() const {
    std::vector<double> stations = {0};
    for (size_t i = 1; i < levels_.size(); ++i) {
      const Strands &last = levels_[i - 1].rings[0].strands, &next = levels_[i].rings[0].strands;
      double gap = 0;
      for (size_t j = 0; j < next.size(); ++j)
        gap += Distance(last[j].trace.At(0), next[j].trace.At(0));
      stations.push_back(stations.back() + gap / static_cast<double>(next.size()));
    }
    return stations;
  }

  const LoftPlan& plan_;
  const std::vector<Level> levels_;
  QuiltedFeature feature_;
};

}  // namespace

absl::StatusOr<Part> Loft(const LoftPlan& plan, const Author& author) {
  return Guarded([&]() -> absl::StatusOr<Part> {
    std::vector<Level> levels = LevelsOf(plan);
    RETURN_IF_ERROR(Orient(levels, plan.closed));
    RETURN_IF_ERROR(Pair(levels, plan));
    if (plan.closed) levels.push_back(levels.front());
    return Lofting(plan, std::move(levels), author).Run();
  });
}

}  // namespace toponym::kernel
