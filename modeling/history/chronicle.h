// A record of every entity that a part has had while its history was replayed, with the split
// tables. After Gao and others, "A New Mechanism of Naming Topological Entities for Semantic
// Feature Operations": an entity that is split, merged or consumed stays on as a virtual one.
#ifndef TOPONYM_MODELING_HISTORY_CHRONICLE_H_
#define TOPONYM_MODELING_HISTORY_CHRONICLE_H_

#include <set>
#include <string>
#include <utility>
#include <vector>

#include <absl/status/status.h>

#include "modeling/history/succession.h"
#include "toponym/v1/history.pb.h"

namespace toponym::modeling {

class Chronicle {
 public:
  // `empty` is the part before its first feature.
  explicit Chronicle(kernel::Survey empty) : stage_(std::move(empty)) {}

  // Takes the part as the next feature left it.
  absl::Status Advance(const std::string& feature, const kernel::Survey& next,
                       const naming::Lineage& lineage, const naming::Pipeline& pipeline);

  // Gives the record of an entity of the last stage its id and name, once no feature follows.
  void Settle(const v1::Entity& entity);

  // The number of the record of an entity of the latest stage.
  int NumberOf(naming::EntityId entity) const { return numbers_[Index(entity)]; }

  const v1::LineageRecord& operator[](int number) const { return records_[number - 1]; }
  const std::vector<v1::LineageRecord>& records() const { return records_; }
  const std::vector<v1::SplitRow>& splits() const { return splits_; }

 private:
  struct Step;
  using Event = v1::LineageRecord::Event;

  v1::LineageRecord& Open(naming::Kind kind, naming::Geometry geometry);
  // Each gives the number of the entity's record.
  int Continue(const Step& step, naming::EntityId entity);
  int Begin(const Step& step, naming::EntityId entity);
  void End(const Step& step, naming::EntityId old, const std::vector<int>& next_numbers);
  void BuryHiddenFaces(const Step& step);

  kernel::Survey stage_;
  // By entity of `stage_`.
  std::vector<int> numbers_;
  std::set<std::string> known_carriers_;
  std::vector<v1::LineageRecord> records_;
  std::vector<v1::SplitRow> splits_;
};

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_HISTORY_CHRONICLE_H_
