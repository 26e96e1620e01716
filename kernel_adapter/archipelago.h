// A part held as a mainland and islands, so that an operation need see only what is near it.
//
// An island is all that some operations have done to the mainland within one box: a hole, a pocket
// with its fillets, a rib, a groove. Operations whose regions do not meet commute, so the mainland
// with any choice of the islands is a valid solid, which is the same as the whole part outside the
// boxes of those left out.
//
//   const Archipelago::Islands near = part.In({.boxes = RegionOf(tools)});
//   const Part view = *part.With(near);
//   part.Commit(near, view, *Combine(view, tools, Operation::kCut));
//
// Only a single closed shell has islands. Whatever cannot be one becomes part of the mainland.
#ifndef TOPONYM_KERNEL_ADAPTER_ARCHIPELAGO_H_
#define TOPONYM_KERNEL_ADAPTER_ARCHIPELAGO_H_

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "kernel_adapter/box.h"
#include "kernel_adapter/part.h"

namespace toponym::kernel {

namespace islands {
class Mainland;
struct Island;
struct Berth;
}  // namespace islands

// Selects islands. It takes those that fit any of its members.
struct Neighbourhood {
  std::vector<Box> boxes;
  // Keys of carriers. The island has made, borne or removed a face of the same feature or copy.
  std::vector<std::string> kin;
  // Keys of the mainland's carriers. The island changes a face on one, other than by holes in it.
  std::vector<std::string> cut;
};

class Archipelago {
 public:
  using Mainland = std::shared_ptr<const islands::Mainland>;
  // In the order in which they arose. Each keeps its address for as long as nothing touches it.
  using Islands = std::vector<std::shared_ptr<const islands::Island>>;

  // What one operation did. It can be done again wherever the same mainland has `taken`, and no
  // other island is in the operation's region.
  struct Change {
    Islands taken;
    std::vector<std::shared_ptr<const islands::Berth>> added;
    // Null if it stays.
    Mainland mainland;
    // If the operation saw all islands: what it made, and the islands that this has.
    std::optional<Part> whole;
    Islands all;
    double volume = 0;
    // An estimate of the memory that this holds, beyond what the state before it does.
    size_t bytes = 0;
  };

  // Empty. All empty ones have the same mainland.
  Archipelago();

  const Mainland& mainland() const { return mainland_; }
  size_t size() const { return berths_.size(); }

  Islands All() const;
  Islands In(const Neighbourhood& neighbourhood) const;

  // Of the mainland and these, as if no island split or hid one.
  size_t CountFaces(const Islands& islands) const;

  // None if they do not make one closed solid, as when two cuts together part a ring.
  std::optional<Part> With(const Islands& islands) const;

  // Stands in for the whole part where only `empty` and a loose `Extent` are asked of it.
  Part Hull() const;
  // Two hulls of one mainland are alike if this is.
  Box Overhang() const;

  // Takes in `next`, which was made from `view`, which is `With(seen)`. None, and nothing changes,
  // if the islands that were not seen cannot be shown to fit it. With `divide` false, all of `next`
  // becomes the mainland.
  std::optional<Change> Commit(const Islands& seen, const Part& view, const Part& next,
                               bool divide = true);

  // False, and nothing changes, if an island does not fit the new mainland.
  bool Apply(const Change& change);

 private:
  Mainland mainland_;
  std::vector<std::shared_ptr<const islands::Berth>> berths_;
  // If it is at hand. Joining it anew would take time, and change its last digits.
  std::optional<Part> whole_;
  double volume_ = 0;
};

// Boxes round the tools' solids, with room for the kernel's tolerance.
std::vector<Box> RegionOf(std::span<const Part> tools);

// Likewise round all that differs. None unless one Boolean or blend made `next` from `before`.
std::optional<std::vector<Box>> RegionBetween(const Part& before, const Part& next);

// The sum of the tolerances of its edges and vertices. The kernel's blends, shells and drafts can
// widen those of the part that they are given, and so of every state that shares them.
double Slack(const Part& part);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_ARCHIPELAGO_H_
