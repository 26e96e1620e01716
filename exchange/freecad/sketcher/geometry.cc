#include "exchange/freecad/sketcher/geometry.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "exchange/freecad/conversion.h"
#include "modeling/sketch/checks.h"
#include "naming/status_macros.h"

namespace toponym::freecad {
namespace {

Vec2 PointOf(pugi::xml_node node, const std::string& prefix) {
  return {NumberOf(node, (prefix + "X").c_str()), NumberOf(node, (prefix + "Y").c_str())};
}

// In degrees, counter-clockwise: the direction of a conic's own x, and its ends from there.
struct Turning {
  double axis, start, end;
};

Turning TurningOf(pugi::xml_node conic) {
  const double axis = ToDegrees(NumberOf(conic, "AngleXU"));
  const double start = ToDegrees(NumberOf(conic, "StartAngle"));
  const double end = ToDegrees(NumberOf(conic, "EndAngle"));
  // One that faces down is the mirror image in y of one that faces up.
  if (NumberOf(conic, "NormalZ") < 0) return {180 - axis, -end, -start};
  return {axis, start, end};
}

void Write(pugi::xml_node node, v1::Curve::Arc& arc) {
  const Turning turning = TurningOf(node);
  Put(arc.mutable_center(), PointOf(node, "Center"));
  Put(arc.mutable_radius(), NumberOf(node, "Radius"));
  Put(arc.mutable_start_angle(), turning.axis + turning.start);
  Put(arc.mutable_end_angle(), turning.axis + turning.end);
}

void Write(pugi::xml_node node, v1::Curve::Ellipse& ellipse) {
  const Turning turning = TurningOf(node);
  Put(ellipse.mutable_center(), PointOf(node, "Center"));
  Put(ellipse.mutable_major_radius(), NumberOf(node, "MajorRadius"));
  Put(ellipse.mutable_minor_radius(), NumberOf(node, "MinorRadius"));
  Put(ellipse.mutable_angle(), turning.axis);
  if (node.attribute("StartAngle").empty()) return;
  Put(ellipse.mutable_start_angle(), turning.start);
  Put(ellipse.mutable_end_angle(), turning.end);
}

void Write(pugi::xml_node node, v1::Curve::Spline& spline) {
  spline.set_degree(node.attribute("Degree").as_int());
  spline.set_periodic(node.attribute("IsPeriodic").as_bool());
  for (const pugi::xml_node stored : node.children("Pole")) {
    v1::Curve::Spline::Pole& pole = *spline.add_poles();
    Put(pole.mutable_at(), PointOf(stored, ""));
    const double weight = NumberOf(stored, "Weight");
    if (Tidy(weight) != 1) Put(pole.mutable_weight(), weight);
  }
  for (const pugi::xml_node knot : node.children("Knot")) {
    spline.add_knots(NumberOf(knot, "Value"));
    spline.add_multiplicities(knot.attribute("Mult").as_int());
  }
}

// FreeCAD puts up with a line of no length.
void WriteLine(Vec2 from, Vec2 to, v1::Curve& curve) {
  if (Distance(from, to) <= modeling::kResolution) {
    Put(curve.mutable_point()->mutable_at(), from);
  } else {
    Put(curve.mutable_line()->mutable_from(), from);
    Put(curve.mutable_line()->mutable_to(), to);
  }
}

// And with a circle or an arc of no radius. Empty if it is anything else.
pugi::xml_node SpeckOf(pugi::xml_node geometry) {
  return geometry.find_child([](pugi::xml_node node) {
    return !node.attribute("Radius").empty() &&
           std::abs(NumberOf(node, "Radius")) <= modeling::kResolution;
  });
}

}  // namespace

absl::StatusOr<v1::Curve> CurveOf(pugi::xml_node geometry, const std::string& id) {
  v1::Curve curve;
  curve.set_id(id);
  curve.set_construction(IsConstruction(geometry));
  if (const pugi::xml_node line = geometry.child("LineSegment")) {
    WriteLine(PointOf(line, "Start"), PointOf(line, "End"), curve);
  } else if (const pugi::xml_node point = geometry.child("GeomPoint")) {
    Put(curve.mutable_point()->mutable_at(), PointOf(point, ""));
  } else if (const pugi::xml_node speck = SpeckOf(geometry)) {
    Put(curve.mutable_point()->mutable_at(), PointOf(speck, "Center"));
    curve.set_construction(true);
  } else if (const pugi::xml_node circle = geometry.child("Circle")) {
    Put(curve.mutable_circle()->mutable_center(), PointOf(circle, "Center"));
    Put(curve.mutable_circle()->mutable_radius(), NumberOf(circle, "Radius"));
  } else if (const pugi::xml_node arc = geometry.child("ArcOfCircle")) {
    Write(arc, *curve.mutable_arc());
  } else if (const pugi::xml_node ellipse = geometry.child("Ellipse")) {
    Write(ellipse, *curve.mutable_ellipse());
  } else if (const pugi::xml_node oval_arc = geometry.child("ArcOfEllipse")) {
    Write(oval_arc, *curve.mutable_ellipse());
  } else if (const pugi::xml_node spline = geometry.child("BSplineCurve")) {
    Write(spline, *curve.mutable_spline());
  } else {
    return Failure(id, " is a ", TextOf(geometry, "type"), ", which is not imported");
  }
  return curve;
}

absl::StatusOr<Figure> FigureOf(const v1::Curve& curve) {
  v1::Sketch alone;
  alone.mutable_plane()->set_named(v1::Plane::XY);
  *alone.add_curves() = curve;
  const modeling::Files no_files;
  const v1::Document nothing;
  RETURN_IF_ERROR(modeling::CheckSketch(alone, {no_files, nothing.features()}, curve.id()));
  modeling::Drawing drawing;
  RETURN_IF_ERROR(modeling::Draw(curve, drawing));
  return std::move(drawing.figures.front());
}

double Drift(const Figure& before, const Figure& after) {
  if (before.curve.has_value() != after.curve.has_value()) return HUGE_VAL;
  if (!before.curve) return Distance(before.at, after.at);
  double most = 0;
  for (const double fraction : {0.0, 0.3, 0.7, 1.0}) {
    most = std::max(most, Distance(before.curve->At(fraction), after.curve->At(fraction)));
  }
  return most;
}

}  // namespace toponym::freecad
