// A reference counts on the shape just before its feature, which takes a build of its own. Variants
// with the same entities in which a feature fares the same are taken to resolve its references
// alike, so those builds are made once for each topology and not for each variant.
#include <algorithm>
#include <map>
#include <optional>
#include <tuple>
#include <utility>

#include <absl/strings/str_cat.h>

#include "modeling/sets.h"
#include "modeling/walk.h"
#include "server/audit/watch.h"
#include "server/base/crypto.h"
#include "server/base/status.h"

namespace toponym::server::audit {
namespace {

using v1::Finding;

struct PlacedReference {
  std::string path;
  v1::Reference reference;
  bool is_bound = true;
};

// Without those inside a set, and without picks that were never bound.
std::vector<PlacedReference> ReferencesOf(v1::Feature feature) {
  std::vector<PlacedReference> found;
  const auto collect = [&](const v1::Reference& reference, const std::string& path) {
    const bool is_inner = !found.empty() && path.starts_with(found.back().path + ".");
    if (!is_inner) found.push_back({path, reference});
    if (!reference.at().empty()) found.back().is_bound = false;
    return absl::OkStatus();
  };
  modeling::WalkEach<v1::Reference>(feature, "", collect).IgnoreError();
  std::erase_if(found, [](const PlacedReference& placed) { return !placed.is_bound; });
  return found;
}

std::string NounFor(const PlacedReference& placed, bool is_the_only_one) {
  const std::string& name = placed.reference.name();
  if (name.empty()) return "its set " + placed.path;
  return is_the_only_one ? "its " + name.substr(0, name.find(':')) : name;
}

std::string TopologyOf(const modeling::Catalog& catalog) {
  std::vector<std::string> names;
  for (int id = 1; id <= catalog.size(); ++id) names.push_back(catalog.Entity(id).name());
  std::ranges::sort(names);
  std::string all;
  for (const std::string& name : names) absl::StrAppend(&all, name, "\n");
  return Digest(all);
}

class FeatureWatch {
 public:
  explicit FeatureWatch(v1::Document document) : document_(std::move(document)) {}

  absl::StatusOr<std::vector<Trouble>> operator()(const Variant& variant) {
    const std::string topology = TopologyOf(variant.finished.catalog);
    std::vector<Trouble> all;
    before_.reset();
    for (int rank = 0; rank < variant.finished.revision.features_size(); ++rank) {
      const v1::FeatureResult& result = variant.finished.revision.features(rank);
      const Key key{topology, rank, result.status(), result.message()};
      auto known = known_.find(key);
      if (known == known_.end()) {
        ASSIGN_OR_RETURN(std::vector<Trouble> troubles, Examine(rank, result, variant));
        known = known_.emplace(key, std::move(troubles)).first;
      }
      all.insert(all.end(), known->second.begin(), known->second.end());
      if (!FeatureAt(rank).has_sketch()) before_.reset();
    }
    return all;
  }

 private:
  using Key = std::tuple<std::string, int, int, std::string>;

  // An arrangement has results for its carriers, and no features.
  const v1::Feature& FeatureAt(int rank) const {
    return rank < document_.features_size() ? document_.features(rank)
                                            : v1::Feature::default_instance();
  }

  absl::StatusOr<std::vector<Trouble>> Examine(int rank, const v1::FeatureResult& result,
                                               const Variant& variant) {
    if (result.status() == v1::FeatureResult::SUPPRESSED) return std::vector<Trouble>();
    ASSIGN_OR_RETURN(std::vector<Trouble> troubles, ExamineReferences(rank, variant));
    const bool explained =
        std::ranges::any_of(troubles, [](const Trouble& one) { return one.finding.loss(); });
    if (result.status() != v1::FeatureResult::OK && !explained) {
      const bool failed = result.status() == v1::FeatureResult::FAILED;
      troubles.push_back(TroubleOf(Finding::Subject::FEATURE,
                                   failed ? Finding::FAILED : Finding::WARNING, result.message()));
    }
    for (Trouble& trouble : troubles) {
      trouble.rank = rank;
      trouble.finding.mutable_subject()->set_feature(result.id());
    }
    return troubles;
  }

  absl::StatusOr<std::vector<Trouble>> ExamineReferences(int rank, const Variant& variant) {
    const std::vector<PlacedReference> references = ReferencesOf(FeatureAt(rank));
    std::vector<Trouble> troubles;
    if (references.empty() || rank == 0) return troubles;
    if (!before_) {
      ASSIGN_OR_RETURN(before_, variant.build_up_to(document_.features(rank - 1).id()));
    }
    for (const PlacedReference& placed : references) {
      ASSIGN_OR_RETURN(const v1::Resolution resolution,
                       modeling::ResolveSet(placed.reference, before_->catalog, placed.path));
      if (resolution.status() == v1::Resolution::FOUND) continue;
      Trouble& trouble = troubles.emplace_back(TroubleOf(Finding::Subject::REFERENCE, resolution));
      trouble.finding.mutable_subject()->set_path(placed.path);
      trouble.finding.mutable_subject()->set_name(placed.reference.name());
      trouble.noun = NounFor(placed, references.size() == 1);
    }
    return troubles;
  }

  v1::Document document_;
  std::map<Key, std::vector<Trouble>> known_;
  // The shape before the feature at hand, once it is built. A sketch leaves it as it is.
  std::optional<Shape> before_;
};

}  // namespace

Watch WatchFeatures(v1::Document document) { return FeatureWatch(std::move(document)); }

}  // namespace toponym::server::audit
