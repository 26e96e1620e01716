// A part is some solids whose faces all lie on carriers. Every operation in this folder takes parts
// and gives a new one; none changes its input, and none throws.
//
// An operation that cannot be done is FAILED_PRECONDITION, with a cause for people to read.
#ifndef TOPONYM_KERNEL_ADAPTER_PART_H_
#define TOPONYM_KERNEL_ADAPTER_PART_H_

#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "kernel_adapter/frame.h"

namespace toponym::kernel {

// How names know a feature or a curve.
struct Identity {
  std::string id;
  // Other ids that lead to it. There are some only by a match.
  std::vector<std::string> aliases;
};

// The feature for which an operation makes carriers.
struct Author {
  Identity feature;
  // Its position in the history.
  int rank = 0;
  // Its solid is going to be cut from the part.
  bool subtracts = false;
  // Those of its curves that names do not simply know by their ids.
  std::map<std::string, Identity> curves;
};

// Immutable and cheap to copy. States of one part share the faces that they have in common.
class Part {
 public:
  struct Data;

  Part();
  explicit Part(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

  bool empty() const;
  double Volume() const;

  // The least and the greatest height of a part that is not empty, above a plane. Unless `tight`,
  // which is slow, they may be wider apart than that.
  std::pair<double, double> Extent(const Frame& plane, bool tight) const;

  // Whether the operation that gave this part took away any face, edge or vertex whole.
  bool ConsumedAnything() const;

  const Data& data() const { return *data_; }

 private:
  std::shared_ptr<const Data> data_;
};

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_PART_H_
