// The short form of a blend's key, which leads to the same carrier.
#ifndef TOPONYM_NAMING_ABRIDGEMENT_H_
#define TOPONYM_NAMING_ABRIDGEMENT_H_

#include <string>

#include "naming/name.h"

namespace toponym::naming {

// "round.blend(#4k2m9xq)" for "round.blend(block.end|block.side(south))".
inline std::string Abridged(const std::string& key) {
  const size_t open = key.find('(');
  if (open == std::string::npos) return key;
  return key.substr(0, open).append("(#").append(Digest(key.substr(open))).append(")");
}

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_ABRIDGEMENT_H_
