// A carrier is a surface with an identity that the author gave it (Rappoport, section 3.1). Faces
// lie on carriers; edges and vertices are where carriers meet. Names are made of carriers' keys.
#ifndef TOPONYM_NAMING_CARRIER_H_
#define TOPONYM_NAMING_CARRIER_H_

#include <cstdint>
#include <string>
#include <vector>

#include "naming/vec3.h"

namespace toponym::naming {

enum class Geometry : std::uint8_t {
  kNone,
  kPoint,
  kLine,
  kCircle,
  kEllipse,
  kFreeformCurve,
  kPlane,
  kCylinder,
  kCone,
  kSphere,
  kTorus,
  kFreeformSurface,
};

// The motion that traced a surface: Capoyleas's feature orientation. It is taken from the sketch's
// normal or the axis, never from the sign of a length, so that it does not flip across edits.
struct Sweep {
  enum class Motion : std::uint8_t { kNone, kLinear, kRotary };

  Motion motion = Motion::kNone;
  Vec3 origin;     // A point on the axis of a rotary sweep.
  Vec3 direction;  // A unit vector: the direction, or the axis.
  Vec3 start;      // For a rotary sweep, the unit vector from the axis towards where it starts.

  // The unit direction of the motion at `point`; zero where there is none.
  Vec3 At(Vec3 point) const {
    if (motion == Motion::kRotary) return Unit(Cross(direction, point - origin));
    return motion == Motion::kLinear ? direction : Vec3{};
  }
};

struct Carrier {
  // As it stands in names: "block.side(front)". See `CarrierKey`.
  std::string key;
  // Other keys that also lead here.
  std::vector<std::string> aliases;
  // Those of the aliases that only may lead here. A name that rests on one is ambiguous.
  std::vector<std::string> doubtful;
  // The position of its proto feature in the history, in which each copy that a pattern makes has
  // one of its own. It orders carriers, and is never in a name.
  int rank = 0;

  Geometry surface = Geometry::kNone;
  // Tangent to the surface, so a cap has none.
  Sweep sweep;
  // For a plane: a unit vector in it that its feature gives it, or zero.
  Vec3 x_direction;
  // Where its feature put it, which is known even if no face is left: the middle of the feature's
  // face, and for a plane the normal out of the proto feature. The middle of a plane is on it.
  Vec3 middle, normal;

  // Shared by the carriers of one connected piece of a proto feature: the two walls of one slot.
  std::string body;
  // For a blend: the keys of the carriers that met in the edge or vertex that it replaces.
  std::vector<std::string> replaces;

  // A cap of a sweep that runs backwards. Loops on it are mirror images of the usual ones.
  bool mirrored = false;
  // Its feature removes material, which turns the proto feature inside out.
  bool subtracted = false;
  // A blend on one piece of an edge whose other pieces stay sharp, and would get the same key.
  bool one_of_several = false;
  // Imported: no parameter moves it.
  bool fixed = false;
  // It has its key, or an alias, only because an edit's new curve or feature was matched to an old.
  bool matched = false;
};

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_CARRIER_H_
