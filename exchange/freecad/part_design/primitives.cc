// Boxes, cylinders and the other simple solids.
#include <string>

#include "exchange/freecad/attachment.h"
#include "exchange/freecad/part_design/readings.h"

namespace toponym::freecad {
namespace {

constexpr double kFullTurn = 360, kPole = 90;

class Sizer {
 public:
  Sizer(const Object& object, Variables& variables) : object_(object), variables_(variables) {}

  void Write(v1::Primitive& primitive) {
    const auto is = [&](const char* shape) { return object_.type().ends_with(shape); };
    if (is("Box")) Write(*primitive.mutable_box());
    if (is("Cylinder")) Write(*primitive.mutable_cylinder());
    if (is("Cone")) Write(*primitive.mutable_cone());
    if (is("Sphere")) Write(*primitive.mutable_sphere());
    if (is("Torus")) Write(*primitive.mutable_torus());
    if (is("Prism")) Write(*primitive.mutable_prism());
    if (is("Wedge")) WriteWedge(primitive);
  }

 private:
  std::string Of(const char* property) { return variables_.Of(object_, property); }
  std::string Span(const char* from, const char* to) { return Of(to) + " - " + Of(from); }

  template <typename Shape>
  void Turn(const char* property, Shape& shape) {
    if (variables_.IsSet(object_, property, kFullTurn)) Put(shape.mutable_angle(), Of(property));
  }

  void Write(v1::Primitive::Box& box) {
    Put(box.mutable_length(), Of("Length"));
    Put(box.mutable_width(), Of("Width"));
    Put(box.mutable_height(), Of("Height"));
  }

  void Write(v1::Primitive::Cylinder& cylinder) {
    Put(cylinder.mutable_radius(), Of("Radius"));
    Put(cylinder.mutable_height(), Of("Height"));
    Turn("Angle", cylinder);
  }

  void Write(v1::Primitive::Cone& cone) {
    Put(cone.mutable_radius(), Of("Radius1"));
    Put(cone.mutable_top_radius(), Of("Radius2"));
    Put(cone.mutable_height(), Of("Height"));
    Turn("Angle", cone);
  }

  void Write(v1::Primitive::Sphere& sphere) {
    Put(sphere.mutable_radius(), Of("Radius"));
    if (variables_.IsSet(object_, "Angle1", -kPole))
      Put(sphere.mutable_from_latitude(), Of("Angle1"));
    if (variables_.IsSet(object_, "Angle2", kPole)) Put(sphere.mutable_to_latitude(), Of("Angle2"));
    Turn("Angle3", sphere);
  }

  void Write(v1::Primitive::Torus& torus) {
    Put(torus.mutable_radius(), Of("Radius1"));
    Put(torus.mutable_tube_radius(), Of("Radius2"));
    Turn("Angle3", torus);
  }

  void Write(v1::Primitive::Prism& prism) {
    Put(prism.mutable_sides(), Of("Polygon"));
    Put(prism.mutable_radius(), Of("Circumradius"));
    Put(prism.mutable_height(), Of("Height"));
  }

  // FreeCAD's wedge rises along y. In the turned frame, z is its y, and y its -z.
  void WriteWedge(v1::Primitive& primitive) {
    v1::Move& turn = *primitive.mutable_plane()->add_moves();
    Put(turn.mutable_angle(), -kFullTurn / 4);
    Put(turn.mutable_about(), Vec3{1, 0, 0});
    for (const std::string& at : {Of("Xmin"), "-" + Of("Zmax"), Of("Ymin")}) {
      Put(primitive.add_position(), at);
    }
    v1::Primitive::Wedge& wedge = *primitive.mutable_wedge();
    Put(wedge.mutable_length(), Span("Xmin", "Xmax"));
    Put(wedge.mutable_width(), Span("Zmin", "Zmax"));
    Put(wedge.mutable_height(), Span("Ymin", "Ymax"));
    Put(wedge.add_top_from(), Span("Xmin", "X2min"));
    Put(wedge.add_top_from(), Span("Z2max", "Zmax"));
    Put(wedge.add_top_to(), Span("Xmin", "X2max"));
    Put(wedge.add_top_to(), Span("Z2min", "Zmax"));
  }

  const Object& object_;
  Variables& variables_;
};

}  // namespace

absl::StatusOr<Readings> ReadPrimitive(const Object& object, Conversion& conversion) {
  v1::Feature feature = conversion.Start(object);
  v1::Primitive& primitive = *feature.mutable_primitive();
  primitive.set_operation(OperationOf(object));
  *primitive.mutable_plane() = AttachedPlane(object, conversion);
  Sizer(object, conversion.variables()).Write(primitive);
  return OneEach({feature});
}

}  // namespace toponym::freecad
