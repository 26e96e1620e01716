// The evidence that two faces give of being one, apart from their neighbours.
//
// Scores are like logarithms of odds, and add up. An edit leaves most quantities exactly as they
// were and changes the rest by any amount, so each quantity earns much by being the same, and loses
// only slowly as it differs.
#ifndef TOPONYM_NAMING_MATCHING_LIKENESS_H_
#define TOPONYM_NAMING_MATCHING_LIKENESS_H_

#include <array>
#include <cstdint>
#include <map>
#include <optional>

#include "naming/matching/descriptor.h"

namespace toponym::naming::matching {

// By what no motion changes: type, area, radii and reach. Empty if one cannot become the other.
std::optional<double> IntrinsicLikeness(const Descriptor& a, const Descriptor& b);

// Whether they have the same type, area and reach, wherever they are.
bool AreCongruent(const Descriptor& a, const Descriptor& b);

// Whether they are of one type, with the same normal or axis.
bool AreParallel(const Descriptor& a, const Descriptor& b);

// Whether they lie on one plane or quadric, and face the same way. `size` is that of the part.
bool ShareSurface(const Descriptor& a, const Descriptor& b, double size);

// Whether they are congruent and in the same place.
bool IsUnchanged(const Descriptor& a, const Descriptor& b, double size);

// Counts how many faces could have moved by each displacement.
class Displacements {
 public:
  explicit Displacements(double size) : size_(size) {}

  // Counts the pair if `after` is `before` shifted.
  void Vote(const Descriptor& before, const Descriptor& after);
  int Count(Vec3 displacement) const;
  // Empty if there was no vote.
  std::optional<Vec3> Commonest() const;

 private:
  struct Tally {
    int count = 0;
    Vec3 displacement;
  };

  std::array<std::int64_t, 3> Cell(Vec3 displacement) const;

  double size_;
  std::map<std::array<std::int64_t, 3>, Tally> tallies_;
};

// Weighs the faces of two revisions, which are given in one frame.
class Likeness {
 public:
  Likeness(const Descriptors& before, const Descriptors& after);

  // Empty if one cannot become the other.
  std::optional<double> operator()(const Descriptor& before, const Descriptor& after) const;

 private:
  double Place(const Descriptor& before, const Descriptor& after) const;

  Bounds from_, to_;
  double size_;
  Displacements displacements_;
};

}  // namespace toponym::naming::matching

#endif  // TOPONYM_NAMING_MATCHING_LIKENESS_H_
