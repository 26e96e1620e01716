// A part together with its complex, and the questions that need both.
#ifndef TOPONYM_KERNEL_ADAPTER_SURVEY_H_
#define TOPONYM_KERNEL_ADAPTER_SURVEY_H_

#include <cstdint>
#include <memory>
#include <vector>

#include <absl/status/statusor.h>

#include "kernel_adapter/part.h"
#include "naming/complex.h"

namespace toponym::kernel {

enum class Location : std::uint8_t { kInside, kOutside, kOn };

struct Nearby {
  naming::EntityId entity;
  double distance;
};

// Immutable and cheap to copy.
class Survey {
 public:
  struct Data;

  // Entities are in the order solids, faces, edges, vertices, and within a kind in an order that
  // does not depend on the kernel's.
  static absl::StatusOr<Survey> Of(const Part& part);

  Survey With(naming::Guidance guidance) const;

  const Part& part() const;
  const naming::Complex& complex() const;

  // The three nearest entities of a kind within `reach`, or as many as there are; nearest first.
  absl::StatusOr<std::vector<Nearby>> Nearest(naming::Kind kind, Vec3 point, double reach) const;

  absl::StatusOr<Location> Locate(Vec3 point) const;

  // The entities that are wholly gone in `next`, which one operation made from this part.
  std::vector<naming::EntityId> ConsumedBy(const Part& next) const;

  const Data& data() const { return *data_; }

 private:
  explicit Survey(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

  std::shared_ptr<const Data> data_;
};

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_SURVEY_H_
