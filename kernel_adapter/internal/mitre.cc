#include "kernel_adapter/internal/mitre.h"

#include <Precision.hxx>

namespace toponym::kernel {
namespace {

constexpr int kPoints = 33;

// Of a point that a slide or a turn has brought to `point`.
Vec3 Velocity(const Stretch& stretch, Vec3 point) {
  constexpr double kStep = 1e-3;
  return (0.5 / kStep) *
         (Moved(point, stretch.motion(kStep)) - Moved(point, stretch.motion(-kStep)));
}

struct Meeting {
  Vec3 point;
  double before = 0, after = 0;
};

// Newton's method, whose first step is exact for two lines. Fractions count from the corner.
std::optional<Meeting> Meet(Vec3 arrival, const Stretch& before, Vec3 departure,
                            const Stretch& after) {
  Meeting meeting;
  for (int step = 0; step < 30; ++step) {
    meeting.point = Moved(arrival, before.motion(meeting.before));
    const Vec3 other = Moved(departure, after.motion(meeting.after)), gap = other - meeting.point;
    if (Norm(gap) <= Precision::Confusion()) return meeting;
    const Vec3 in = Velocity(before, meeting.point), out = Velocity(after, other);
    const Vec3 normal = Cross(in, out);
    if (Norm(normal) == 0) break;
    meeting.before += Dot(Cross(gap, out), normal) / Dot(normal, normal);
    meeting.after += Dot(Cross(gap, in), normal) / Dot(normal, normal);
  }
  return std::nullopt;
}

}  // namespace

Joint Joint::Square(const Trace& arrival, const Trace& departure) {
  return {arrival, departure, std::vector(kPoints, 1.0), std::vector(kPoints, 0.0)};
}

std::optional<Joint> Mitre(const Trace& trace, const Stretch& before, const Kink& kink,
                           const Stretch& after) {
  Joint joint{trace, trace};
  std::vector<Vec3> points;
  for (const Vec3 point : trace.Sample(kPoints - 1)) {
    const std::optional<Meeting> meeting =
        Meet(point, before, Moved(point, kink.turn.motion(1)), after);
    if (!meeting) return std::nullopt;
    points.push_back(meeting->point);
    joint.arrives.push_back(1 + meeting->before);
    joint.departs.push_back(meeting->after);
  }
  const auto onto_plane = [&](Vec3 point) {
    const Vec3 along = before.sweep.direction;
    return point + Dot(kink.point - point, kink.normal) / Dot(along, kink.normal) * along;
  };
  const bool is_flat = before.kind == Stretch::Kind::kSlide && after.kind == before.kind;
  joint.arrival = joint.departure = is_flat ? trace.Mapped(onto_plane) : Trace::Through(points);
  return joint;
}

}  // namespace toponym::kernel
