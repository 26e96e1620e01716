#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "kernel_adapter/copy.h"
#include "kernel_adapter/sweep.h"
#include "kernel_adapter/wedge.h"
#include "modeling/errors.h"
#include "modeling/features/attachment.h"
#include "modeling/features/feature.h"
#include "modeling/features/standard_shape.h"
#include "modeling/placement/frames.h"
#include "modeling/references.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using kernel::Part;
using Primitive = v1::Primitive;

constexpr int kMostPrismSides = 1000;
constexpr double kDegree = std::numbers::pi / 180;

// The sizes that a shape cannot do without, by their numbers in its message.
std::vector<int> RequiredFields(Primitive::ShapeCase shape) {
  switch (shape) {
    case Primitive::kCylinder:
      return {Primitive::Cylinder::kRadiusFieldNumber, Primitive::Cylinder::kHeightFieldNumber};
    case Primitive::kCone:
      return {Primitive::Cone::kRadiusFieldNumber, Primitive::Cone::kHeightFieldNumber};
    case Primitive::kSphere:
      return {Primitive::Sphere::kRadiusFieldNumber};
    case Primitive::kTorus:
      return {Primitive::Torus::kRadiusFieldNumber, Primitive::Torus::kTubeRadiusFieldNumber};
    default:
      return {1, 2, 3};
  }
}

absl::Status Check(const v1::Feature& feature, const Scope&, const std::string& path) {
  const Primitive& primitive = feature.primitive();
  if (primitive.shape_case() == Primitive::SHAPE_NOT_SET) {
    return Refusal(path, "give one of box, cylinder, cone, sphere, torus, wedge and prism");
  }
  const auto* choice = Primitive::descriptor()->FindFieldByNumber(primitive.shape_case());
  const google::protobuf::Message& shape =
      Primitive::GetReflection()->GetMessage(primitive, choice);
  for (const int number : RequiredFields(primitive.shape_case())) {
    const auto* field = shape.GetDescriptor()->FindFieldByNumber(number);
    RETURN_IF_ERROR(Require(shape.GetReflection()->HasField(shape, field),
                            absl::StrCat(path, ".", choice->json_name(), ".", field->json_name())));
  }
  if (const Scalars& corner = primitive.wedge().top_from(); !corner.empty()) {
    RETURN_IF_ERROR(CheckCoordinates(corner, 2, path + ".wedge.topFrom"));
  }
  if (const Scalars& corner = primitive.wedge().top_to(); !corner.empty()) {
    RETURN_IF_ERROR(CheckCoordinates(corner, 2, path + ".wedge.topTo"));
  }
  if (primitive.prism().sides().number_value() > kMostPrismSides) {
    return Refusal(path + ".prism.sides", "a prism has at most ", kMostPrismSides, " sides");
  }
  return CheckOptionalVector(primitive.position(), path + ".position");
}

Vec2 Polar(double radius, double degrees) {
  return {radius * std::cos(degrees * kDegree), radius * std::sin(degrees * kDegree)};
}

Vec2 CornerOr(const Scalars& corner, Vec2 usual) {
  return corner.empty() ? usual : Vec2{corner[0].number_value(), corner[1].number_value()};
}

class Maker {
 public:
  Maker(const kernel::Frame& frame, kernel::Author author)
      : frame_(frame), author_(std::move(author)) {}

  absl::StatusOr<Part> Make(const Primitive& primitive) const {
    if (primitive.has_box()) return Make(primitive.box());
    if (primitive.has_cylinder()) return Make(primitive.cylinder());
    if (primitive.has_cone()) return Make(primitive.cone());
    if (primitive.has_sphere()) return Make(primitive.sphere());
    if (primitive.has_torus()) return Make(primitive.torus());
    return primitive.has_wedge() ? Make(primitive.wedge()) : Make(primitive.prism());
  }

 private:
  template <typename Shape>
  static absl::StatusOr<kernel::WedgeShape> Upright(const Shape& shape) {
    ASSIGN_OR_RETURN(const double length, PositiveSize(shape.length(), "length"));
    ASSIGN_OR_RETURN(const double width, PositiveSize(shape.width(), "width"));
    ASSIGN_OR_RETURN(const double height, PositiveSize(shape.height(), "height"));
    return kernel::WedgeShape{{length, width}, height, {}, {length, width}};
  }

  absl::StatusOr<Part> Make(const Primitive::Box& box) const {
    ASSIGN_OR_RETURN(const kernel::WedgeShape shape, Upright(box));
    return kernel::Wedge(frame_, shape, author_);
  }

  absl::StatusOr<Part> Make(const Primitive::Wedge& wedge) const {
    ASSIGN_OR_RETURN(kernel::WedgeShape shape, Upright(wedge));
    shape.top_from = CornerOr(wedge.top_from(), {});
    shape.top_to = CornerOr(wedge.top_to(), {0, shape.base.y});
    const Vec2 top = shape.top_to - shape.top_from;
    if (std::min(top.x, top.y) < -kResolution) return Failure("its topTo lies before its topFrom");
    if (top.x <= kResolution) shape.top_to.x = shape.top_from.x;
    if (top.y <= kResolution) shape.top_to.y = shape.top_from.y;
    return kernel::Wedge(frame_, shape, author_);
  }

  absl::StatusOr<Part> Make(const Primitive::Cylinder& cylinder) const {
    ASSIGN_OR_RETURN(const double radius, PositiveSize(cylinder.radius(), "radius"));
    ASSIGN_OR_RETURN(const double height, PositiveSize(cylinder.height(), "height"));
    return Turn(cylinder, Slab({radius, 0}, {radius, height}));
  }

  absl::StatusOr<Part> Make(const Primitive::Cone& cone) const {
    const double radius = cone.radius().number_value(), top = cone.top_radius().number_value();
    if (std::min(radius, top) < 0 || std::max(radius, top) <= kResolution) {
      return Failure("its radii are ", radius, " and ", top,
                     ": one must be positive, and neither may be negative");
    }
    ASSIGN_OR_RETURN(const double height, PositiveSize(cone.height(), "height"));
    return Turn(cone, Slab({radius, 0}, {top, height}));
  }

  absl::StatusOr<Part> Make(const Primitive::Sphere& sphere) const {
    ASSIGN_OR_RETURN(const double radius, PositiveSize(sphere.radius(), "radius"));
    const double from = sphere.has_from_latitude() ? sphere.from_latitude().number_value() : -90;
    const double to = sphere.has_to_latitude() ? sphere.to_latitude().number_value() : 90;
    const Vec2 low = Polar(radius, from), high = Polar(radius, to);
    if (from < -90 || to > 90 || to < from || high.y - low.y <= kResolution) {
      return Failure("its latitudes are ", from, " and ", to, ", and must rise within -90 to 90");
    }
    return Turn(sphere, Slab(low, high, Polar(radius, (from + to) / 2)));
  }

  absl::StatusOr<Part> Make(const Primitive::Torus& torus) const {
    ASSIGN_OR_RETURN(const double radius, PositiveSize(torus.radius(), "radius"));
    ASSIGN_OR_RETURN(const double tube, PositiveSize(torus.tube_radius(), "tube's radius"));
    if (radius - tube <= kResolution) return Failure("its tube reaches its axis");
    return Turn(torus, {{"side", {radius + tube, 0}, Vec2{radius - tube, 0}}});
  }

  absl::StatusOr<Part> Make(const Primitive::Prism& prism) const {
    const double sides = std::round(prism.sides().number_value());
    if (sides < 3 || sides > kMostPrismSides ||
        std::abs(sides - prism.sides().number_value()) > 1e-6) {
      return Failure("it has ", prism.sides().number_value(),
                     " sides, and must have a whole number from 3 to ", kMostPrismSides);
    }
    ASSIGN_OR_RETURN(const double radius, PositiveSize(prism.radius(), "radius"));
    ASSIGN_OR_RETURN(const double height, PositiveSize(prism.height(), "height"));
    kernel::Loop polygon;
    for (int i = 0; i < sides; ++i) {
      polygon.push_back({absl::StrCat(i + 1), Polar(radius, 360 * i / sides)});
    }
    ASSIGN_OR_RETURN(const Part extruded,
                     kernel::Extrude({frame_, {{polygon}}}, 0, height, author_));
    return Relabelled(extruded, author_.rank, [](naming::Carrier& carrier) {
      const std::string role = naming::RoleOf(carrier.key);
      if (role == "start") Recast("bottom", {""}, carrier);
      if (role == "end") Recast("top", {""}, carrier);
    });
  }

  // The outline between the axis and a line or an arc.
  static kernel::Loop Slab(Vec2 low, Vec2 high, std::optional<Vec2> through = std::nullopt) {
    for (Vec2* end : {&low, &high}) {
      if (end->x <= kResolution) end->x = 0;
    }
    return {{"bottom", {0, low.y}}, {"side", low, through}, {"top", high}, {"axis", {0, high.y}}};
  }

  template <typename Shape>
  absl::StatusOr<Part> Turn(const Shape& shape, const kernel::Loop& outline) const {
    const double angle = shape.has_angle() ? shape.angle().number_value() : 360;
    if (angle <= kResolution || angle > 360) {
      return Failure("its angle is ", angle, ", and must be positive and at most 360");
    }
    return Lathe(frame_, outline, angle, author_);
  }

  const kernel::Frame frame_;
  const kernel::Author author_;
};

absl::Status Build(const v1::Feature& feature, v1::Feature& saved, Workbench& bench) {
  const Primitive& primitive = feature.primitive();
  kernel::Frame frame = kWorld;
  if (primitive.has_plane()) {
    ASSIGN_OR_RETURN(
        frame, ResolvePlane(primitive.plane(), *saved.mutable_primitive()->mutable_plane(), bench));
  }
  if (!primitive.position().empty()) {
    frame.origin = frame.origin + InFrame(frame, ToVec3(primitive.position()));
  }
  ASSIGN_OR_RETURN(const Part tool,
                   Maker(frame, AuthorOf(primitive.operation(), bench)).Make(primitive));
  return Attach(tool, primitive.operation(), bench);
}

}  // namespace

const FeatureKind kPrimitive = {v1::Feature::kPrimitive, "primitive", Check, Build,
                                "bottom top left right front back"};

}  // namespace toponym::modeling
