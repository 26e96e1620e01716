#include "exchange/pmi/reading.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <absl/strings/match.h>

namespace toponym::pmi {
namespace {

constexpr auto kPrefixes = std::to_array<Word<double>>({{1e-9, "NANO"},
                                                        {1e-6, "MICRO"},
                                                        {1e-3, "MILLI"},
                                                        {1e-2, "CENTI"},
                                                        {1e-1, "DECI"},
                                                        {1, ""},
                                                        {1e3, "KILO"}});

// The value and the unit are the last fields of every kind of measure.
std::pair<Value, Value> ValueAndUnit(const Record& measure) {
  const Value& fields = measure.Fields("MEASURE_WITH_UNIT");
  const Value& value = fields[fields.items.size() - 2];
  return {value.kind == Value::Kind::kTyped ? value[0] : value, fields[fields.items.size() - 1]};
}

// Null if tags have no such unit. A degree is often given to a few digits only.
const Unit* KnownUnit(std::pair<bool, double> size) {
  const auto found = std::ranges::find_if(kUnits, [&](const Unit& unit) {
    return unit.is_angle == size.first && std::abs(size.second / unit.size - 1) < 1e-4;
  });
  return found == kUnits.end() ? nullptr : &*found;
}

// Whether a type says what a part must be like, and not just how that is drawn.
bool IsSemantic(const std::string& type) {
  const auto has = [&](const char* word) { return absl::StrContains(type, word); };
  constexpr std::array kMeant = {"TOLERANCE", "DATUM",        "DIMENSIONAL_", "ANGULAR_",
                                 "_ZONE_",    "SURFACE_COND", "SURFACE_TEXT", "THREAD",
                                 "WELD",      "LIMITS_AND"};
  constexpr std::array kDrawn = {"CALLOUT", "EXPONENTS", "ANGULAR_DIMENSION"};
  return std::ranges::any_of(kMeant, has) && std::ranges::none_of(kDrawn, has);
}

std::string TypeOf(const Record& record) {
  for (const auto& [meaning, type] : kToleranceTypes) {
    if (record.Is(type)) return type;
  }
  const auto part = std::ranges::find_if(record.parts, IsSemantic, &Value::text);
  if (part != record.parts.end()) return part->text;
  return record.parts.empty() ? "" : record.parts.front().text;
}

}  // namespace

Reading::Reading(const Part21& file, Namer namer) : file_(file), namer_(std::move(namer)) {}

Record Reading::Use(RecordId id) {
  used_.insert(id);
  return file_.At(id);
}

std::vector<Record> Reading::UseReferrers(const std::string& type, size_t position, RecordId id) {
  const auto [index, is_new] = referrers_.try_emplace({type, position});
  for (const Record& record : is_new ? file_.All(type) : std::vector<Record>()) {
    for (const RecordId to : record.Own(type)[position].References()) {
      index->second.emplace(to, record.id);
    }
  }
  std::vector<Record> records;
  for (auto [entry, last] = index->second.equal_range(id); entry != last; ++entry) {
    records.push_back(Use(entry->second));
  }
  return records;
}

// Whether it is an angle, and its size in millimetres or radians.
std::optional<std::pair<bool, double>> Reading::SizeOfUnit(const Record& unit, int depth) const {
  constexpr int kDeepest = 4;
  if (unit.Is("SI_UNIT")) {
    const Value& fields = unit.Own("SI_UNIT");
    const std::string& name = fields[fields.items.size() - 1].text;
    const std::optional<double> prefix = MeaningOf(kPrefixes, fields[fields.items.size() - 2].text);
    if (!prefix || (name != "METRE" && name != "RADIAN")) return std::nullopt;
    return std::pair(name == "RADIAN", *prefix * (name == "METRE" ? 1000 : 1));
  }
  if (depth == kDeepest) return std::nullopt;
  const auto [factor, base] = ValueAndUnit(file_.At(unit.Own("CONVERSION_BASED_UNIT")[1]));
  const auto size = factor.number > 0 ? SizeOfUnit(file_.At(base), depth + 1) : std::nullopt;
  if (!size) return std::nullopt;
  return std::pair(size->first, size->second * factor.number);
}

std::optional<Measure> Reading::MeasureOf(const Value& reference) const {
  const auto [value, unit] = ValueAndUnit(file_.At(reference));
  const auto size = SizeOfUnit(file_.At(unit), 0);
  if (value.kind != Value::Kind::kNumber || !size) return std::nullopt;
  if (const Unit* known = KnownUnit(*size)) return Measure{value.number, known};
  const Unit& usual = DefaultUnit(size->first);
  const double converted = value.number * size->second / usual.size;
  return std::isfinite(converted) ? std::optional(Measure{converted, &usual}) : std::nullopt;
}

std::vector<double> Reading::Coordinates(const Value& reference) const {
  const Record record = file_.At(reference);
  const Value& list = record.Fields()[1];
  if (list.items.size() != 3) return {};
  return {list[0].number, list[1].number, list[2].number};
}

const Unit& Reading::LengthUnit(const Value& context) const {
  for (const RecordId id : file_.At(context).Own("GLOBAL_UNIT_ASSIGNED_CONTEXT").References()) {
    const auto size = SizeOfUnit(file_.At(id), 0);
    if (const Unit* known = size && !size->first ? KnownUnit(*size) : nullptr) return *known;
  }
  return DefaultUnit(false);
}

std::vector<RecordId> Reading::PartsOfAspect(RecordId aspect) {
  std::vector<RecordId> parts;
  for (const char* type : {"SHAPE_ASPECT_RELATIONSHIP", "SHAPE_ASPECT_DERIVING_RELATIONSHIP"}) {
    for (const Record& relation : UseReferrers(type, 2, aspect)) {
      const Record part = file_.At(relation.Own(type)[3]);
      if (!part.Is("DATUM")) parts.push_back(part.id);
    }
  }
  for (const Record& relation : UseReferrers("FEATURE_FOR_DATUM_TARGET_RELATIONSHIP", 3, aspect)) {
    parts.push_back(relation.Fields()[2].reference);
  }
  // A tolerance on a dimension is on what that measures.
  const Record record = Use(aspect);
  for (const Value& part : record.parts) {
    if (!absl::StrContains(part.text, "_SIZE") && !absl::StrContains(part.text, "_LOCATION"))
      continue;
    for (const RecordId measured : part.References()) parts.push_back(measured);
  }
  std::erase_if(parts, [&](RecordId id) { return file_.At(id).Is("PRODUCT_DEFINITION_SHAPE"); });
  return parts;
}

void Reading::AddTargets(const std::vector<RecordId>& aspects, const Record& owner,
                         Targets& targets) {
  std::set<std::string> names;
  std::set<RecordId> seen;
  bool is_whole = true;
  for (std::vector<RecordId> open = aspects; !open.empty();) {
    const RecordId aspect = open.back();
    open.pop_back();
    if (!seen.insert(aspect).second) continue;
    const std::vector<RecordId> parts = PartsOfAspect(aspect);
    open.insert(open.end(), parts.begin(), parts.end());
    for (const char* type :
         {"GEOMETRIC_ITEM_SPECIFIC_USAGE", "ITEM_IDENTIFIED_REPRESENTATION_USAGE"}) {
      for (const Record& usage : UseReferrers(type, 2, aspect)) {
        for (const RecordId item : usage.Own(type)[4].References()) {
          const std::vector<std::string> found = namer_(item);
          // An axis that is derived from faces stands for them.
          is_whole &= !found.empty() || !parts.empty();
          names.insert(found.begin(), found.end());
        }
      }
    }
  }
  for (const std::string& name : names) targets.Add()->set_name(name);
  if (!is_whole) {
    Omit(owner, names.empty()
                    ? "it is on construction geometry, so its tag is on no entity"
                    : "some of what it is on is construction geometry, which is left out");
  }
}

void Reading::Omit(const Record& record, const std::string& reason) {
  omissions_[{TypeOf(record), reason}].insert(record.id);
}

v1::ImportStep::PmiReport Reading::Report() {
  for (const auto& [type, ids] : file_.types()) {
    if (!IsSemantic(type)) continue;
    for (const RecordId id : ids) {
      if (!used_.contains(id)) Omit(Use(id), "it is not understood, or nothing uses it");
    }
  }
  for (const Record& property : file_.All("PROPERTY_DEFINITION")) {
    for (const char* name : {"semantic text", "surface texture", "surface condition"}) {
      if (!absl::EqualsIgnoreCase(property.Fields()[0].text, name)) continue;
      Omit(property, std::string(name) + " makes no tag");
    }
  }
  v1::ImportStep::PmiReport report;
  std::set<RecordId> all;
  for (const auto& [key, ids] : omissions_) {
    v1::ImportStep::PmiReport::Omission& omission = *report.add_omissions();
    omission.set_type(key.first);
    omission.set_reason(key.second);
    omission.mutable_records()->Add(ids.begin(), ids.end());
    all.insert(ids.begin(), ids.end());
  }
  report.set_omitted_count(static_cast<int>(all.size()));
  return report;
}

}  // namespace toponym::pmi
