// Name to entity.
//
//   const Resolver resolver(pipeline, complex, lineage);
//   Resolution resolution = resolver.Resolve("edge:block.end|slot.side(c){+}");
//
// The answer is never a guess: where the evidence leaves doubt, the status is kAmbiguous.
#ifndef TOPONYM_NAMING_RESOLVER_H_
#define TOPONYM_NAMING_RESOLVER_H_

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "naming/complex.h"
#include "naming/lineage.h"
#include "naming/pipeline.h"

namespace toponym::naming {

struct Resolution {
  enum class Status : std::uint8_t { kFound, kSplit, kMerged, kDeleted, kAmbiguous, kUnknown };

  Status status = Status::kUnknown;
  // The earliest feature's first.
  std::vector<EntityId> entities;
  // A phrase for people, never empty.
  std::string reason;
  // With kSplit: it was merged from several carriers, and they have parted.
  bool came_apart = false;
  // One of the name's carriers is `matched`.
  bool rests_on_match = false;
};

// Refers to its arguments, which must outlive it.
class Resolver {
 public:
  Resolver(const Pipeline& pipeline, const Complex& complex, const Lineage& lineage)
      : pipeline_(pipeline), complex_(complex), lineage_(lineage) {}

  const Complex& complex() const { return complex_; }
  const Lineage& lineage() const { return lineage_; }

  Resolution Resolve(std::string_view text) const;
  Resolution Resolve(const Name& name) const;

  // The direction of a line or the axis of a circle, as `name` orients it; else zero. It stays the
  // same way round across edits, also when `edge` has since got another name.
  Vec3 DirectionOf(const Name& name, EntityId edge) const;

  // In the same way for an edge of any shape: 1 if it runs as its samples do, -1 if not; else 0.
  int SenseOf(const Name& name, EntityId edge) const;

  // The x axis of a flat face, as the first of its carriers that `name` has gives it; else zero.
  Vec3 XDirectionOf(const Name& name, EntityId face) const;

  // All pieces of what the entity was cut from: those that fit its name but for its context.
  Resolution ResolveWhole(Name name) const;

 private:
  const Pipeline& pipeline_;
  const Complex& complex_;
  const Lineage& lineage_;
};

}  // namespace toponym::naming

#endif  // TOPONYM_NAMING_RESOLVER_H_
