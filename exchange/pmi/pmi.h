// Tags from the semantic PMI of an AP242 file, and into it.
#ifndef TOPONYM_EXCHANGE_PMI_PMI_H_
#define TOPONYM_EXCHANGE_PMI_PMI_H_

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "exchange/pmi/part21.h"
#include "toponym/v1/import_step.pb.h"
#include "toponym/v1/tag.pb.h"

namespace toponym::pmi {

// The names of the entities that a record of geometry has become. None for construction geometry.
using Namer = std::function<std::vector<std::string>(RecordId)>;

// Completes a tag that has been read, or says why it cannot be kept.
using Vetter = std::function<std::string(v1::Tag&)>;

struct Pmi {
  // In an order that does not depend on that of the records.
  std::vector<v1::Tag> tags;
  v1::ImportStep::PmiReport report;
};

// Values stay in the file's units. Each tag has an external id: its own if Toponym wrote the file,
// and otherwise `prefix` with a digest of what it says, so that the same PMI gives the same id.
Pmi ReadPmi(const Part21& file, const Namer& namer, const Vetter& vet, const std::string& prefix);

// The records that the entity with an id of the API is written as.
using RecordsOf = std::function<std::vector<RecordId>(int entity)>;

// `file` is as the kernel wrote it, and each tag has its placement. Dimensions, tolerances and
// datums become semantic PMI. Whatever else there is to a tag goes into a property that `ReadPmi`
// reads, and so does the whole of one that is lost or ambiguous.
void WritePmi(std::span<const v1::Tag> tags, const RecordsOf& records, Part21& file);

}  // namespace toponym::pmi

#endif  // TOPONYM_EXCHANGE_PMI_PMI_H_
