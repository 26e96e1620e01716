// What a modeller remembers of how a complex came about. Resolution does not need it to find an
// entity, only to say why one is gone.
#ifndef TOPONYM_NAMING_LINEAGE_H_
#define TOPONYM_NAMING_LINEAGE_H_

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "naming/name.h"

namespace toponym::naming {

struct Lineage {
  // kPending is for a complex from the middle of a history: the feature comes later.
  enum class Fate : std::uint8_t { kBuilt, kFailed, kSuppressed, kRemoved, kPending };

  // An entity that a feature took away whole, under the name that it had just before.
  struct Consumption {
    Name name;
    std::string feature;
  };

  // A pattern or a mirror, as it was built.
  struct Pattern {
    // The number of instances in each of its directions.
    std::vector<int> counts;
    // The features that it repeats, with those that they repeat in turn.
    std::set<std::string> features;
    bool reflects = false;
  };

  // Every feature that the part has or had, by id.
  std::map<std::string, Fate> features;
  // The features that names know by another id than the one that they have now.
  std::map<std::string, std::string> known_as;
  // What edges and vertices are called that a replaced file has left in place between other faces,
  // by the `Digest` of what they were called. Resolution does need this.
  std::map<std::string, std::string> renamed;
  // The roles that the modeller gives to carriers.
  std::set<std::string> roles;
  // In the order of the history.
  std::vector<Consumption> consumed;
  std::map<std::string, Pattern> patterns;
};

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_LINEAGE_H_
