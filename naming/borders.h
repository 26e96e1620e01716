// What borders a face, an edge or a solid: the context by which its pieces are told apart.
//
// Blends are seen through. A face whose edge was rounded is still bordered by the face beyond the
// blend, so that a fillet changes no other entity's context.
#ifndef TOPONYM_NAMING_BORDERS_H_
#define TOPONYM_NAMING_BORDERS_H_

#include <compare>
#include <cstdint>
#include <vector>

#include "naming/complex.h"
#include "naming/ingredient.h"

namespace toponym::naming {

// Where on the entity a neighbour lies. Marks come in opposite pairs.
enum class Mark : std::uint8_t {
  kNone,
  kAtStart,  // Of an edge.
  kAtEnd,
  kIn,  // The neighbour's sweep enters the material through this face.
  kOut,
  kWith,  // This face's border runs with the neighbour's sweep.
  kAgainst,
  kBehind,  // Along this face's own sweep.
  kAhead,
  kUp,  // This face's border runs with its own sweep.
  kDown,
  kFromIn,  // At an edge's start, the neighbour's sweep enters the edge's curved face.
  kFromOut,
  kToIn,
  kToOut,
};

Mark Opposite(Mark mark);

struct Neighbour {
  CarrierId carrier{};
  Mark mark = Mark::kNone;

  friend bool operator==(Neighbour, Neighbour) = default;
};

// A point of a border, and the way from it into the entity.
struct Post {
  Vec3 point;
  Vec3 inward;
};

struct Border {
  Neighbour neighbour;
  std::vector<Post> posts;  // A polyline.
};

// A stretch of a face's border appears once unmarked, and once for each mark that holds all along.
std::vector<Border> BordersOf(const Complex& complex, const Shortlist& shortlist,
                              const Candidate& candidate);

// The carriers across `edge` from `face`.
std::vector<CarrierId> Across(const Complex& complex, const Entity& edge, EntityId face);

// Some points of an entity, which span its border.
std::vector<Vec3> PointsOf(const Complex& complex, const Entity& entity);

// Whether `point` lies on the inner side of the nearest of these borders. False if there is none.
bool IsWalledIn(Vec3 point, std::span<const Border> borders);

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_BORDERS_H_
