// Datum features and datum targets.
#include <algorithm>
#include <optional>

#include <absl/strings/ascii.h>
#include <absl/strings/numbers.h>

#include "exchange/pmi/reading.h"

namespace toponym::pmi {
namespace {

void ReadPlacement(const Reading& reading, const Value& placement, v1::DatumTarget& target) {
  const auto put = [&](size_t field, google::protobuf::RepeatedField<double>& out) {
    const std::vector<double> coordinates = reading.Coordinates(placement[field]);
    out.Assign(coordinates.begin(), coordinates.end());
  };
  put(1, *target.mutable_origin());
  put(2, *target.mutable_normal());
  put(3, *target.mutable_x_direction());
}

void ReadParameters(const Reading& reading, const Record& representation, v1::DatumTarget& target) {
  const Unit& unit = reading.LengthUnit(representation.Fields()[2]);
  target.set_unit(unit.symbol);
  for (const Value& item : representation.Fields()[1].items) {
    const Record record = reading.file().At(item);
    const std::optional<Measure> measure = reading.MeasureOf(item);
    if (record.Is("AXIS2_PLACEMENT_3D")) {
      ReadPlacement(reading, record.Fields(), target);
    } else if (measure && record.Fields("REPRESENTATION_ITEM")[0].text == "target width") {
      target.set_width(measure->In(unit));
    } else if (measure) {
      target.set_length(measure->In(unit));
    }
  }
}

void ReadTarget(Reading& reading, const Record& record, v1::DatumTarget& target) {
  const Value& fields = record.Fields("SHAPE_ASPECT");
  const auto shape =
      reading.Understand(kTargetShapes, absl::AsciiStrToLower(fields[1].text), record);
  target.set_shape(shape.value_or(v1::DatumTarget::AREA));
  // Some programs put the datum's letter before the number.
  const Value& own = record.Fields("DATUM_TARGET");
  std::string digits = own[own.items.size() - 1].text;
  std::erase_if(digits, [](char c) { return !absl::ascii_isdigit(c); });
  if (int number = 0; absl::SimpleAtoi(digits, &number)) target.set_number(number);
  for (const Record& property : reading.UseReferrers("PROPERTY_DEFINITION", 2, record.id)) {
    for (const char* type :
         {"SHAPE_DEFINITION_REPRESENTATION", "PROPERTY_DEFINITION_REPRESENTATION"}) {
      for (const Record& link : reading.UseReferrers(type, 0, property.id)) {
        const Record representation = reading.file().At(link.Fields()[1]);
        if (!representation.Is("SHAPE_REPRESENTATION_WITH_PARAMETERS")) continue;
        ReadParameters(reading, representation, target);
      }
    }
  }
}

}  // namespace

std::string DatumLabel(const Record& datum) {
  const Value& fields = datum.Fields("DATUM");
  return fields[fields.items.size() - 1].text;
}

void ReadDatums(Reading& reading, TagsByRecord& tags) {
  for (const Record& datum : reading.file().All("DATUM")) {
    reading.Use(datum.id);
    const std::vector<Record> relations =
        reading.UseReferrers("SHAPE_ASPECT_RELATIONSHIP", 3, datum.id);
    for (const Record& relation : relations) {
      const Record feature = reading.Use(relation.Fields()[2]);
      // A feature that is a dimension too gives its tag to that.
      v1::Tag& tag = tags[feature.Is("DIMENSIONAL_SIZE_WITH_DATUM_FEATURE") ||
                                  feature.Is("DIMENSIONAL_SIZE") || tags.contains(feature.id)
                              ? relation.id
                              : feature.id];
      tag.set_title(feature.Fields("SHAPE_ASPECT")[0].text);
      reading.AddTargets({feature.id}, feature, *tag.mutable_targets());
      if (feature.Is("DATUM_TARGET") || feature.Is("PLACED_DATUM_TARGET_FEATURE")) {
        tag.mutable_datum_target()->set_label(DatumLabel(datum));
        ReadTarget(reading, feature, *tag.mutable_datum_target());
      } else {
        tag.mutable_datum()->set_label(DatumLabel(datum));
      }
    }
    if (!relations.empty()) continue;
    v1::Tag tag;
    tag.mutable_datum()->set_label(DatumLabel(datum));
    reading.AddTargets({datum.id}, datum, *tag.mutable_targets());
    if (!tag.targets().empty()) tags[datum.id] = tag;
  }
}

}  // namespace toponym::pmi
