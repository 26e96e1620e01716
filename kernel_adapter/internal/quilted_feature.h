// A proto feature that is put together from patches, each on the carrier that it is made for.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_QUILTED_FEATURE_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_QUILTED_FEATURE_H_

#include <string>
#include <utility>
#include <vector>

#include <absl/status/status.h>

#include "kernel_adapter/internal/quilt.h"
#include "kernel_adapter/internal/solid.h"

namespace toponym::kernel {

// What stands in the brackets of `ID.side(…)`.
struct SideName {
  // The author's ids, each once.
  std::vector<std::string> curves;
  // What follows them, written as in names: a leg, say. Empty for nothing.
  std::string place;
  // Other places by which it is also known.
  std::vector<std::string> other_places;
};

// Its methods may throw: call them `Guarded`.
class QuiltedFeature {
 public:
  // With `backwards`, it is traced against the sense that its carriers' sweeps are to have.
  QuiltedFeature(const Author& author, bool backwards)
      : author_(author), backwards_(backwards), book_(author.feature) {}

  // `sweep` is the motion as it is traced.
  void AddSide(const Patch& patch, const SideName& name, naming::Sweep sweep);

  // The outer loop runs counter-clockwise about the way in which the solid is traced.
  void AddStart(const std::vector<Strands>& loops, const Frame& frame);
  void AddEnd(const std::vector<Strands>& loops, const Frame& frame);

  // Makes a solid of the faces since the last one. Unless `is_known_clear`, it is also checked for
  // faces that run through each other.
  absl::Status CloseSolid(bool is_known_clear = false);

  Part Finish() const;

 private:
  naming::Carrier CarrierFor(const char* role, const std::string& detail = "") const;
  void AddCap(const char* role, const std::vector<Strands>& loops, const Frame& frame);
  void Add(const Patch& patch, naming::Carrier carrier);

  const Author& author_;
  const bool backwards_;
  SourceBook book_;
  Solids solids_;
  Quilt quilt_;
  std::vector<std::shared_ptr<const Face>> faces_;
};

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_QUILTED_FEATURE_H_
