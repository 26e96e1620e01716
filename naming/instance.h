// The keys of the faces that patterns make.
//
//   hole.side(c)                   the original, which is instance 1 and keeps its own names
//   row[3].hole.side(c)            its copy in the third instance of "row"
//   twin[2].row[3].hole.side(c)    the mirror image of that
//   grid[3][2].hole.side(c)        a pattern in two directions
//
// A copy's key says nothing of the count, so it survives a change of that.
#ifndef TOPONYM_NAMING_INSTANCE_H_
#define TOPONYM_NAMING_INSTANCE_H_

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "naming/carrier.h"
#include "naming/lineage.h"

namespace toponym::naming {

struct Instance {
  // The id by which names know it, not escaped.
  std::string pattern;
  // From 1, one for each of the pattern's directions.
  std::vector<int> numbers;

  bool IsOriginal() const;
  bool operator==(const Instance&) const = default;
};

// "row[3]".
std::string Format(const Instance& instance);

// All that a pattern with these counts has: the original first, and the first number running
// fastest.
std::vector<Instance> InstancesOf(const std::string& pattern, const std::vector<int>& counts);

struct KeyParts {
  // The outermost first.
  std::vector<Instance> instances;
  // Of the original. `detail` is as it stands in the key.
  std::string feature, role, detail;
};

// Precondition: the key is well-formed.
KeyParts SplitKey(std::string_view key);
std::string JoinKey(const KeyParts& parts);

// A shell and a pattern of the whole part make the same faces in either order. So this gives
// "twin[2].hollow.inner(block.end)" the alias "hollow.inner(twin[2].block.end)", and the reverse.
void AliasInOtherOrders(Carrier& carrier);

// The instance of a pattern to which a carrier belongs. None if the pattern does not repeat it.
std::optional<Instance> InstanceOf(const std::string& key, const std::string& pattern,
                                   const Lineage& lineage);

// The key of the same carrier in another instance. None if the pattern does not repeat it.
std::optional<std::string> KeyIn(const Instance& instance, const std::string& key,
                                 const Lineage& lineage);

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_INSTANCE_H_
