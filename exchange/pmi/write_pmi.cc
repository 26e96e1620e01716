// Writes tags as the recommended practices for semantic PMI lay them out.
#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <absl/strings/str_cat.h>

#include "exchange/pmi/pmi.h"
#include "exchange/pmi/writing.h"
#include "naming/ranges.h"
#include "proto/json/codec.h"

namespace toponym::pmi {
namespace {

using v1::Dimension;
using Entities = google::protobuf::RepeatedPtrField<v1::Entity>;

constexpr char kGroup[] = "COMPOSITE_SHAPE_ASPECT";

const Unit& UnitOf(const std::string& symbol, bool is_angle = false) {
  const auto unit = std::ranges::find_if(kUnits, [&](const Unit& known) {
    return known.is_angle == is_angle && known.symbol == symbol;
  });
  return unit == kUnits.end() ? DefaultUnit(is_angle) : *unit;
}

std::string Enum(const std::string& word) { return absl::StrCat(".", word, "."); }

std::span<const double> Span(const google::protobuf::RepeatedField<double>& numbers) {
  return {numbers.data(), static_cast<size_t>(numbers.size())};
}

// Each method writes a tag's content, and leaves in `rest` what it could not.
class TagWriter {
 public:
  TagWriter(Part21& file, const RecordsOf& records) : out_(file), records_(records) {}

  void Write(const v1::Tag& tag) {
    v1::Tag rest = tag;
    rest.clear_id();
    rest.clear_version();
    rest.clear_revision();
    rest.clear_placement();
    rest.clear_summary();
    const bool is_placed = tag.placement().state() < v1::Placement::AMBIGUOUS;
    const std::string subject = is_placed ? WriteContent(tag, rest) : out_.shape();
    WriteRemainder(json::Print(rest), subject);
  }

  void LinkComposites() {
    for (const auto& [lower, upper] : refinements_) {
      if (!tolerances_.contains(upper)) continue;
      out_.Add("GEOMETRIC_TOLERANCE_RELATIONSHIP",
               {"'composite'", "''", tolerances_[upper], lower});
    }
  }

 private:
  // In numbered pieces, since readers limit the length of a string.
  void WriteRemainder(std::string_view text, const std::string& subject) {
    constexpr size_t kPiece = 1000;
    std::vector<std::string> pieces;
    while (!text.empty()) {
      size_t end = std::min(kPiece, text.size());
      while (end < text.size() && (text[end] & 0xC0) == 0x80) ++end;  // Within a character.
      pieces.push_back(
          out_.Add("DESCRIPTIVE_REPRESENTATION_ITEM",
                   {Text(absl::StrCat(pieces.size() + 1)), Text(text.substr(0, end))}));
      text.remove_prefix(end);
    }
    out_.Add("PROPERTY_DEFINITION_REPRESENTATION",
             {out_.Add("PROPERTY_DEFINITION", {Text(kRemainder), "''", subject}),
              out_.Add("REPRESENTATION", {"''", List(pieces), out_.context()})});
  }

  std::vector<RecordId> Items(const Entities& entities) const {
    std::vector<RecordId> items;
    for (const v1::Entity& entity : entities) {
      for (const RecordId item : records_(entity.id())) naming::AddOnce(items, item);
    }
    return items;
  }

  std::string WriteContent(const v1::Tag& tag, v1::Tag& rest) {
    rest.clear_targets();
    const std::vector<RecordId> items = Items(tag.placement().entities());
    if (tag.has_dimension()) return WriteDimension(tag, items, rest);
    if (tag.has_geometric_tolerance()) return WriteTolerance(tag, items, rest);
    if (tag.has_datum_target()) return WriteTarget(tag, items, rest);
    if (items.empty()) return out_.shape();
    if (!tag.has_datum()) return out_.Aspect(items, kGroup);
    rest.clear_datum();
    std::string feature = out_.Add("DATUM_FEATURE", {Text(tag.title()), "''", out_.shape(), ".T."});
    out_.Attach(feature, items);
    out_.Relate(feature, Datum(tag.datum().label()));
    return feature;
  }

  std::string Datum(const std::string& label) {
    std::string& datum = datums_[label];
    if (datum.empty()) datum = out_.Abstract("DATUM", {Text(label)});
    return datum;
  }

  std::string WriteTarget(const v1::Tag& tag, const std::vector<RecordId>& items, v1::Tag& rest) {
    const v1::DatumTarget& target = tag.datum_target();
    const bool is_placed = target.origin_size() == 3;
    const std::string shape = SpellingOf(kTargetShapes, target.shape());
    std::string feature = out_.Add(is_placed ? "PLACED_DATUM_TARGET_FEATURE" : "DATUM_TARGET",
                                   {Text(tag.title()), Text(shape.empty() ? "area" : shape),
                                    out_.shape(), ".T.", Text(absl::StrCat(target.number()))});
    out_.Relate(feature, Datum(target.label()));
    if (!is_placed) {
      out_.Attach(feature, items);
      return feature;
    }
    rest.clear_datum_target();
    if (!items.empty()) {
      out_.Add("FEATURE_FOR_DATUM_TARGET_RELATIONSHIP",
               {"''", "''", out_.Aspect(items, kGroup), feature});
    }
    const Unit& unit = UnitOf(target.unit());
    std::vector<std::string> parameters = {
        out_.Placement(Span(target.origin()), Span(target.normal()), Span(target.x_direction()))};
    const char* length = shape.starts_with("circ") ? "target diameter" : "target length";
    if (target.length() != 0) parameters.push_back(out_.Measure(target.length(), unit, length));
    if (target.width() != 0)
      parameters.push_back(out_.Measure(target.width(), unit, "target width"));
    out_.Add("SHAPE_DEFINITION_REPRESENTATION",
             {out_.Add("PROPERTY_DEFINITION", {"''", "''", feature}),
              out_.Add("SHAPE_REPRESENTATION_WITH_PARAMETERS",
                       {"''", List(parameters), out_.ContextIn(unit)})});
    return feature;
  }

  std::string WriteDimension(const v1::Tag& tag, const std::vector<RecordId>& items,
                             v1::Tag& rest) {
    const Dimension& dimension = tag.dimension();
    const Dimension::Type type = dimension.type();
    const bool is_angle = type == Dimension::ANGLE || type == Dimension::ANGULAR_SIZE;
    const bool is_other = type == Dimension::OTHER_SIZE || type == Dimension::OTHER_LOCATION;
    const std::string known = is_angle ? "angle" : SpellingOf(kDimensionTypes, type);
    const std::string name = Text(is_other ? dimension.description() : known);
    const bool is_location = type >= Dimension::DISTANCE;
    std::vector<std::string> fields = {out_.Aspect(items, kGroup), name};
    if (is_location) {
      fields = {name, "''", out_.Aspect(Items(tag.placement().origins()), kGroup), fields.front()};
    }
    if (is_angle) fields.emplace_back(".EQUAL.");
    std::string record = out_.Add(
        absl::StrCat(is_angle ? "ANGULAR" : "DIMENSIONAL", is_location ? "_LOCATION" : "_SIZE"),
        fields);
    const Unit& unit = UnitOf(dimension.unit(), is_angle);
    WriteValues(dimension, unit, record);
    WriteRange(dimension, unit, record);
    rest.clear_origins();
    rest.clear_dimension();
    if (!is_other) rest.mutable_dimension()->set_description(dimension.description());
    return record;
  }

  void WriteValues(const Dimension& dimension, const Unit& unit, const std::string& record) {
    std::vector<std::string> items, notes;
    if (dimension.has_nominal())
      items.push_back(out_.Measure(dimension.nominal(), unit, "nominal value"));
    if (dimension.has_lower())
      items.push_back(out_.Measure(dimension.lower(), unit, "lower limit"));
    if (dimension.has_upper())
      items.push_back(out_.Measure(dimension.upper(), unit, "upper limit"));
    if (const auto& x = dimension.direction(); x.size() == 3) {
      const std::array across = std::abs(x[2]) > std::abs(x[0]) ? std::array{0.0, x[2], -x[1]}
                                                                : std::array{-x[1], x[0], 0.0};
      items.push_back(out_.Placement({}, across, Span(x)));
    }
    for (const int modifier : dimension.modifiers()) {
      const std::string word = SpellingOf(kDimensionNotes, modifier);
      if (word.empty()) continue;
      (modifier <= Dimension::REFERENCE ? items : notes)
          .push_back(
              out_.Add("DESCRIPTIVE_REPRESENTATION_ITEM", {"'dimensional note'", Text(word)}));
    }
    if (!notes.empty()) {
      items.push_back(out_.Add("COMPOUND_REPRESENTATION_ITEM",
                               {"''", Typed("SET_REPRESENTATION_ITEM", {List(notes)})}));
    }
    const bool has_envelope = naming::Contains(dimension.modifiers(), Dimension::ENVELOPE);
    if (items.empty() && !has_envelope) return;
    out_.Add(
        "DIMENSIONAL_CHARACTERISTIC_REPRESENTATION",
        {record, out_.Add("SHAPE_DIMENSION_REPRESENTATION",
                          {Text(has_envelope ? kEnvelope : ""), List(items), out_.context()})});
  }

  void WriteRange(const Dimension& dimension, const Unit& unit, const std::string& record) {
    if (dimension.has_plus() || dimension.has_minus()) {
      const std::string range = out_.Add("TOLERANCE_VALUE", {out_.Measure(-dimension.minus(), unit),
                                                             out_.Measure(dimension.plus(), unit)});
      out_.Add("PLUS_MINUS_TOLERANCE", {range, record});
    }
    if (const std::string& fit = dimension.fit(); !fit.empty()) {
      const size_t grade = std::min(fit.find_first_of("0123456789"), fit.size());
      const std::string range = out_.Add(
          "LIMITS_AND_FITS", {Text(fit.substr(0, grade)), fit[0] < 'a' ? "'hole'" : "'shaft'",
                              Text(fit.substr(grade)), "''"});
      out_.Add("PLUS_MINUS_TOLERANCE", {range, record});
    }
  }

  std::string WriteTolerance(const v1::Tag& tag, const std::vector<RecordId>& items,
                             v1::Tag& rest) {
    const Tolerance& tolerance = tag.geometric_tolerance();
    const std::string type = SpellingOf(kToleranceTypes, tolerance.type());
    if (type.empty()) return out_.Aspect(items, kGroup);
    const Unit& unit = UnitOf(tolerance.unit());
    const bool is_around =
        naming::Contains(tolerance.modifiers(), Tolerance::ALL_AROUND) && !items.empty();
    const std::string aspect =
        items.empty() ? out_.shape()
                      : out_.Aspect(items, is_around ? "ALL_AROUND_SHAPE_ASPECT" : kGroup);
    std::string record =
        AddTolerance(type, {Text(tag.title()), "''", out_.Measure(tolerance.value(), unit), aspect},
                     Qualifications(tolerance, unit));
    WriteZone(tolerance, unit, record, items);

    if (!tag.external_id().empty()) tolerances_[tag.external_id()] = record;
    refinements_.emplace_back(record, tolerance.refines());
    rest.clear_geometric_tolerance();
    rest.mutable_geometric_tolerance()->set_refines(tolerance.refines());
    for (const int modifier : tolerance.modifiers()) {
      if (modifier == Tolerance::ALL_OVER || (modifier == Tolerance::ALL_AROUND && !is_around)) {
        rest.mutable_geometric_tolerance()->add_modifiers(
            static_cast<Tolerance::Modifier>(modifier));
      }
    }
    return record;
  }

  // A record is simple if one type implies all its parts, as those of orientation imply datums.
  std::string AddTolerance(const std::string& type, std::vector<std::string> fields,
                           std::vector<std::string> parts) {
    constexpr std::string_view kDatums = "GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE(";
    const bool implies_datums =
        type != "POSITION_TOLERANCE" && !type.ends_with("PROFILE_TOLERANCE");
    if (parts.size() == 1 && parts.front().starts_with(kDatums) && implies_datums) {
      fields.push_back(parts.front().substr(kDatums.size()));
      fields.back().pop_back();
      parts.clear();
    }
    if (parts.empty()) return out_.Add(type, fields);
    parts.push_back(Typed(type, {}));
    parts.push_back(Typed("GEOMETRIC_TOLERANCE", fields));
    return out_.AddComplex(std::move(parts));
  }

  // The parts of a tolerance's record beyond its type and its value.
  std::vector<std::string> Qualifications(const Tolerance& tolerance, const Unit& unit) {
    std::vector<std::string> parts, compartments, modifiers;
    const auto add = [&](const char* with, const std::vector<std::string>& fields) {
      parts.push_back(Typed(absl::StrCat("GEOMETRIC_TOLERANCE_WITH_", with), fields));
    };
    for (const v1::DatumReference& datum : tolerance.datums()) {
      compartments.push_back(Compartment("DATUM_REFERENCE_COMPARTMENT", datum, unit));
    }
    if (!compartments.empty()) {
      add("DATUM_REFERENCE", {List({out_.Abstract("DATUM_SYSTEM", {List(compartments)})})});
    }
    for (const int modifier : tolerance.modifiers()) {
      const std::string word = SpellingOf(kToleranceModifiers, modifier);
      if (!word.empty()) modifiers.push_back(Enum(word));
    }
    if (!modifiers.empty()) add("MODIFIERS", {List(modifiers)});
    if (tolerance.has_maximum())
      add("MAXIMUM_TOLERANCE", {out_.Measure(tolerance.maximum(), unit)});
    if (tolerance.has_per()) add("DEFINED_UNIT", {out_.Measure(tolerance.per().length(), unit)});
    if (const std::string shape = SpellingOf(kBases, tolerance.per().shape()); !shape.empty()) {
      const double width = tolerance.per().width();
      add("DEFINED_AREA_UNIT", {Enum(shape), width == 0 ? "$" : out_.Measure(width, unit)});
    }
    if (tolerance.has_displacement()) {
      parts.push_back(Typed("UNEQUALLY_DISPOSED_GEOMETRIC_TOLERANCE",
                            {out_.Measure(tolerance.displacement(), unit)}));
    }
    return parts;
  }

  std::string Compartment(const char* type, const v1::DatumReference& datum, const Unit& unit) {
    std::vector<std::string> elements, modifiers;
    for (const v1::DatumReference& element : datum.common()) {
      elements.push_back(Compartment("DATUM_REFERENCE_ELEMENT", element, unit));
    }
    for (const int modifier : datum.modifiers()) {
      const std::string word = SpellingOf(kDatumModifiers, modifier);
      if (!word.empty())
        modifiers.push_back(Typed("SIMPLE_DATUM_REFERENCE_MODIFIER", {Enum(word)}));
    }
    for (const v1::DatumReference::Size& size : datum.sizes()) {
      const std::string word = SpellingOf(kDatumSizes, size.type());
      if (word.empty()) continue;
      modifiers.push_back(out_.Add("DATUM_REFERENCE_MODIFIER_WITH_VALUE",
                                   {Enum(word), out_.Measure(size.value(), unit)}));
    }
    return out_.Abstract(type, {elements.empty() ? Datum(datum.label())
                                                 : Typed("COMMON_DATUM_LIST", {List(elements)}),
                                modifiers.empty() ? "$" : List(modifiers)});
  }

  void WriteZone(const Tolerance& tolerance, const Unit& unit, const std::string& record,
                 const std::vector<RecordId>& items) {
    const std::string form = SpellingOf(kZones, tolerance.zone());
    if (form.empty() && !tolerance.has_projection()) return;
    const std::string zone = out_.Abstract(
        "TOLERANCE_ZONE",
        {List({record}), out_.Add("TOLERANCE_ZONE_FORM", {Text(form.empty() ? "unknown" : form)})});
    if (!tolerance.has_projection()) return;
    out_.Add("PROJECTED_ZONE_DEFINITION",
             {zone, "()", out_.Aspect(items, kGroup), out_.Measure(tolerance.projection(), unit)});
  }

  Writing out_;
  const RecordsOf& records_;
  // By label, and by external id.
  std::map<std::string, std::string> datums_, tolerances_;
  // A tolerance, and the external id of the one that it refines.
  std::vector<std::pair<std::string, std::string>> refinements_;
};

}  // namespace

void WritePmi(std::span<const v1::Tag> tags, const RecordsOf& records, Part21& file) {
  TagWriter writer(file, records);
  for (const v1::Tag& tag : tags) writer.Write(tag);
  writer.LinkComposites();
}

}  // namespace toponym::pmi
