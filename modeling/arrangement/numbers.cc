#include "modeling/arrangement/numbers.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "modeling/errors.h"
#include "modeling/walk.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using Carrier = v1::Arrangement::Carrier;
using kernel::Figure;
using naming::Vec3;

// Beyond a hundred metres, the kernel's intersections of unbounded carriers lose their tolerance.
constexpr double kLargestScalar = 1e5;
constexpr double kStandardReach = 1000;

// With a number in place of each expression.
template <typename Message>
absl::StatusOr<Message> Evaluated(Message message, const Parameters& parameters) {
  RETURN_IF_ERROR(WalkEach<Scalar>(message, "", [&](Scalar& scalar, const std::string& path) {
    const absl::StatusOr<double> value = parameters.Evaluate(scalar);
    if (value.ok() && std::abs(*value) <= kLargestScalar) {
      scalar.set_number_value(*value);
      return absl::OkStatus();
    }
    if (value.ok()) return Failure(path, ": its size is over ", kLargestScalar);
    return Failure(path, ": ", value.status().message());
  }));
  return message;
}

Vec3 Vector(const Scalars& numbers, Vec3 otherwise = {}) {
  if (numbers.empty()) return otherwise;
  return {numbers[0].number_value(), numbers[1].number_value(),
          numbers.size() > 2 ? numbers[2].number_value() : 0};
}

Figure Placed(const Scalars& origin, const Scalars& axis, const Scalar& first = {},
              const Scalar& second = {}) {
  return {.points = {Vector(origin)},
          .axis = Vector(axis, Figure().axis),
          .sizes = {first.number_value(), second.number_value()}};
}

void AddPoints(const Carrier::Bezier& row, Figure& figure) {
  for (const Carrier::Point& point : row.points()) figure.points.push_back(Vector(point.at()));
}

Figure Shape(const Carrier& in) {
  Figure figure;
  switch (in.kind_case()) {
    case Carrier::kPoint:
      return Placed(in.point().at(), {});
    case Carrier::kLine:
      return Placed(in.line().origin(), in.line().direction());
    case Carrier::kSegment:
      return {.points = {Vector(in.segment().from()), Vector(in.segment().to())}};
    case Carrier::kArc:
      return {
          .points = {Vector(in.arc().from()), Vector(in.arc().through()), Vector(in.arc().to())}};
    case Carrier::kCircle:
      return Placed(in.circle().center(), in.circle().normal(), in.circle().radius());
    case Carrier::kEllipse: {
      const Carrier::Ellipse& ellipse = in.ellipse();
      figure = Placed(ellipse.center(), ellipse.normal(), ellipse.radii(0), ellipse.radii(1));
      figure.x = Vector(ellipse.x(), figure.x);
      return figure;
    }
    case Carrier::kPlane:
      return Placed(in.plane().origin(), in.plane().normal());
    case Carrier::kSphere:
      return Placed(in.sphere().center(), {}, in.sphere().radius());
    case Carrier::kCylinder:
      return Placed(in.cylinder().origin(), in.cylinder().axis(), in.cylinder().radius());
    case Carrier::kCone:
      return Placed(in.cone().apex(), in.cone().axis(), in.cone().angle());
    case Carrier::kTorus:
      return Placed(in.torus().center(), in.torus().axis(), in.torus().major_radius(),
                    in.torus().minor_radius());
    default:  // A Bézier curve or a patch.
      AddPoints(in.bezier(), figure);
      for (const Carrier::Bezier& row : in.patch().rows()) AddPoints(row, figure);
      figure.rows = in.patch().rows_size();
      return figure;
  }
}

}  // namespace

Figure::Nature NatureOf(const Carrier& carrier) {
  // In the order of the natures.
  constexpr std::array kKinds = {
      Carrier::kPoint,   Carrier::kLine,   Carrier::kSegment, Carrier::kArc,    Carrier::kCircle,
      Carrier::kEllipse, Carrier::kBezier, Carrier::kPlane,   Carrier::kSphere, Carrier::kCylinder,
      Carrier::kCone,    Carrier::kTorus,  Carrier::kPatch};
  return static_cast<Figure::Nature>(std::ranges::find(kKinds, carrier.kind_case()) -
                                     kKinds.begin());
}

const std::string& NatureWord(const Carrier& carrier) {
  return Carrier::descriptor()->FindFieldByNumber(carrier.kind_case())->name();
}

absl::StatusOr<Figure> FigureOf(const Carrier& carrier, const Parameters& parameters) {
  ASSIGN_OR_RETURN(const Carrier numbers, Evaluated(carrier, parameters));
  Figure figure = Shape(numbers);
  figure.id = carrier.id();
  figure.nature = NatureOf(carrier);
  figure.directed = carrier.directed();
  return figure;
}

absl::StatusOr<kernel::Space> SpaceOf(const v1::Arrangement& arrangement,
                                      const Parameters& parameters) {
  constexpr double kThinnest = 1e-3;
  const bool is_flat = arrangement.dimension() == 2;
  const Vec3 corner{kStandardReach, kStandardReach, is_flat ? 0 : kStandardReach};
  ASSIGN_OR_RETURN(const auto box, Evaluated(arrangement.bounds(), parameters));
  const kernel::Space space{arrangement.dimension(), Vector(box.min(), -corner),
                            Vector(box.max(), corner)};
  const Vec3 size = space.max - space.min;
  if (std::min({size.x, size.y, is_flat ? size.x : size.z}) >= kThinnest) return space;
  return Failure("max is not above min");
}

absl::StatusOr<Vec3> PointOf(const Scalars& at, const Parameters& parameters) {
  Carrier::Point point;
  *point.mutable_at() = at;
  ASSIGN_OR_RETURN(point, Evaluated(point, parameters));
  return Vector(point.at());
}

absl::StatusOr<kernel::Axis> NormalOf(const v1::Plane& plane, const Parameters& parameters) {
  ASSIGN_OR_RETURN(const v1::Plane numbers, Evaluated(plane, parameters));
  const Vec3 named{plane.named() == v1::Plane::YZ ? 1.0 : 0,
                   plane.named() == v1::Plane::XZ ? -1.0 : 0,
                   plane.named() == v1::Plane::XY ? 1.0 : 0};
  const Vec3 normal = Unit(Vector(numbers.normal(), named));
  if (Norm(normal) == 0) return Failure("its normal is zero");
  return kernel::Axis{Vector(numbers.origin()) + numbers.offset().number_value() * normal, normal};
}

}  // namespace toponym::modeling
