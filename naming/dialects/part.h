// A complex with as much of its history as the papers' forms cite: for each carrier, the feature
// and the sketch curve that made it.
//
// All ids here are spelled as `EscapeId` writes them, so none holds the punctuation of any form.
#ifndef TOPONYM_NAMING_DIALECTS_PART_H_
#define TOPONYM_NAMING_DIALECTS_PART_H_

#include <cstdint>
#include <map>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "naming/complex.h"
#include "naming/resolver.h"

namespace toponym::naming::dialects {

struct Feature {
  enum class Type : std::uint8_t {
    kOther,
    kSweep,
    kExtrude,
    kRevolve,
    kChamfer,
    kRound,
    kRectangularPattern,
    kCircularPattern,
  };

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
  // The id that it has in carriers' keys, if that is another.
  std::string known_as;
  // For a sweep: the sketch of its path, if any, and its legs in the order in which Gao numbers
  // them. A part drops those that make no face, and appends those that are not listed.
  std::string path;
  std::vector<std::string> legs;
};

// A feature, or one copy of it that a pattern has made.
struct ProtoFeature : Feature {
  // For a copy, whose id is like "row/3/hole": the outermost pattern, and how many steps it lies
  // from the original in each direction of each pattern.
  std::string pattern;
  Type pattern_type = Type::kOther;
  std::vector<int> steps;
  Sweep motion;
};

struct Origin {
  enum class Role : std::uint8_t { kOther, kStart, kEnd, kSide, kBlend };

  Role role = Role::kOther;
  // The curve of a side, or whatever else tells the carrier from its feature's others.
  std::string element;
  // For a side of a sweep along a path.
  std::string leg;
  // For a blend: the carriers that met where it is.
  std::vector<CarrierId> replaced;
};

// Refers to the complex, which must outlive it.
class Part {
 public:
  // `features` may include those that the part once had.
  Part(const Complex& complex, std::vector<Feature> features);

  const Complex& complex() const { return complex_; }
  const ProtoFeature& MakerOf(CarrierId id) const { return makers_.at(complex_[id].rank); }
  const Origin& OriginOf(CarrierId id) const { return origins_[Index(id)]; }

  // The way that the carrier's feature really moved its profile, which unlike `Carrier::sweep`
  // turns round with the sign of a length. None for a feature that sweeps no profile.
  const Sweep& MotionOf(CarrierId id) const;

  // The answer for a name that fits nothing, and cites these features.
  Resolution Lost(std::span<const std::string> cited) const;

 private:
  ProtoFeature Describe(const std::string& key) const;
  void KeepWhatSweeps();

  const Complex& complex_;
  // By the id in carriers' keys.
  std::map<std::string, Feature> features_;
  std::set<std::string> ids_;
  // By rank.
  std::map<int, ProtoFeature> makers_;
  std::vector<Origin> origins_;
};

// Spells an id from another program's text as ids are spelled here. Those stay as they are.
std::string Respell(const std::string& id);
// The same for the id of a `ProtoFeature`, whose slashes stay.
std::string RespellMaker(const std::string& id);

// Greatest first: by the x, the y and the z of the centroid, and then of the entity's point.
void SortByPosition(const Complex& complex, std::vector<EntityId>& entities);

}  // namespace toponym::naming::dialects

#endif  // TOPONYM_NAMING_DIALECTS_PART_H_
