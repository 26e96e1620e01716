// What a catalog asks of one kind of model: a part with a history, or an arrangement of carriers.
#ifndef TOPONYM_MODELING_DIRECTORY_H_
#define TOPONYM_MODELING_DIRECTORY_H_

#include <string_view>

#include <absl/status/statusor.h>

#include "toponym/v1/naming.pb.h"

namespace toponym::modeling {

struct Snapshot;

// Immutable. `Catalog` describes the methods.
class Directory {
 public:
  virtual ~Directory() = default;

  virtual int size() const = 0;
  virtual v1::Entity Entity(int id) const = 0;
  virtual v1::Resolution Resolve(std::string_view name) const = 0;
  virtual absl::StatusOr<v1::ClassifyResponse> Classify(const v1::Family& family,
                                                        const Directory& candidate) const = 0;
  virtual const Snapshot* part() const { return nullptr; }
};

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_DIRECTORY_H_
