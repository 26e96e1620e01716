// A complex with as much of its history as the papers' forms cite: for each carrier, the feature
// and the sketch curve that made it.
//
// All ids here are spelled as `EscapeId` writes them, so none holds the punctuation of any form.
#ifndef TOPONYM_NAMING_DIALECTS_PART_H_
#define TOPONYM_NAMING_DIALECTS_PART_H_

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "naming/complex.h"
#include "naming/resolver.h"

namespace toponym::naming::dialects {

struct Feature {
  enum class Type : std::uint8_t { kOther, kExtrude, kRevolve, kChamfer, kRound };

  std::string id;
  Type type = Type::kOther;
  std::string sketch;
  // The curves in the order in which Gao numbers them. A part drops those that sweep no face.
  std::vector<std::string> contour;
  // For a revolve: the line of its sketch that is its axis, if any, and its angle in degrees.
  std::string axis;
  double angle = 0;
  // The present id of each curve that carriers' keys know by another. The papers have no such
  // repair, so their forms must not profit from it.
  std::map<std::string, std::string> redrawn;
};

struct Origin {
  enum class Role : std::uint8_t { kOther, kStart, kEnd, kSide, kBlend };

  Role role = Role::kOther;
  // The curve of a side, or whatever else tells the carrier from its feature's others.
  std::string element;
  // For a blend: the carriers that met where it is.
  std::vector<CarrierId> replaced;
};

// Refers to the complex, which must outlive it.
class Part {
 public:
  // `features` are by `Carrier::rank`. Those that the part once had may follow.
  Part(const Complex& complex, std::vector<Feature> features);

  const Complex& complex() const { return complex_; }
  const Feature& MakerOf(CarrierId id) const { return features_[complex_[id].rank]; }
  const Origin& OriginOf(CarrierId id) const { return origins_[Index(id)]; }

  // The way that the carrier's feature really moved its profile, which unlike `Carrier::sweep`
  // turns round with the sign of a length. None for a feature that sweeps no profile.
  const Sweep& MotionOf(CarrierId id) const { return motions_[complex_[id].rank]; }

  // The answer for a name that fits nothing, and cites these features.
  Resolution Lost(std::span<const std::string> cited) const;

 private:
  const Complex& complex_;
  std::vector<Feature> features_;
  std::vector<Origin> origins_;
  std::vector<Sweep> motions_;
};

// Spells an id from another program's text as ids are spelled here. Those stay as they are.
std::string Respell(const std::string& id);

// Greatest first: by the x, the y and the z of the centroid, and then of the entity's point.
void SortByPosition(const Complex& complex, std::vector<EntityId>& entities);

}  // namespace toponym::naming::dialects

#endif  // TOPONYM_NAMING_DIALECTS_PART_H_
