// Geometric tolerances, with their zones and the datums that they cite.
#include <algorithm>
#include <optional>
#include <utility>

#include "exchange/pmi/reading.h"

namespace toponym::pmi {
namespace {

class ToleranceReader {
 public:
  ToleranceReader(Reading& reading, const Record& record, const Unit& unit)
      : reading_(reading), record_(record), unit_(unit) {}

  void Read(Tolerance& tolerance) {
    tolerance.set_unit(unit_.symbol);
    // A simple record has its datums after the four fields of every tolerance.
    ReadDatums(record_.parts.size() == 1 ? record_.Fields()[4]
                                         : record_.Own("GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE"),
               tolerance);
    ReadModifiers(tolerance);
    ReadZone(tolerance);
    ReadBasis(tolerance);
    if (const auto maximum = Length(record_.Own("GEOMETRIC_TOLERANCE_WITH_MAXIMUM_TOLERANCE")[0])) {
      tolerance.set_maximum(*maximum);
    }
    if (const auto displacement =
            Length(record_.Own("UNEQUALLY_DISPOSED_GEOMETRIC_TOLERANCE")[0])) {
      tolerance.set_displacement(*displacement);
    }
  }

 private:
  std::optional<double> Length(const Value& reference) {
    if (reference.kind == Value::Kind::kNull) return std::nullopt;
    const std::optional<Measure> measure = reading_.MeasureOf(reference);
    if (measure && !measure->unit->is_angle) return measure->In(unit_);
    reading_.Omit(record_, "one of its lengths cannot be read, and is left out of its tag");
    return std::nullopt;
  }

  void ReadModifiers(Tolerance& tolerance) {
    std::vector<Value> words = record_.Own("GEOMETRIC_TOLERANCE_WITH_MODIFIERS")[0].items;
    const Value& older = record_.Own("MODIFIED_GEOMETRIC_TOLERANCE")[0];
    if (!older.text.empty() && older.text != "REGARDLESS_OF_FEATURE_SIZE") words.push_back(older);
    for (const Value& word : words) {
      const auto modifier = reading_.Understand(kToleranceModifiers, word.text, record_);
      if (modifier) tolerance.add_modifiers(*modifier);
    }
    const Record aspect = reading_.file().At(record_.Fields("GEOMETRIC_TOLERANCE")[3]);
    if (aspect.Is("ALL_AROUND_SHAPE_ASPECT")) tolerance.add_modifiers(Tolerance::ALL_AROUND);
    if (aspect.Is("BETWEEN_SHAPE_ASPECT")) {
      reading_.Omit(record_, "it holds between two points, which are left out of its tag");
    }
  }

  void ReadZone(Tolerance& tolerance) {
    for (const Record& zone : reading_.UseReferrers("TOLERANCE_ZONE", 4, record_.id)) {
      const std::string form = reading_.Use(zone.Fields()[5]).Fields()[0].text;
      if (!form.empty() && form != "unknown") {
        tolerance.set_zone(reading_.Understand(kZones, form, record_).value_or(tolerance.zone()));
      }
      for (const Record& projected :
           reading_.UseReferrers("PROJECTED_ZONE_DEFINITION", 0, zone.id)) {
        if (const auto height = Length(projected.Fields()[3])) tolerance.set_projection(*height);
      }
    }
  }

  void ReadBasis(Tolerance& tolerance) {
    const auto length = Length(record_.Own("GEOMETRIC_TOLERANCE_WITH_DEFINED_UNIT")[0]);
    if (!length) return;
    Tolerance::Basis& basis = *tolerance.mutable_per();
    basis.set_length(*length);
    const Value& area = record_.Own("GEOMETRIC_TOLERANCE_WITH_DEFINED_AREA_UNIT");
    if (area.items.empty()) return;
    basis.set_shape(reading_.Understand(kBases, area[0].text, record_).value_or(basis.shape()));
    basis.set_width(Length(area[1]).value_or(0));
  }

  void ReadDatums(const Value& references, Tolerance& tolerance) {
    // Files before AP242 number their datums in place of listing them.
    std::map<double, v1::DatumReference> numbered;
    for (const RecordId id : references.References()) {
      const Record system = reading_.Use(id);
      if (system.Is("DATUM_SYSTEM")) {
        for (const RecordId compartment : system.Fields()[4].References()) {
          ReadCompartment(reading_.Use(compartment), false, *tolerance.add_datums());
        }
        continue;
      }
      v1::DatumReference& datum = numbered[system.Fields()[0].number];
      datum.set_label(LabelOf(system.Fields()[1]));
      const auto modifier = MeaningOf(kDatumModifiers, system.Fields()[2].text);
      if (modifier) datum.add_modifiers(*modifier);
    }
    for (auto& [precedence, datum] : numbered) *tolerance.add_datums() = std::move(datum);
  }

  void ReadCompartment(const Record& compartment, bool is_element, v1::DatumReference& datum) {
    const Value& base = compartment.Fields()[4];
    if (base.kind == Value::Kind::kReference || is_element) {
      datum.set_label(LabelOf(base));
    } else {
      for (const RecordId element : base.References()) {
        ReadCompartment(reading_.Use(element), true, *datum.add_common());
      }
    }
    for (const Value& modifier : compartment.Fields()[5].items) ReadModifier(modifier, datum);
  }

  void ReadModifier(const Value& modifier, v1::DatumReference& datum) {
    if (modifier.kind != Value::Kind::kReference) {
      const Value& word = modifier.kind == Value::Kind::kTyped ? modifier[0] : modifier;
      const auto meaning = reading_.Understand(kDatumModifiers, word.text, record_);
      if (meaning) datum.add_modifiers(*meaning);
      return;
    }
    const Record valued = reading_.Use(modifier);
    const auto type = reading_.Understand(kDatumSizes, valued.Fields()[0].text, record_);
    const std::optional<double> value = Length(valued.Fields()[1]);
    if (!type || !value) return;
    v1::DatumReference::Size& size = *datum.add_sizes();
    size.set_type(*type);
    size.set_value(*value);
  }

  std::string LabelOf(const Value& reference) {
    std::string label = DatumLabel(reading_.Use(reference));
    if (label.empty()) reading_.Omit(record_, "it cites a datum that has no label");
    return label;
  }

  Reading& reading_;
  const Record& record_;
  const Unit& unit_;
};

}  // namespace

void ReadTolerances(Reading& reading, TagsByRecord& tags) {
  for (const auto& [type, spelling] : kToleranceTypes) {
    for (const Record& record : reading.file().All(spelling)) {
      reading.Use(record.id);
      const Value& fields = record.Fields("GEOMETRIC_TOLERANCE");
      const std::optional<Measure> magnitude = reading.MeasureOf(fields[2]);
      if (!magnitude || magnitude->unit->is_angle || magnitude->value < 0) {
        reading.Omit(record, "it has no value that is a length, and makes no tag");
        continue;
      }
      v1::Tag& tag = tags[record.id];
      tag.set_title(fields[0].text);
      reading.AddTargets({fields[3].reference}, record, *tag.mutable_targets());
      Tolerance& tolerance = *tag.mutable_geometric_tolerance();
      tolerance.set_type(type);
      tolerance.set_value(magnitude->value);
      ToleranceReader(reading, record, *magnitude->unit).Read(tolerance);
    }
  }
}

}  // namespace toponym::pmi
