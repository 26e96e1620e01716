// Says how far along a sweep things are, in the same words for an extrusion and a revolution.
//
// A *station* is how far the profile has travelled: millimetres, or degrees. The profile's own is
// 0.
#ifndef TOPONYM_KERNEL_ADAPTER_ATTACHMENT_COURSE_H_
#define TOPONYM_KERNEL_ADAPTER_ATTACHMENT_COURSE_H_

#include <memory>
#include <vector>

#include <gp_Trsf.hxx>

#include "kernel_adapter/internal/face.h"
#include "kernel_adapter/sweep.h"

namespace toponym::kernel::attachment {

inline constexpr double kFullTurn = 360;

using Faces = std::vector<std::shared_ptr<const Face>>;

// From one station to a later one. The paper calls these the boxing planes B and E.
struct Stretch {
  double first = 0, last = 0;

  double length() const { return last - first; }
};

struct Crossing {
  double station = 0;
  Vec3 point;
  // 1 if the sweep leaves through the face as it is oriented, -1 if it enters, 0 if it grazes.
  int facing = 0;
};

// The least and the greatest height of a shape above a plane.
Stretch HeightsOf(const TopoDS_Shape& shape, const Axis& plane);

class Course {
 public:
  // `inside` is a point of the profile that is not on the axis.
  Course(const Frame& frame, const Travel& travel, Vec3 inside);

  const Frame& frame() const { return frame_; }
  const Travel& travel() const { return travel_; }
  bool turns() const { return travel_.sweep.motion == naming::Sweep::Motion::kRotary; }
  bool tapers() const { return travel_.taper != 0 || travel_.back_taper != 0; }
  // The direction, or the axis, the way round that the profile goes.
  const Axis& heading() const { return heading_; }
  // Stations that were measured on shapes are the same within this.
  double slack() const { return turns() ? 0.04 : 1e-4; }

  double StationOf(Vec3 point) const;
  gp_Trsf Advance(double by) const;
  // As in `Crossing`.
  int Facing(const SurfacePoint& on) const;

  // The stations at which the profile lies in a plane: none, one, or in a revolution two.
  std::vector<double> StationsIn(const Axis& plane) const;

  Stretch StretchOf(const Faces& faces) const;
  // For an extrusion. Unless `tight` it may be longer than the part.
  Stretch StretchOf(const Part& part, bool tight) const;

  // The same place, counted so that it comes within one turn after `origin`.
  double After(double origin, double station) const;
  Stretch After(double origin, Stretch stretch) const;

  // Where the path of a point meets a face.
  std::vector<Crossing> Crossings(Vec3 point, const Face& face) const;

 private:
  Stretch FromHeights(double low, double high) const;
  // Short stretches that between them cover the face.
  void Cover(const Face& face, std::vector<Stretch>& pieces) const;

  Frame frame_;
  Travel travel_;
  Axis heading_;
};

}  // namespace toponym::kernel::attachment

#endif  // TOPONYM_KERNEL_ADAPTER_ATTACHMENT_COURSE_H_
