// Dimensions of size and of location, with their tolerances.
#include <algorithm>
#include <array>
#include <optional>
#include <string>

#include "exchange/pmi/reading.h"

namespace toponym::pmi {
namespace {

using v1::Dimension;

// A type of record, and where it has its name and what it measures.
struct Layout {
  const char* type;
  bool is_angle;
  size_t name, target;
  std::optional<size_t> origin;
};

constexpr auto kLayouts = std::to_array<Layout>({
    {"DIMENSIONAL_SIZE", false, 1, 0},
    {"DIMENSIONAL_SIZE_WITH_PATH", false, 1, 0},
    {"DIMENSIONAL_SIZE_WITH_DATUM_FEATURE", false, 5, 4},
    {"ANGULAR_SIZE", true, 1, 0},
    {"DIMENSIONAL_LOCATION", false, 0, 3, 2},
    {"DIMENSIONAL_LOCATION_WITH_PATH", false, 0, 3, 2},
    {"DIRECTED_DIMENSIONAL_LOCATION", false, 0, 3, 2},
    {"ANGULAR_LOCATION", true, 0, 3, 2},
});

void SetType(const Layout& layout, const std::string& name, Dimension& dimension) {
  const std::optional<Dimension::Type> named = MeaningOf(kDimensionTypes, name);
  if (layout.is_angle) {
    dimension.set_type(layout.origin ? Dimension::ANGLE : Dimension::ANGULAR_SIZE);
  } else if (named && (*named == Dimension::DISTANCE) == layout.origin.has_value()) {
    dimension.set_type(*named);
  } else {
    dimension.set_type(layout.origin ? Dimension::OTHER_LOCATION : Dimension::OTHER_SIZE);
    dimension.set_description(name);
  }
}

class DimensionReader {
 public:
  DimensionReader(Reading& reading, const Record& record, bool is_angle, Dimension& dimension)
      : reading_(reading), record_(record), is_angle_(is_angle), dimension_(dimension) {}

  void Read() {
    for (const Record& link :
         reading_.UseReferrers("DIMENSIONAL_CHARACTERISTIC_REPRESENTATION", 0, record_.id)) {
      const Record representation = reading_.Use(link.Fields()[1]);
      if (representation.Fields()[0].text == kEnvelope)
        dimension_.add_modifiers(Dimension::ENVELOPE);
      for (const Value& item : representation.Fields()[1].items) ReadItem(item);
    }
    for (const Record& tolerance : reading_.UseReferrers("PLUS_MINUS_TOLERANCE", 1, record_.id)) {
      ReadRange(reading_.Use(tolerance.Fields()[0]));
    }
    dimension_.set_unit((unit_ != nullptr ? *unit_ : DefaultUnit(is_angle_)).symbol);
    std::ranges::sort(*dimension_.mutable_modifiers());
  }

 private:
  // In the unit of the first that is read.
  std::optional<double> Number(const Value& reference) {
    const std::optional<Measure> measure = reading_.MeasureOf(reference);
    if (!measure || measure->unit->is_angle != is_angle_) {
      reading_.Omit(record_, "one of its values cannot be read, and is left out of its tag");
      return std::nullopt;
    }
    if (unit_ == nullptr) unit_ = measure->unit;
    return measure->In(*unit_);
  }

  void ReadItem(const Value& reference) {
    const Record item = reading_.file().At(reference);
    if (item.Is("DESCRIPTIVE_REPRESENTATION_ITEM")) {
      ReadNote(item);
    } else if (item.Is("COMPOUND_REPRESENTATION_ITEM")) {
      for (const RecordId note : item.Fields()[1].References()) ReadNote(reading_.file().At(note));
    } else if (item.Is("AXIS2_PLACEMENT_3D")) {
      const std::vector<double> direction = reading_.Coordinates(item.Fields()[3]);
      dimension_.mutable_direction()->Assign(direction.begin(), direction.end());
    } else if (const std::optional<double> value = Number(reference)) {
      const std::string role = RoleOf(item);
      if (role == "upper limit" || role == "maximum") {
        dimension_.set_upper(*value);
      } else if (role == "lower limit" || role == "minimum") {
        dimension_.set_lower(*value);
      } else {
        dimension_.set_nominal(*value);
      }
    }
  }

  std::string RoleOf(const Record& measure) {
    for (const RecordId id : measure.Own("QUALIFIED_REPRESENTATION_ITEM").References()) {
      const Record qualifier = reading_.file().At(id);
      const std::string& word = qualifier.Own("TYPE_QUALIFIER")[0].text;
      if (word == "maximum" || word == "minimum") return word;
      if (word == "average") reading_.Omit(record_, "it is an average, which its tag does not say");
    }
    return measure.Fields("REPRESENTATION_ITEM")[0].text;
  }

  void ReadNote(const Record& note) {
    const auto modifier = reading_.Understand(kDimensionNotes, note.Fields()[1].text, record_);
    if (modifier) dimension_.add_modifiers(*modifier);
  }

  void ReadRange(const Record& range) {
    const Value& fields = range.Fields();
    if (range.Is("LIMITS_AND_FITS")) return dimension_.set_fit(fields[0].text + fields[2].text);
    const std::optional<double> lower = Number(fields[0]), upper = Number(fields[1]);
    if (!lower || !upper) return;
    dimension_.set_plus(std::max(*lower, *upper));
    dimension_.set_minus(0 - std::min(*lower, *upper));
  }

  Reading& reading_;
  const Record& record_;
  bool is_angle_;
  Dimension& dimension_;
  const Unit* unit_ = nullptr;
};

}  // namespace

void ReadDimensions(Reading& reading, TagsByRecord& tags) {
  for (const Layout& layout : kLayouts) {
    for (const Record& record : reading.file().All(layout.type)) {
      // Of a complex record, only the part with the fields is read.
      const Value& fields = record.Own(layout.type);
      if (fields[layout.target].kind != Value::Kind::kReference) continue;
      reading.Use(record.id);
      v1::Tag& tag = tags[record.id];
      reading.AddTargets({fields[layout.target].reference}, record, *tag.mutable_targets());
      if (layout.origin) {
        reading.AddTargets({fields[*layout.origin].reference}, record, *tag.mutable_origins());
      }
      for (const Record& id : reading.UseReferrers("ID_ATTRIBUTE", 1, record.id)) {
        tag.set_title(id.Fields()[0].text);
      }
      SetType(layout, fields[layout.name].text, *tag.mutable_dimension());
      DimensionReader(reading, record, layout.is_angle, *tag.mutable_dimension()).Read();
    }
  }
}

}  // namespace toponym::pmi
