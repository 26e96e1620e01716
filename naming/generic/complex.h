// A selective geometric complex (Rappoport, "The Generic Geometric Complex", section 2): carriers,
// the entities into which they divide space, and which entity bounds which. It is all that naming
// without a history knows of geometry, so another kernel needs only to fill one.
//
//   ASSIGN_OR_RETURN(Complex complex, Complex::Create(2, carriers, entities));
//   std::vector<std::string> names = NameAll(complex, StandardScheme());
//   Answer answer = Resolve(edited_complex, names[7]);
//
// Entities are known by their positions. A complex is immutable and safe to read from many threads.
#ifndef TOPONYM_NAMING_GENERIC_COMPLEX_H_
#define TOPONYM_NAMING_GENERIC_COMPLEX_H_

#include <array>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "naming/carrier.h"
#include "naming/generic/nesting.h"

namespace toponym::naming::generic {

struct Carrier {
  std::string id;
  // Such as "circle". It is the same in all members of a family.
  std::string nature;
  // Positions along it come round.
  bool closed = false;
};

struct Incidence {
  int entity = 0;
  // +1 where an edge ends at the vertex, a face lies to the left of the edge, or the face's normal
  // points out of the cell; -1 for the opposite; 0 where the carriers give no direction.
  int sense = 0;

  bool operator==(const Incidence&) const = default;
  bool operator<(const Incidence& other) const {
    return entity != other.entity ? entity < other.entity : sense < other.sense;
  }
};

// Where an entity lies in the parameters of one of its carriers.
struct Place {
  std::string carrier;
  std::optional<std::array<double, 2>> span;
  std::vector<std::string> marks;
};

struct Entity {
  int dimension = 0;
  std::vector<std::string> carriers;
  // What bounds it directly, a lone vertex or edge in its midst included.
  std::vector<Incidence> boundary;
  bool active = true;
  bool essential = true;
  bool unbounded = false;
  // For a vertex: +1 or -1 as its carriers, in the order of their ids, cross; otherwise 0.
  int handedness = 0;
  std::vector<std::array<std::string, 2>> tangencies;
  std::map<std::string, std::string> attributes;
  // +1 or -1, by separator.
  std::map<std::string, int> sides;
  std::vector<Place> places;

  // These are in no name.
  Geometry geometry = Geometry::kNone;
  double measure = 0;
  Vec3 centroid, point;
};

class Complex {
 public:
  // INVALID_ARGUMENT starts with the place of the fault, such as "entities[3].carriers[0]".
  static absl::StatusOr<Complex> Create(int dimension, std::vector<Carrier> carriers,
                                        std::vector<Entity> entities);

  int dimension() const { return dimension_; }
  int size() const { return static_cast<int>(entities_.size()); }
  const Entity& operator[](int entity) const { return entities_[entity]; }
  const std::map<std::string, Carrier>& carriers() const { return carriers_; }

  // The entities that it bounds.
  const std::vector<Incidence>& Uses(int entity) const { return uses_[entity]; }

  // The entity, and all that it bounds directly or through others; in order.
  std::vector<int> Star(int entity) const;

  // What every name starts with: its dimension, its carriers and whether it is essential.
  const std::string& Stem(int entity) const { return stems_[entity]; }
  // An entity's kin are those with its stem, itself included; in order.
  std::span<const int> Kin(const std::string& stem) const;
  const std::map<std::string, std::vector<int>>& kins() const { return kins_; }

  // The name of an essential entity must not depend on an inessential one.
  bool MayCite(int entity, int other) const {
    return entities_[other].essential || !entities_[entity].essential;
  }

  const Nesting& nesting() const { return nesting_; }

 private:
  Complex() = default;

  int dimension_ = 0;
  std::map<std::string, Carrier> carriers_;
  std::vector<Entity> entities_;
  std::vector<std::vector<Incidence>> uses_;
  std::vector<std::string> stems_;
  std::map<std::string, std::vector<int>> kins_;
  Nesting nesting_;
};

}  // namespace toponym::naming::generic

#endif  // TOPONYM_NAMING_GENERIC_COMPLEX_H_
