// A revision's entities and names, in the API's terms. It needs no kernel, so the server answers
// lookups from it directly.
#ifndef TOPONYM_MODELING_CATALOG_H_
#define TOPONYM_MODELING_CATALOG_H_

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include "toponym/v1/entity.pb.h"
#include "toponym/v1/naming.pb.h"

namespace toponym::modeling {

class Directory;
struct Snapshot;

// Immutable, cheap to copy and safe to read from many threads.
class Catalog {
 public:
  // Reads `JobResult.snapshot`. DATA_LOSS if it is damaged or of another version; building the
  // revision's recipe again gives a new one.
  static absl::StatusOr<Catalog> Decode(std::string_view snapshot);

  // Ids run from 1 to `size()`: solids, faces, edges, vertices.
  int size() const;
  v1::Entity::Kind KindOf(int id) const;
  v1::Entity Entity(int id) const;

  v1::Resolution Resolve(std::string_view name) const;

  // Whether `candidate` belongs to the family of which this is the example. Leaves
  // `failed_features` empty. INVALID_ARGUMENT if an essential name is not found in the example.
  absl::StatusOr<v1::ClassifyResponse> Classify(const v1::Family& family,
                                                const Catalog& candidate) const;

  // For the queries that only a part with a history answers. Null for an arrangement.
  const Snapshot* part() const;

 private:
  explicit Catalog(std::shared_ptr<const Directory> directory);

  std::shared_ptr<const Directory> directory_;
};

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_CATALOG_H_
