// Chooses among placed tags.
#ifndef TOPONYM_MODELING_TAGS_FILTER_H_
#define TOPONYM_MODELING_TAGS_FILTER_H_

#include <set>
#include <string>

#include <absl/status/statusor.h>

#include "modeling/catalog.h"
#include "toponym/v1/tag.pb.h"

namespace toponym::modeling {

class TagFilter {
 public:
  // `filter` must outlive this. INVALID_ARGUMENT if one of its names is none of the part.
  static absl::StatusOr<TagFilter> Create(const v1::TagFilter& filter, const Catalog& part);

  bool Passes(const v1::Tag& tag) const;

 private:
  explicit TagFilter(const v1::TagFilter& filter) : filter_(&filter) {}

  bool IsOnNamedEntity(const v1::Tag& tag) const;

  const v1::TagFilter* filter_;
  std::set<int> entities_;
};

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_TAGS_FILTER_H_
