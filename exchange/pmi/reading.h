// What the readers of each kind of PMI share: measures, the geometry of shape aspects, and the
// account of what was not understood.
#ifndef TOPONYM_EXCHANGE_PMI_READING_H_
#define TOPONYM_EXCHANGE_PMI_READING_H_

#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "exchange/pmi/part21.h"
#include "exchange/pmi/pmi.h"
#include "exchange/pmi/vocabulary.h"
#include "toponym/v1/import_step.pb.h"
#include "toponym/v1/tag.pb.h"

namespace toponym::pmi {

using Targets = google::protobuf::RepeatedPtrField<v1::Tag::Target>;

struct Measure {
  double In(const Unit& other) const {
    return &other == unit ? value : value * unit->size / other.size;
  }

  double value = 0;
  const Unit* unit = nullptr;
};

class Reading {
 public:
  // Refers to `file`, which must outlive it.
  Reading(const Part21& file, Namer namer);

  const Part21& file() const { return file_; }

  // The record, which from now on counts as understood.
  Record Use(RecordId id);
  Record Use(const Value& reference) { return Use(reference.reference); }
  // Uses the records of a type whose field at `position` refers to `id`.
  std::vector<Record> UseReferrers(const std::string& type, size_t position, RecordId id);

  // Empty unless it is a length or an angle in a unit that can be worked out.
  std::optional<Measure> MeasureOf(const Value& reference) const;
  // Empty unless it refers to a point or a direction.
  std::vector<double> Coordinates(const Value& reference) const;
  // The unit of the coordinates in a representation's context.
  const Unit& LengthUnit(const Value& context) const;

  // Adds the names of what these shape aspects, and those that they are made of, are on. `owner` is
  // listed if some of that is no entity of the part.
  void AddTargets(const std::vector<RecordId>& aspects, const Record& owner, Targets& targets);

  // Looks a word up, and lists `owner` if it is not there.
  template <typename Words>
  auto Understand(const Words& words, const std::string& spelling, const Record& owner) {
    const auto meaning = MeaningOf(words, spelling);
    if (!meaning) Omit(owner, "\"" + spelling + "\" is not understood, and is left out of its tag");
    return meaning;
  }

  void Omit(const Record& record, const std::string& reason);
  // Lists too the PMI that nothing has used.
  v1::ImportStep::PmiReport Report();

 private:
  std::optional<std::pair<bool, double>> SizeOfUnit(const Record& unit, int depth) const;
  std::vector<RecordId> PartsOfAspect(RecordId aspect);

  const Part21& file_;
  Namer namer_;
  std::set<RecordId> used_;
  std::map<std::pair<std::string, size_t>, std::multimap<RecordId, RecordId>> referrers_;
  // By type and reason.
  std::map<std::pair<std::string, std::string>, std::set<RecordId>> omissions_;
};

// Tags by the record that each is read from. They have no external ids yet.
using TagsByRecord = std::map<RecordId, v1::Tag>;

// The letter of a DATUM.
std::string DatumLabel(const Record& datum);

void ReadDatums(Reading& reading, TagsByRecord& tags);
void ReadDimensions(Reading& reading, TagsByRecord& tags);
void ReadTolerances(Reading& reading, TagsByRecord& tags);

}  // namespace toponym::pmi

#endif  // TOPONYM_EXCHANGE_PMI_READING_H_
