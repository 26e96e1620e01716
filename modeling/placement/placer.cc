#include <algorithm>
#include <map>
#include <optional>
#include <string>

#include "modeling/errors.h"
#include "modeling/placement/frames.h"
#include "modeling/placement/readings.h"
#include "modeling/references.h"
#include "modeling/walk.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using kernel::Axis;
using kernel::Frame;
using naming::Vec3;
using Moves = google::protobuf::RepeatedPtrField<v1::Move>;

std::string Item(const std::string& path, const char* field, int index) {
  return absl::StrCat(path, ".", field, "[", index, "]");
}

Vec3 OrZero(const Scalars& coordinates) {
  return coordinates.empty() ? Vec3{} : ToVec3(coordinates);
}

absl::StatusOr<Axis> Directed(Vec3 origin, Vec3 direction, const std::string& what) {
  if (Norm(direction) < 1e-12) return Failure(what, " is zero");
  return Axis{origin, Unit(direction)};
}

const Curve* FindCurve(const BuiltSketch& sketch, const std::string& id) {
  for (const std::vector<Curve>* curves : {&sketch.curves, &sketch.construction}) {
    const auto found = std::ranges::find(*curves, id, &Curve::id);
    if (found != curves->end()) return &*found;
  }
  return nullptr;
}

std::optional<double> FractionOf(const v1::Location& location) {
  if (!location.has_fraction()) return std::nullopt;
  return location.fraction().number_value();
}

// Planes, axes and points are made from each other, to any depth.
class Placer {
 public:
  explicit Placer(Workbench& bench, const BuiltSketch* own = nullptr) : bench_(bench), own_(own) {}

  // Unless `x_matters`, a choice of x is not kept, so that it can never stand in the way.
  absl::StatusOr<Frame> Plane(const v1::Plane& plane, const std::string& path, bool x_matters) {
    ASSIGN_OR_RETURN(Frame frame, StartOf(plane, path));
    if (plane.through_size() == 1) {
      ASSIGN_OR_RETURN(frame.origin, Point(plane.through(0), Item(path, "through", 0)));
    }
    if (plane.has_origin_at()) {
      ASSIGN_OR_RETURN(const Vec3 point, Point(plane.origin_at(), path + ".originAt"));
      frame.origin = frame.origin + Reject(point - frame.origin, frame.normal);
    }
    const bool has_usual_x = plane.has_face() || plane.has_normal_to() || plane.between_size() > 0;
    if (plane.has_x_along() || !plane.x().empty()) {
      ASSIGN_OR_RETURN(frame, WithOwnX(frame, plane, path));
    } else if (has_usual_x && (x_matters || !plane.moves().empty())) {
      choices_[path] = UsualX(frame.normal);
    }
    if (plane.flip()) frame.normal = -frame.normal;
    frame.origin = frame.origin + plane.offset().number_value() * frame.normal;
    return Moved(frame, plane.moves(), path);
  }

  absl::StatusOr<Axis> Line(const v1::Axis& axis, const std::string& path) {
    ASSIGN_OR_RETURN(Axis line, StartOf(axis, path));
    if (axis.through_size() == 1) {
      ASSIGN_OR_RETURN(line.origin, Point(axis.through(0), Item(path, "through", 0)));
    }
    if (axis.has_tangent_at()) {
      ASSIGN_OR_RETURN(const Vec3 point, Point(axis.tangent_at(), path + ".tangentAt"));
      const Vec3 motion = Cross(line.direction, point - line.origin);
      if (Norm(motion) <= kResolution) return Failure(path, ".tangentAt: it lies on the axis");
      line = {point, Unit(motion)};
    }
    if (axis.flip()) line.direction = -line.direction;
    return line;
  }

  absl::StatusOr<Vec3> Point(const v1::Location& location, const std::string& path) {
    ASSIGN_OR_RETURN(const Vec3 point, StartOf(location, path));
    return point + OrZero(location.shift());
  }

  absl::StatusOr<Frame> Datum(const v1::Feature& datum) {
    if (datum.has_datum_plane()) return Plane(datum.datum_plane(), "datumPlane", true);
    if (datum.has_datum_frame()) return System(datum.datum_frame(), "datumFrame");
    if (datum.has_datum_axis()) {
      ASSIGN_OR_RETURN(const Axis axis, Line(datum.datum_axis(), "datumAxis"));
      return FrameOn(axis);
    }
    Frame frame = kWorld;
    ASSIGN_OR_RETURN(frame.origin, Point(datum.datum_point(), "datumPoint"));
    return frame;
  }

  // Writes each x that was chosen into the document's copy of what was placed.
  absl::Status KeepChoices(google::protobuf::Message& saved, const std::string& path) const {
    return WalkEach<v1::Plane>(saved, path, [&](v1::Plane& plane, const std::string& place) {
      if (const auto choice = choices_.find(place); choice != choices_.end()) {
        const Vec3 x = choice->second;
        for (const double coordinate : {x.x, x.y, x.z}) plane.add_x()->set_number_value(coordinate);
      }
      return absl::OkStatus();
    });
  }

 private:
  absl::StatusOr<Frame> DatumOrWorld(const std::string& id) const {
    return id.empty() ? kWorld : bench_.Datum(id);
  }

  absl::StatusOr<const BuiltSketch*> SketchOf(const std::string& id,
                                              const std::string& path) const {
    if (!id.empty()) return bench_.Sketch(id);
    if (own_ == nullptr) return Failure(path, ": give the sketch that has its curve");
    return own_;
  }

  absl::StatusOr<Frame> StartOf(const v1::Plane& plane, const std::string& path) {
    if (plane.through_size() == 3) return ThroughThree(plane, path);
    if (!plane.datum().empty() || plane.named() != v1::Plane::NAMED_UNSPECIFIED) {
      ASSIGN_OR_RETURN(const Frame frame, DatumOrWorld(plane.datum()));
      return PlaneOf(frame, plane.named());
    }
    ASSIGN_OR_RETURN(const Axis normal, NormalOf(plane, path));
    return FrameOn(normal);
  }

  absl::StatusOr<Axis> NormalOf(const v1::Plane& plane, const std::string& path) {
    if (plane.has_face()) return PlaneOfFace(plane.face(), path + ".face", bench_);
    if (plane.has_normal_to()) return Line(plane.normal_to(), path + ".normalTo");
    if (plane.between().empty()) return FixedPlane(plane);
    ASSIGN_OR_RETURN(const Frame a, Plane(plane.between(0), Item(path, "between", 0), false));
    ASSIGN_OR_RETURN(const Frame b, Plane(plane.between(1), Item(path, "between", 1), false));
    return Midway(a, b);
  }

  absl::StatusOr<Frame> ThroughThree(const v1::Plane& plane, const std::string& path) {
    ASSIGN_OR_RETURN(const Vec3 a, Point(plane.through(0), Item(path, "through", 0)));
    ASSIGN_OR_RETURN(const Vec3 b, Point(plane.through(1), Item(path, "through", 1)));
    ASSIGN_OR_RETURN(const Vec3 c, Point(plane.through(2), Item(path, "through", 2)));
    const Vec3 x = Unit(b - a), normal = Cross(x, c - a);
    if (Distance(a, b) <= kResolution || Norm(normal) <= kResolution) {
      return Failure(path, ".through: the three points lie on one line");
    }
    return Frame{a, Unit(normal), x};
  }

  absl::StatusOr<Frame> WithOwnX(const Frame& frame, const v1::Plane& plane,
                                 const std::string& path) {
    Axis x{.direction = OrZero(plane.x())};
    if (plane.has_x_along()) {
      ASSIGN_OR_RETURN(x, Line(plane.x_along(), path + ".xAlong"));
    }
    if (const auto turned = FrameOn({frame.origin, frame.normal}, x.direction)) return *turned;
    return Failure(path, ": the plane's x is zero, or runs along its normal");
  }

  absl::StatusOr<Frame> Moved(Frame frame, const Moves& moves, const std::string& path) {
    for (int i = 0; i < moves.size(); ++i) {
      const v1::Move& move = moves[i];
      frame.origin = frame.origin + InFrame(frame, OrZero(move.shift()));
      if (!move.has_angle()) continue;
      const std::string place = Item(path, "moves", i);
      ASSIGN_OR_RETURN(
          const Axis hinge,
          move.has_hinge()
              ? Line(move.hinge(), place + ".hinge")
              : Directed(frame.origin, InFrame(frame, ToVec3(move.about())), place + ".about"));
      frame = Turned(frame, hinge, move.angle().number_value());
    }
    return frame;
  }

  absl::StatusOr<Axis> StartOf(const v1::Axis& axis, const std::string& path) {
    if (axis.has_edge()) return AxisOfEdge(axis.edge(), path + ".edge", bench_);
    if (axis.has_face()) return AxisOfFace(axis.face(), path + ".face", bench_);
    if (!axis.curve().empty()) return AxisOfCurve(axis, path);
    if (!axis.intersection().empty()) return WherePlanesMeet(axis, path);
    if (!axis.direction().empty()) {
      return Directed(OrZero(axis.origin()), ToVec3(axis.direction()), "the axis's direction");
    }
    if (axis.through_size() == 2) {
      ASSIGN_OR_RETURN(const Vec3 a, Point(axis.through(0), Item(path, "through", 0)));
      ASSIGN_OR_RETURN(const Vec3 b, Point(axis.through(1), Item(path, "through", 1)));
      if (Distance(a, b) <= kResolution) return Failure(path, ".through: the two points are one");
      return Axis{a, Unit(b - a)};
    }
    ASSIGN_OR_RETURN(const Frame frame, axis.has_normal_to()
                                            ? Plane(axis.normal_to(), path + ".normalTo", false)
                                            : DatumOrWorld(axis.datum()));
    return AxisOf(frame, axis.named());
  }

  absl::StatusOr<Axis> AxisOfCurve(const v1::Axis& axis, const std::string& path) const {
    ASSIGN_OR_RETURN(const BuiltSketch* sketch, SketchOf(axis.sketch(), path));
    const Frame& frame = sketch->frame;
    const Curve* curve = FindCurve(*sketch, axis.curve());
    if (curve == nullptr || curve->freeform() != nullptr) {
      return Failure(path, ".curve: the sketch has no line, circle or arc ",
                     naming::Quote(axis.curve()));
    }
    if (curve->is_circular()) return Axis{frame.At(curve->centre()), frame.normal};
    const Vec3 from = frame.At(curve->from());
    return Axis{from, Unit(frame.At(curve->to()) - from)};
  }

  absl::StatusOr<Axis> WherePlanesMeet(const v1::Axis& axis, const std::string& path) {
    const auto plane = [&](int i) {
      return Plane(axis.intersection(i), Item(path, "intersection", i), false);
    };
    ASSIGN_OR_RETURN(const Frame a, plane(0));
    ASSIGN_OR_RETURN(const Frame b, plane(1));
    if (const std::optional<Axis> line = Intersection(a, b)) return *line;
    return Failure(path, ".intersection: the two planes are parallel");
  }

  absl::StatusOr<Vec3> StartOf(const v1::Location& location, const std::string& path) {
    const std::optional<double> fraction = FractionOf(location);
    if (location.has_vertex())
      return PointOfEntity(location.vertex(), {}, path + ".vertex", bench_);
    if (location.has_edge())
      return PointOfEntity(location.edge(), fraction, path + ".edge", bench_);
    if (location.has_face()) return PointOfEntity(location.face(), {}, path + ".face", bench_);
    if (!location.curve().empty()) return PointOfCurve(location, path);
    if (!location.between().empty()) {
      ASSIGN_OR_RETURN(const Vec3 a, Point(location.between(0), Item(path, "between", 0)));
      ASSIGN_OR_RETURN(const Vec3 b, Point(location.between(1), Item(path, "between", 1)));
      return a + fraction.value_or(0.5) * (b - a);
    }
    if (location.has_axis()) {
      ASSIGN_OR_RETURN(const Axis axis, Line(location.axis(), path + ".axis"));
      ASSIGN_OR_RETURN(const Frame plane, Plane(location.plane(), path + ".plane", false));
      if (const std::optional<Vec3> point = Intersection(axis, plane)) return *point;
      return Failure(path, ": the axis runs along the plane");
    }
    ASSIGN_OR_RETURN(const Frame frame, DatumOrWorld(location.datum()));
    return frame.origin + InFrame(frame, OrZero(location.at()));
  }

  absl::StatusOr<Vec3> PointOfCurve(const v1::Location& location, const std::string& path) const {
    ASSIGN_OR_RETURN(const BuiltSketch* sketch, SketchOf(location.sketch(), path));
    const auto point = std::ranges::find(sketch->points, location.curve(), &SketchPoint::id);
    if (point != sketch->points.end()) return sketch->frame.At(point->at);
    const Curve* curve = FindCurve(*sketch, location.curve());
    if (curve == nullptr) {
      return Failure(path, ".curve: the sketch has no curve ", naming::Quote(location.curve()));
    }
    const std::optional<double> fraction = FractionOf(location);
    if (curve->freeform() != nullptr && !(fraction >= 0 && fraction <= 1)) {
      return Failure(path, ": a point on an ellipse or a spline needs a fraction from 0 to 1");
    }
    const bool is_centre = curve->is_circular() && !fraction;
    return sketch->frame.At(is_centre ? curve->centre() : curve->At(fraction.value_or(0.5)));
  }

  absl::StatusOr<Frame> System(const v1::DatumFrame& system, const std::string& path) {
    ASSIGN_OR_RETURN(Frame frame, system.has_plane() ? Plane(system.plane(), path + ".plane", true)
                                                     : Aligned(system, path));
    if (system.has_origin()) {
      ASSIGN_OR_RETURN(frame.origin, Point(system.origin(), path + ".origin"));
    }
    return Moved(frame, system.moves(), path);
  }

  absl::StatusOr<Frame> Aligned(const v1::DatumFrame& system, const std::string& path) {
    if (!system.has_x() && !system.has_z()) return kWorld;
    const auto direction = [&](bool is_given, const v1::Axis& axis, const char* field) {
      return is_given ? Line(axis, path + field) : Axis{};
    };
    ASSIGN_OR_RETURN(const Axis x, direction(system.has_x(), system.x(), ".x"));
    ASSIGN_OR_RETURN(const Axis y, direction(system.has_y(), system.y(), ".y"));
    ASSIGN_OR_RETURN(const Axis z, direction(system.has_z(), system.z(), ".z"));
    // One of the three is zero.
    const Vec3 third = Cross(x.direction, y.direction) + Cross(y.direction, z.direction) +
                       Cross(z.direction, x.direction);
    if (Norm(third) <= kParallel) return Failure(path, ": its two axes are parallel");
    const Vec3 normal = system.has_z() ? z.direction : Unit(third);
    return Frame{{}, normal, Unit(Reject(system.has_x() ? x.direction : third, normal))};
  }

  Workbench& bench_;
  const BuiltSketch* own_;
  // By the path of the plane.
  std::map<std::string, Vec3> choices_;
};

}  // namespace

absl::StatusOr<Frame> ResolvePlane(const v1::Plane& plane, Workbench& bench,
                                   const std::string& path, const BuiltSketch* own) {
  return Placer(bench, own).Plane(plane, path, false);
}

absl::StatusOr<Frame> ResolvePlane(const v1::Plane& plane, v1::Plane& saved, Workbench& bench,
                                   const std::string& path) {
  Placer placer(bench);
  ASSIGN_OR_RETURN(const Frame frame, placer.Plane(plane, path, true));
  RETURN_IF_ERROR(placer.KeepChoices(saved, path));
  return frame;
}

absl::StatusOr<Axis> ResolveAxis(const v1::Axis& axis, Workbench& bench, const std::string& path,
                                 const BuiltSketch* own) {
  return Placer(bench, own).Line(axis, path);
}

absl::StatusOr<Vec3> ResolveLocation(const v1::Location& location, Workbench& bench,
                                     const std::string& path, const BuiltSketch* own) {
  return Placer(bench, own).Point(location, path);
}

absl::StatusOr<Frame> ResolveDatum(const v1::Feature& datum, v1::Feature& saved, Workbench& bench) {
  Placer placer(bench);
  ASSIGN_OR_RETURN(const Frame frame, placer.Datum(datum));
  RETURN_IF_ERROR(placer.KeepChoices(saved, ""));
  return frame;
}

absl::StatusOr<Axis> FixedPlane(const v1::Plane& plane) {
  if (plane.normal().empty()) return Axis{{}, PlaneOf(kWorld, plane.named()).normal};
  return Directed(OrZero(plane.origin()), ToVec3(plane.normal()), "the plane's normal");
}

}  // namespace toponym::modeling
