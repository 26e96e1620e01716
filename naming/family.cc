#include "naming/family.h"

#include <algorithm>
#include <utility>

namespace toponym::naming {
namespace {

// Entities that are alike share a name, and are all there if it still fits as many.
bool IsIntact(const Family& family, const std::string& name, const Resolution& resolution) {
  if (resolution.status == Resolution::Status::kFound) return true;
  return resolution.status == Resolution::Status::kAmbiguous && resolution.entities.size() > 1 &&
         std::ssize(resolution.entities) == std::ranges::count(family.names, name);
}

std::vector<EntityId> Surplus(const Family& family, const Complex& candidate,
                              const Resolver& resolver) {
  std::vector<bool> claimed(candidate.size());
  for (const std::string& name : family.names) {
    for (EntityId entity : resolver.Resolve(name).entities) claimed[Index(entity)] = true;
  }
  std::vector<EntityId> surplus;
  for (int i = 0; i < candidate.size(); ++i) {
    if (!claimed[i]) surplus.push_back(EntityId{i});
  }
  return surplus;
}

}  // namespace

Membership Classify(const Family& family, const Complex& candidate, const Resolver& resolver) {
  Membership membership;
  for (EntityId essential : family.essential) {
    const std::string& name = family.names[Index(essential)];
    Resolution resolution = resolver.Resolve(name);
    if (!IsIntact(family, name, resolution)) {
      membership.defects.push_back({essential, std::move(resolution)});
    }
  }
  if (family.exact) membership.surplus = Surplus(family, candidate, resolver);
  return membership;
}

}  // namespace toponym::naming
