#include "modeling/tags/measurement.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <optional>
#include <utility>
#include <vector>

#include <absl/status/statusor.h>

#include "modeling/coordinates.h"
#include "modeling/errors.h"
#include "modeling/tags/limits.h"
#include "modeling/tags/units.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using naming::Vec3;
using v1::Dimension;
using v1::Entity;
using v1::Measurement;
// In millimetres or degrees. Never empty.
using Values = absl::StatusOr<std::vector<double>>;

constexpr double kNoise = 2e-5;  // In millimetres or degrees.
constexpr double kParallel = 1e-5;
constexpr double kDegrees = 180 / std::numbers::pi;

bool IsRound(const Entity& entity) {
  return entity.geometry() == Entity::CIRCLE ||
         (entity.geometry() >= Entity::CYLINDER && entity.geometry() <= Entity::TORUS);
}

// What locations are measured between: a centre, an axis or a plane.
struct Figure {
  enum Kind : std::uint8_t { kPoint, kLine, kPlane } kind;
  Vec3 origin;
  // Along a line, and out of a plane.
  Vec3 direction;
};

bool AreParallel(Vec3 a, Vec3 b) { return Norm(Cross(a, b)) < kParallel; }

bool IsLevel(const Figure& figure, Vec3 up) {
  if (figure.kind == Figure::kPlane) return AreParallel(figure.direction, up);
  return figure.kind == Figure::kPoint || std::abs(Dot(figure.direction, up)) < kParallel;
}

// Along `way`, or else the shortest. Empty if it is not the same everywhere.
std::optional<double> Gap(const Figure& a, const Figure& b, Vec3 way = {}) {
  if (a.kind < b.kind) return Gap(b, a, way);
  const Vec3 offset = b.origin - a.origin;
  if (Norm(way) == 0) {
    if (a.kind == Figure::kPoint) return Norm(offset);
    if (a.kind == Figure::kPlane) return Gap(a, b, a.direction);
    if (b.kind == Figure::kPoint || AreParallel(a.direction, b.direction)) {
      return Norm(Reject(offset, a.direction));
    }
    way = Unit(Cross(a.direction, b.direction));
  }
  if (!IsLevel(a, way) || !IsLevel(b, way)) return std::nullopt;
  return std::abs(Dot(offset, way));
}

bool Coincide(const Figure& a, const Figure& b) {
  return a.kind == b.kind && (a.kind == Figure::kPoint || AreParallel(a.direction, b.direction)) &&
         Gap(a, b).value_or(1) < kNoise;
}

bool AreWalls(const std::vector<Figure>& figures) {
  return figures.size() == 2 && figures[0].kind == Figure::kPlane &&
         figures[1].kind == Figure::kPlane &&
         Norm(figures[0].direction + figures[1].direction) < kParallel;
}

// Planes have sides, so theirs runs to 180 degrees. An axis has no sense.
Values Angle(const Figure& a, const Figure& b) {
  if (a.kind == Figure::kPoint || b.kind == Figure::kPoint) return Failure("a point has no angle");
  const double angle =
      kDegrees * std::atan2(Norm(Cross(a.direction, b.direction)), Dot(a.direction, b.direction));
  if (a.kind != b.kind) return std::vector{std::abs(90 - angle)};
  return std::vector{a.kind == Figure::kPlane ? 180 - angle : std::min(angle, 180 - angle)};
}

class Ruler {
 public:
  Ruler(const Dimension& dimension, const Reading& reading)
      : dimension_(dimension), placement_(reading.placement), gauges_(reading.gauges) {}

  Values Read() const {
    if (placement_.state() >= v1::Placement::AMBIGUOUS) {
      return Failure("it is ", InWords(placement_.state()));
    }
    if (placement_.entities().empty()) return Failure("it is on no entity");
    switch (dimension_.type()) {
      case Dimension::DIAMETER:
      case Dimension::SPHERICAL_DIAMETER:
        return Radii(2);
      case Dimension::RADIUS:
      case Dimension::SPHERICAL_RADIUS:
        return Radii(1);
      case Dimension::LENGTH:
        return Length();
      case Dimension::THICKNESS:
        return Thickness();
      case Dimension::ANGULAR_SIZE:
        return AngularSize();
      case Dimension::DISTANCE:
      case Dimension::ANGLE:
        return Locations();
      default:
        return Failure("only its description says what it measures");
    }
  }

 private:
  absl::StatusOr<const internal::Gauge*> GaugeOf(const Entity& entity) const {
    const auto gauge = gauges_.find(entity.id());
    if (gauge != gauges_.end()) return &gauge->second;
    return Failure("no centre or axis is known of ", entity.name());
  }

  absl::StatusOr<Figure> FigureOf(const Entity& entity) const {
    const Vec3 centroid = VectorOf(entity.centroid()), direction = VectorOf(entity.direction());
    if (entity.geometry() == Entity::POINT) return Figure{Figure::kPoint, centroid};
    if (entity.geometry() == Entity::PLANE) return Figure{Figure::kPlane, centroid, direction};
    if (entity.geometry() == Entity::LINE && Norm(direction) > 0) {
      return Figure{Figure::kLine, centroid, direction};
    }
    ASSIGN_OR_RETURN(const internal::Gauge* gauge, GaugeOf(entity));
    const bool is_centred =
        entity.geometry() == Entity::CIRCLE || entity.geometry() == Entity::SPHERE;
    return Figure{is_centred ? Figure::kPoint : Figure::kLine, VectorOf(gauge->origin()),
                  VectorOf(gauge->axis())};
  }

  // Each once, so that the pieces of a face count as one.
  absl::StatusOr<std::vector<Figure>> FiguresOf(const PlacedEntities& entities) const {
    std::vector<Figure> figures;
    for (const Entity& entity : entities) {
      ASSIGN_OR_RETURN(const Figure figure, FigureOf(entity));
      const auto is_same = [&](const Figure& other) { return Coincide(figure, other); };
      if (std::ranges::none_of(figures, is_same)) figures.push_back(figure);
    }
    return figures;
  }

  // The walls of a slot or a tab are located by the plane midway between them.
  absl::StatusOr<std::vector<Figure>> LocatorsOf(const PlacedEntities& entities) const {
    ASSIGN_OR_RETURN(std::vector<Figure> figures, FiguresOf(entities));
    if (!AreWalls(figures)) return figures;
    figures[0].origin = 0.5 * (figures[0].origin + figures[1].origin);
    figures.pop_back();
    return figures;
  }

  Values Radii(double factor) const {
    std::vector<double> values;
    for (const Entity& entity : placement_.entities()) {
      if (!IsRound(entity) || entity.geometry() == Entity::CONE ||
          (entity.geometry() == Entity::TORUS && factor != 1)) {
        return Failure(entity.name(), " has no one ", InWords(dimension_.type()));
      }
      ASSIGN_OR_RETURN(const internal::Gauge* gauge, GaugeOf(entity));
      values.push_back(factor * gauge->radius());
    }
    return values;
  }

  Values Length() const {
    double total = 0;
    for (const Entity& entity : placement_.entities()) {
      if (entity.kind() != Entity::EDGE) return Failure(entity.name(), " is no edge");
      total += entity.measure();
    }
    return std::vector{total};
  }

  Values Thickness() const {
    ASSIGN_OR_RETURN(const std::vector<Figure> figures, FiguresOf(placement_.entities()));
    const bool is_flat = std::ranges::none_of(placement_.entities(), IsRound);
    if (is_flat && figures.size() == 2 && AreParallel(figures[0].direction, figures[1].direction)) {
      if (const std::optional<double> gap = Gap(figures[0], figures[1])) return std::vector{*gap};
    }
    const auto is_cylinder = [](const Entity& one) { return one.geometry() == Entity::CYLINDER; };
    if (figures.size() == 1 && std::ranges::all_of(placement_.entities(), is_cylinder))
      return Wall();
    return Failure("its entities do not lie in two parallel planes or lines");
  }

  // Between cylinders about one axis.
  Values Wall() const {
    ASSIGN_OR_RETURN(std::vector<double> radii, Radii(1));
    std::ranges::sort(radii);
    const auto are_same = [](double a, double b) { return b - a < kNoise; };
    radii.erase(std::unique(radii.begin(), radii.end(), are_same), radii.end());
    if (radii.size() == 2) return std::vector{radii[1] - radii[0]};
    return Failure("its entities do not lie on two cylinders");
  }

  Values AngularSize() const {
    std::vector<double> values;
    for (const Entity& entity : placement_.entities()) {
      if (entity.geometry() != Entity::CONE) continue;
      ASSIGN_OR_RETURN(const internal::Gauge* gauge, GaugeOf(entity));
      values.push_back(2 * kDegrees * gauge->half_angle());
    }
    if (std::ssize(values) == placement_.entities_size()) return values;
    ASSIGN_OR_RETURN(const std::vector<Figure> figures, FiguresOf(placement_.entities()));
    if (figures.size() != 2) return Failure("its entities are neither cones nor a pair");
    return Angle(figures[0], figures[1]);
  }

  Values Location(const Figure& origin, const Figure& target) const {
    if (dimension_.type() == Dimension::ANGLE) return Angle(origin, target);
    const std::optional<double> gap = Gap(origin, target, Unit(VectorOf(dimension_.direction())));
    if (!gap) return Failure("its entities are not parallel, or not square to its direction");
    return std::vector{*gap};
  }

  Values Locations() const {
    ASSIGN_OR_RETURN(const std::vector<Figure> origins, LocatorsOf(placement_.origins()));
    ASSIGN_OR_RETURN(const std::vector<Figure> targets, LocatorsOf(placement_.entities()));
    if (std::min(origins.size(), targets.size()) != 1) {
      return Failure("it is not clear which origin goes with which target");
    }
    std::vector<double> values;
    for (const Figure& origin : origins) {
      for (const Figure& target : targets) {
        ASSIGN_OR_RETURN(const std::vector<double> one, Location(origin, target));
        values.push_back(one.front());
      }
    }
    return values;
  }

  const Dimension& dimension_;
  const v1::Placement& placement_;
  const Gauges& gauges_;
};

// Judges values in the dimension's own unit.
class Judge {
 public:
  explicit Judge(const Dimension& dimension)
      : dimension_(dimension),
        limits_(LimitsOf(dimension)),
        aim_(dimension.has_nominal() ? dimension.nominal()
                                     : limits_.lower.value_or(limits_.upper.value_or(0))) {}

  const Limits& limits() const { return limits_; }

  // An angle can be drawn on either side of a leg.
  bool MeansSupplement(const Values& values) const {
    if (QuantityOf(dimension_) != Quantity::kAngle || !values.ok()) return false;
    const auto miss = [&](double degrees) { return std::abs(InUnit(degrees) - aim_); };
    return miss(180 - values->front()) < miss(values->front());
  }

  double Worst(std::vector<double> values, bool supplement) const {
    for (double& value : values) value = InUnit(supplement ? 180 - value : value);
    return *std::ranges::max_element(values, {}, [&](double value) {
      return std::pair(IsOutside(value), std::abs(value - aim_));
    });
  }

  bool IsOutside(double value) const {
    if (dimension_.has_nominal() && !Differ(dimension_, value, aim_)) return false;
    const double nearest =
        std::min(std::max(value, limits_.lower.value_or(value)), limits_.upper.value_or(INFINITY));
    return Differ(dimension_, value, nearest);
  }

 private:
  double InUnit(double value) const {
    return FromBase(value, dimension_.unit(), QuantityOf(dimension_));
  }

  const Dimension& dimension_;
  Limits limits_;
  double aim_;
};

}  // namespace

std::set<int> EntitiesToGauge(const Tags& tags) {
  std::set<int> ids;
  for (const v1::Tag& tag : tags) {
    if (!tag.has_dimension()) continue;
    for (const auto* entities : {&tag.placement().entities(), &tag.placement().origins()}) {
      for (const Entity& entity : *entities) {
        if (IsRound(entity)) ids.insert(entity.id());
      }
    }
  }
  return ids;
}

Measurement Measure(const Dimension& dimension, const Reading& before, const Reading& after) {
  const Judge judge(dimension);
  const auto& [lower, upper] = judge.limits();
  Measurement measurement;
  measurement.set_unit(dimension.unit());
  if (lower) measurement.set_lower(*lower);
  if (upper) measurement.set_upper(*upper);

  const Values was = Ruler(dimension, before).Read(), is = Ruler(dimension, after).Read();
  // Settled on the earlier part, so that an angle cannot escape to its supplement.
  const bool supplement = judge.MeansSupplement(was.ok() ? was : is);
  if (was.ok()) measurement.set_value_before(judge.Worst(*was, supplement));
  if (!is.ok()) {
    measurement.set_verdict(Measurement::NOT_MEASURED);
    measurement.set_message(std::string{is.status().message()});
    return measurement;
  }
  measurement.set_value(judge.Worst(*is, supplement));
  if (!lower && !upper) {
    measurement.set_verdict(Measurement::NO_LIMITS);
  } else {
    measurement.set_verdict(judge.IsOutside(measurement.value()) ? Measurement::OUTSIDE
                                                                 : Measurement::WITHIN);
  }
  return measurement;
}

bool Differ(const Dimension& dimension, double a, double b) {
  // A unit that is not known gives NaN, which must not pass for equal.
  return !(ToBase(std::abs(a - b), dimension.unit(), QuantityOf(dimension)) <= kNoise);
}

}  // namespace toponym::modeling
