// What is known of a face that has no author: its surface, its extent and its neighbours. A list of
// these is all that matching sees of a part, so it can be kept in a document.
#ifndef TOPONYM_NAMING_MATCHING_DESCRIPTOR_H_
#define TOPONYM_NAMING_MATCHING_DESCRIPTOR_H_

#include <cstdint>
#include <string>
#include <vector>

#include "naming/carrier.h"
#include "naming/matching/motion.h"
#include "naming/vec3.h"

namespace toponym::naming::matching {

struct Surface {
  Geometry geometry = Geometry::kNone;
  // A unit vector whose sense means nothing. Zero for a plane, a sphere and most free forms.
  Vec3 axis;
  // A point on the axis, or the centre of a sphere or a torus.
  Vec3 origin;
  // The radius; for a torus the minor and the major one; for a cone its half angle in degrees.
  std::vector<double> sizes;
  // The material is outside it, as round a hole.
  bool hollow = false;
  // It is swept about its axis and not along it. A cylinder counts as swept along.
  bool is_rotary = false;
};

enum class Bend : std::uint8_t { kConvex, kConcave, kSmooth };

struct Neighbour {
  // Its position in the list of descriptors.
  int face = 0;
  Bend bend = Bend::kConvex;

  bool operator==(const Neighbour&) const = default;
};

struct Descriptor {
  Surface surface;
  double area = 0;
  Vec3 centroid;
  // The mean of the outward normal: a unit vector for a plane, and zero for a whole cylinder.
  Vec3 normal;
  // The second moments of the outline about the centroid, per length of outline.
  Matrix spread{};
  std::vector<Neighbour> neighbours;
  // What its file calls it.
  std::vector<std::string> labels, persistent_ids;
  // It was lost in an earlier revision, and is matched only if it comes back as it was.
  bool gone = false;

  // The root mean square distance of the outline from the centroid.
  double Reach() const;
  // The outward normal of a plane, and otherwise the axis.
  Vec3 Direction() const { return surface.geometry == Geometry::kPlane ? normal : surface.axis; }
};

using Descriptors = std::vector<Descriptor>;

Descriptor Moved(Descriptor face, const Motion& motion);
Descriptors Moved(Descriptors faces, const Motion& motion);

// A box round the outlines of the faces that are not gone, to within their spread.
struct Bounds {
  explicit Bounds(const Descriptors& faces);

  Vec3 Middle() const { return 0.5 * (low + high); }
  double Diagonal() const { return Distance(low, high); }

  Vec3 low, high;
};

// A positive length that stands for the size of a part in two revisions.
double SizeOf(const Descriptors& before, const Descriptors& after);

}  // namespace toponym::naming::matching

#endif  // TOPONYM_NAMING_MATCHING_DESCRIPTOR_H_
