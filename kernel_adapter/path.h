// The chain of legs along which a sweep carries its profile.
#ifndef TOPONYM_KERNEL_ADAPTER_PATH_H_
#define TOPONYM_KERNEL_ADAPTER_PATH_H_

#include <memory>
#include <span>
#include <utility>

#include <absl/status/statusor.h>

#include "kernel_adapter/profile.h"
#include "kernel_adapter/survey.h"

namespace toponym::kernel {

// A curve in a plane of its own. It is closed if it ends where it starts.
struct Leg {
  Frame frame;
  Segment segment;
  Vec2 end;
};

// Immutable and cheap to copy.
class Path {
 public:
  struct Data;

  // The legs come in any order and direction, and there is at least one. Both fail with the legs at
  // fault unless they form one chain.
  static absl::StatusOr<Path> Through(std::span<const Leg> legs);
  static absl::StatusOr<Path> Along(const Survey& survey, std::span<const naming::EntityId> edges);

  const Data& data() const { return *data_; }

 private:
  explicit Path(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

  std::shared_ptr<const Data> data_;
};

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_PATH_H_
