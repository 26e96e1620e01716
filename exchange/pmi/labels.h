// What a STEP file calls its faces, and the names and carriers that Toponym writes into one.
#ifndef TOPONYM_EXCHANGE_PMI_LABELS_H_
#define TOPONYM_EXCHANGE_PMI_LABELS_H_

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "exchange/pmi/part21.h"
#include "naming/carrier.h"

namespace toponym::pmi {

// A carrier, and the records of the faces or solids that are on it.
struct Bearers {
  naming::Carrier carrier;
  std::vector<RecordId> records;
};

// Empty if it has none, or one that stands for nothing, as "NONE" and "#12" do.
std::string LabelOf(const Part21& file, RecordId record);

// From UUID attributes, and from id attributes on faces.
std::multimap<RecordId, std::string> PersistentIds(const Part21& file);

// A name is made of carriers' keys and read against their sweeps, so a part has the same names
// after a round trip only if those go with it. Each is written as a shape aspect.
void WriteCarriers(const std::vector<Bearers>& carriers, Part21& file);

// A record counts only while it still has a name of Toponym's with that carrier in it.
std::vector<Bearers> ReadCarriers(const Part21& file);

// One line that holds all of a carrier but its surface, as "key=block.end&rank=1&...".
std::string FormatCarrier(const naming::Carrier& carrier);
std::optional<naming::Carrier> ParseCarrier(const std::string& text);

}  // namespace toponym::pmi

#endif  // TOPONYM_EXCHANGE_PMI_LABELS_H_
