// An answer of `Lineage`, in a form that tests can compare.
#ifndef TOPONYM_TESTS_HISTORY_TRACED_H_
#define TOPONYM_TESTS_HISTORY_TRACED_H_

#include <string>
#include <vector>

#include "tests/support/built_part.h"
#include "toponym/v1/history.pb.h"

namespace toponym::test {

class Traced {
 public:
  // The whole part. Fails the test if the records contradict each other or the revision.
  explicit Traced(const BuiltPart& part);
  Traced(const BuiltPart& part, const std::string& name, int id = 0);
  Traced(const BuiltPart& part, const v1::Entity& entity) : Traced(part, "", entity.id()) {}

  const v1::LineageResponse& response() const { return response_; }
  // These throw if there is no such record, or not just one subject.
  const v1::LineageRecord& operator[](int number) const;
  const v1::LineageRecord& Subject() const;

  // The subject's events: "CREATED block, SPLIT slot".
  std::string Story() const;
  // The revision's ids of the entities that these records are or have become, in order.
  std::vector<int> Survivors(const google::protobuf::RepeatedField<int>& numbers) const;
  std::vector<int> Survivors() const { return Survivors(response_.subjects()); }
  // Rows of one split table, as "slot: 2 pieces, 640 obliterated".
  std::vector<std::string> Splits(v1::Entity::Kind kind) const;
  std::vector<std::string> VirtualNames(v1::Entity::Kind kind) const;

 private:
  v1::LineageResponse response_;
};

std::string StoryOf(const v1::LineageRecord& record);
// In order.
std::vector<int> Ids(const std::vector<v1::Entity>& entities);

// A block of 60 by 40 by 20, with a round slot of radius `r` across its top at `x`.
std::vector<std::string> SlottedBlock();

}  // namespace toponym::test

#endif  // TOPONYM_TESTS_HISTORY_TRACED_H_
