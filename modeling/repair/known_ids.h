// The ids by which names know a document's features and curves.
//
// A curve that is redrawn takes over the id of the one that it replaces, and names go on saying
// that id. So no stored name needs rewriting, not even that of a blend on a blend on the curve.
#ifndef TOPONYM_MODELING_REPAIR_KNOWN_IDS_H_
#define TOPONYM_MODELING_REPAIR_KNOWN_IDS_H_

#include <map>
#include <string>
#include <vector>

#include "kernel_adapter/part.h"
#include "toponym/v1/document.pb.h"

namespace toponym::modeling {

class KnownIds {
 public:
  explicit KnownIds(const v1::Document& document);

  // Of a curve that `feature` sweeps, or with no curve of the feature itself.
  const std::string& Of(const std::string& feature, const std::string& curve = kNoCurve) const;

  // Whether names know by `id` something else than what has that id now, if anything has.
  bool IsLent(const std::string& feature, const std::string& curve = kNoCurve) const;

  kernel::Author AuthorOf(const std::string& feature, int rank) const;

 private:
  static inline const std::string kNoCurve;

  // By feature.
  std::multimap<std::string, v1::Match> matches_;
};

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_REPAIR_KNOWN_IDS_H_
