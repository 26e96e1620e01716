// What an audit watches, and how each subject fares in one variant.
#ifndef TOPONYM_SERVER_AUDIT_WATCH_H_
#define TOPONYM_SERVER_AUDIT_WATCH_H_

#include <functional>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "modeling/catalog.h"
#include "modeling/tags/tag.h"
#include "toponym/v1/family.pb.h"

namespace toponym::server::audit {

struct Shape {
  v1::Revision revision;
  modeling::Catalog catalog;
};

struct Variant {
  const Shape& finished;
  // Builds the same variant up to and with the feature that has this id.
  std::function<absl::StatusOr<Shape>(const std::string& feature_id)> build_up_to;
};

// How one subject fares badly.
struct Trouble {
  // Where it stands among the subjects of its watch.
  int rank = 0;
  // Without `message` and `stretches`.
  v1::Finding finding;
  // For a reference: what it is to its feature, such as "its edge". For a tag: its label.
  std::string noun;
};

// One kind of subject. A new kind needs a watch of its own, and no change to the search.
using Watch = std::function<absl::StatusOr<std::vector<Trouble>>(const Variant&)>;

// The features of `document` and their references.
Watch WatchFeatures(v1::Document document);

Watch WatchNames(std::vector<std::string> names);

// All of a model's tags.
Watch WatchTags(modeling::Tags tags);

// `label` stands for the family in findings.
Watch WatchFamily(v1::Family family, modeling::Catalog example, std::string label);

// Its subject is still to be filled in.
Trouble TroubleOf(v1::Finding::Subject::Kind kind, v1::Finding::Outcome outcome,
                  const std::string& reason);
// Precondition: the name is not FOUND.
Trouble TroubleOf(v1::Finding::Subject::Kind kind, const v1::Resolution& resolution);

}  // namespace toponym::server::audit

#endif  // TOPONYM_SERVER_AUDIT_WATCH_H_
