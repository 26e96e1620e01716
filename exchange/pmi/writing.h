// What the writers of PMI and of names share: shape aspects, units and measures.
#ifndef TOPONYM_EXCHANGE_PMI_WRITING_H_
#define TOPONYM_EXCHANGE_PMI_WRITING_H_

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "exchange/pmi/part21.h"
#include "exchange/pmi/vocabulary.h"

namespace toponym::pmi {

// Adds records to a file of one product, and returns references to them.
class Writing {
 public:
  // Refers to `file`, which must outlive it.
  explicit Writing(Part21& file);

  // The shape of the whole product, and the context of its geometry, which is in millimetres.
  const std::string& shape() const { return shape_; }
  const std::string& context() const { return context_; }

  std::string Add(std::string_view type, const std::vector<std::string>& fields) {
    return file_.Add(Typed(type, fields));
  }
  std::string AddComplex(std::vector<std::string> parts);

  // A shape aspect that stands for no geometry itself. `more` are the fields of its subtype.
  std::string Abstract(std::string_view type, const std::vector<std::string>& more);
  void Relate(const std::string& relating, const std::string& related);
  // Says that an aspect is on these records of geometry.
  void Attach(const std::string& aspect, std::span<const RecordId> items);
  // An aspect for these records: a simple one for one record, and else a `group` of such.
  std::string Aspect(std::span<const RecordId> items, std::string_view group);

  // Every value names its own unit, so none can be read in the wrong one.
  std::string Measure(double value, const Unit& unit, std::string_view name = "");
  // A context like that of the geometry, in another unit of length.
  std::string ContextIn(const Unit& unit);
  // Any of the three may be empty.
  std::string Placement(std::span<const double> origin, std::span<const double> normal,
                        std::span<const double> x);

 private:
  std::string UnitRecord(const Unit& unit);
  std::string SimpleAspect(RecordId item);

  Part21& file_;
  std::string shape_, representation_, context_;
  std::map<const Unit*, std::string> units_;
  std::map<RecordId, std::string> aspects_;
};

}  // namespace toponym::pmi

#endif  // TOPONYM_EXCHANGE_PMI_WRITING_H_
