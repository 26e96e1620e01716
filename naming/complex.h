// A complex is one state of a part as a person sees it: solids, faces, edges and vertices, with no
// seams or poles, and each face on one or more carriers. It is all that naming knows of geometry,
// so another kernel needs only to fill one.
//
//   ASSIGN_OR_RETURN(Complex complex, Complex::Create(std::move(carriers), std::move(entities)));
//   for (EntityId face : complex.On(complex.Find("block.end").front(), Kind::kFace)) ...
//
// A complex is immutable and safe to read from many threads.
#ifndef TOPONYM_NAMING_COMPLEX_H_
#define TOPONYM_NAMING_COMPLEX_H_

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <absl/container/flat_hash_map.h>
#include <absl/status/statusor.h>

#include "naming/carrier.h"
#include "naming/vec3.h"

namespace toponym::naming {

// Positions in the lists that the complex was made from.
enum class EntityId : std::int32_t {};
enum class CarrierId : std::int32_t {};

constexpr int Index(EntityId id) { return static_cast<int>(id); }
constexpr int Index(CarrierId id) { return static_cast<int>(id); }

// The value is the dimension.
enum class Kind : std::uint8_t { kVertex, kEdge, kFace, kSolid };

struct Sample {
  Vec3 point;
  Vec3 tangent;  // A unit vector.
};

// How an edge, a vertex or a solid meets one of its faces.
struct Use {
  EntityId face{};
  // Those of the face's carriers that reach this far. A merged face has others elsewhere.
  std::vector<CarrierId> carriers;
  // Edges: whether the face lies to the left of the samples' direction, seen from outside.
  bool forward = true;
  // Edges: the face's outward normal at each sample.
  std::vector<Vec3> normals;
};

struct Entity {
  Kind kind = Kind::kFace;
  Geometry geometry = Geometry::kNone;
  double measure = 0;
  Vec3 centroid;
  Vec3 point;
  // Faces: the outward normal at `point`. Circles: the axis about which the samples turn.
  Vec3 direction;

  // Faces and solids. Never empty.
  std::vector<CarrierId> carriers;
  // Edges and solids. Those of a vertex are derived from its edges.
  std::vector<Use> uses;
  // Edges: at least two, in order from end to end.
  std::vector<Sample> samples;
  // Edges: the vertices at the first and the last sample. A closed edge has none.
  std::optional<std::array<EntityId, 2>> ends;
  // Faces and vertices. Derived.
  std::vector<EntityId> edges;

  // Null if `face` is not one of its faces.
  const Use* UseBy(EntityId face) const;
};

// What a user says to help naming, where the shape alone does not tell entities apart.
struct Guidance {
  // A plane that is meant to stay between them.
  struct Separator {
    std::string id;
    Vec3 origin, normal;
  };

  struct Attribute {
    EntityId entity{};
    std::string name, value;
  };

  std::vector<Separator> separators;
  std::vector<Attribute> attributes;
};

class Complex {
 public:
  Complex() = default;

  // `carriers` may include some that have no face left, which tells "consumed" from "removed".
  // Checks every cross-reference, sorts lists of carriers earliest first, and fills in what is
  // marked as derived.
  static absl::StatusOr<Complex> Create(std::vector<Carrier> carriers,
                                        std::vector<Entity> entities);

  std::span<const Carrier> carriers() const { return carriers_; }
  std::span<const Entity> entities() const { return entities_; }
  int size() const { return static_cast<int>(entities_.size()); }

  const Carrier& operator[](CarrierId id) const { return carriers_[Index(id)]; }
  const Entity& operator[](EntityId id) const { return entities_[Index(id)]; }

  // The carriers with this key or alias; the one whose key it is comes first.
  std::span<const CarrierId> Find(const std::string& key) const;

  // The faces or solids that have this carrier, or the edges or vertices of those faces.
  std::span<const EntityId> On(CarrierId carrier, Kind kind) const {
    return on_carrier_[Index(carrier)][static_cast<int>(kind)];
  }

  const Guidance& guidance() const { return guidance_; }
  Complex With(Guidance guidance) && {
    guidance_ = std::move(guidance);
    return std::move(*this);
  }

  // By rank, then by key.
  bool Earlier(CarrierId a, CarrierId b) const;

 private:
  void Link(EntityId edge);
  void SortCarriers(std::vector<CarrierId>& carriers) const;
  void BuildIndexes();

  std::vector<Carrier> carriers_;
  std::vector<Entity> entities_;
  Guidance guidance_;
  absl::flat_hash_map<std::string, std::vector<CarrierId>> by_key_;
  std::vector<std::array<std::vector<EntityId>, 4>> on_carrier_;
};

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_COMPLEX_H_
