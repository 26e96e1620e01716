#include "tests/history/traced.h"

#include <algorithm>
#include <stdexcept>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <gtest/gtest.h>

#include "naming/ranges.h"

namespace toponym::test {

using Event = v1::LineageRecord::Event;

Traced::Traced(const BuiltPart& part, const std::string& name, int id) {
  internal::Job job;
  job.mutable_lineage()->set_name(name);
  job.mutable_lineage()->set_id(id);
  response_ = part.Run(job).lineage();
}

Traced::Traced(const BuiltPart& part) : Traced(part, "") {
  std::vector<v1::Entity> living;
  for (const v1::LineageRecord& record : response_.records()) {
    SCOPED_TRACE(record.name());
    const Event& last = *record.events().rbegin();
    EXPECT_EQ(record.entity() == 0, last.type() >= Event::SPLIT);
    for (const int child : record.children()) {
      EXPECT_TRUE(naming::Contains((*this)[child].parents(), record.number()));
    }
    for (const int parent : record.parents()) {
      EXPECT_TRUE(naming::Contains((*this)[parent].children(), record.number()));
    }
    if (record.entity() == 0) continue;
    living.push_back(part.catalog().Entity(record.entity()));
    EXPECT_EQ(record.name(), living.back().name());
    EXPECT_NEAR(last.measure(), living.back().measure(), 1e-4);
  }
  EXPECT_EQ(Ids(living), Ids(part.Entities()));
}

const v1::LineageRecord& Traced::operator[](int number) const {
  const auto found = std::ranges::find(response_.records(), number, &v1::LineageRecord::number);
  if (found == response_.records().end()) throw std::out_of_range("a record is left out");
  return *found;
}

const v1::LineageRecord& Traced::Subject() const {
  if (response_.subjects_size() != 1) throw std::out_of_range(response_.DebugString());
  return (*this)[response_.subjects(0)];
}

std::string Traced::Story() const { return StoryOf(Subject()); }

std::vector<int> Traced::Survivors(const google::protobuf::RepeatedField<int>& numbers) const {
  std::vector<int> ids;
  for (const int number : numbers) {
    const v1::LineageRecord& record = (*this)[number];
    if (record.entity() != 0) ids.push_back(record.entity());
    for (const int id : Survivors(record.children())) ids.push_back(id);
  }
  naming::SortUnique(ids);
  return ids;
}

std::vector<std::string> Traced::Splits(v1::Entity::Kind kind) const {
  std::vector<std::string> rows;
  for (const v1::SplitRow& row : response_.splits()) {
    if (row.kind() != kind) continue;
    rows.push_back(absl::StrCat(row.feature(), ": ", row.pieces_size(), " pieces, ",
                                row.obliterated(), " obliterated"));
  }
  return rows;
}

std::vector<std::string> Traced::VirtualNames(v1::Entity::Kind kind) const {
  std::vector<std::string> names;
  for (const v1::LineageRecord& record : response_.records()) {
    if (record.kind() == kind && record.entity() == 0) names.push_back(record.name());
  }
  return names;
}

std::string StoryOf(const v1::LineageRecord& record) {
  return absl::StrJoin(record.events(), ", ", [](std::string* out, const Event& event) {
    absl::StrAppend(out, Event::Type_Name(event.type()), " ", event.feature());
  });
}

std::vector<int> Ids(const std::vector<v1::Entity>& entities) {
  std::vector<int> ids(entities.size());
  std::ranges::transform(entities, ids.begin(), &v1::Entity::id);
  std::ranges::sort(ids);
  return ids;
}

std::vector<std::string> SlottedBlock() {
  return {Block(60, 40, 20), Cut("slot", kXZ, Circle("x", 20, "r"), kThrough)};
}

}  // namespace toponym::test
