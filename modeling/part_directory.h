// The entities and names of a part with a history.
#ifndef TOPONYM_MODELING_PART_DIRECTORY_H_
#define TOPONYM_MODELING_PART_DIRECTORY_H_

#include <memory>
#include <utility>

#include "modeling/directory.h"
#include "modeling/snapshot.h"
#include "naming/resolver.h"

namespace toponym::modeling {

naming::Resolver ResolverOf(const Snapshot& snapshot);

// `name` is the one that was resolved, or empty for a set.
v1::Resolution ToApi(const naming::Resolution& resolution, const Snapshot& snapshot,
                     std::string_view name);

class PartDirectory final : public Directory {
 public:
  static absl::StatusOr<std::shared_ptr<const Directory>> Decode(std::string_view snapshot);

  explicit PartDirectory(Snapshot snapshot) : snapshot_(std::move(snapshot)) {}

  int size() const override;
  v1::Entity Entity(int id) const override;
  v1::Resolution Resolve(std::string_view name) const override;
  absl::StatusOr<v1::ClassifyResponse> Classify(const v1::Family& family,
                                                const Directory& candidate) const override;
  const Snapshot* part() const override { return &snapshot_; }

 private:
  Snapshot snapshot_;
};

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_PART_DIRECTORY_H_
