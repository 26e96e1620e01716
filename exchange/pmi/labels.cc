#include "exchange/pmi/labels.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_split.h>

#include "exchange/pmi/writing.h"
#include "naming/name.h"
#include "naming/ranges.h"

namespace toponym::pmi {
namespace {

using naming::Carrier;
using naming::Vec3;

constexpr char kCarrier[] = "toponym carrier";

constexpr auto kFlags = std::to_array<std::pair<const char*, bool Carrier::*>>({
    {"mirrored", &Carrier::mirrored},
    {"subtracted", &Carrier::subtracted},
    {"one_of_several", &Carrier::one_of_several},
    {"fixed", &Carrier::fixed},
});

constexpr auto kLists = std::to_array<std::pair<const char*, std::vector<std::string> Carrier::*>>({
    {"alias", &Carrier::aliases},
    {"doubtful", &Carrier::doubtful},
    {"replaces", &Carrier::replaces},
});

template <typename AnyCarrier>
auto VectorsOf(AnyCarrier& carrier) {
  return std::array{
      std::pair("origin", &carrier.sweep.origin), std::pair("direction", &carrier.sweep.direction),
      std::pair("start", &carrier.sweep.start),   std::pair("x", &carrier.x_direction),
      std::pair("middle", &carrier.middle),       std::pair("normal", &carrier.normal)};
}

bool IsKey(const std::string& text) {
  const absl::StatusOr<naming::Name> name = naming::ParseName("face:" + text);
  return name.ok() && *name == naming::Name{naming::Kind::kFace, {{text}}};
}

bool ParseVector(const std::string& text, Vec3& vector) {
  const std::vector<std::string> words = absl::StrSplit(text, ' ');
  return words.size() == 3 && absl::SimpleAtod(words[0], &vector.x) &&
         absl::SimpleAtod(words[1], &vector.y) && absl::SimpleAtod(words[2], &vector.z) &&
         std::isfinite(Norm(vector));
}

// A field that a later version adds is passed over.
bool ParseField(const std::string& field, const std::string& value, Carrier& carrier) {
  if (field == "key") carrier.key = value;
  if (field == "body") carrier.body = value;
  if (field == "linear") carrier.sweep.motion = naming::Sweep::Motion::kLinear;
  if (field == "rotary") carrier.sweep.motion = naming::Sweep::Motion::kRotary;
  if (field == "rank") return absl::SimpleAtoi(value, &carrier.rank);
  for (const auto& [name, flag] : kFlags) carrier.*flag |= field == name;
  for (const auto& [name, list] : kLists) {
    if (field == name) return IsKey((carrier.*list).emplace_back(value));
  }
  for (const auto& [name, vector] : VectorsOf(carrier)) {
    if (field == name) return ParseVector(value, *vector);
  }
  return true;
}

// A solid's name has only the first of its carriers.
bool Bears(const Part21& file, RecordId record, const std::string& key) {
  const absl::StatusOr<naming::Name> name = naming::ParseName(LabelOf(file, record));
  return name.ok() &&
         (name->kind == naming::Kind::kSolid || naming::Contains(name->sides.front(), key));
}

}  // namespace

std::string LabelOf(const Part21& file, RecordId record) {
  std::string label = file.At(record).Fields("REPRESENTATION_ITEM")[0].text;
  absl::StripAsciiWhitespace(&label);
  // A name such as "#12" is the number of a record, which the next export changes.
  return label.starts_with('#') || absl::EqualsIgnoreCase(label, "none") ? "" : label;
}

std::multimap<RecordId, std::string> PersistentIds(const Part21& file) {
  std::multimap<RecordId, std::string> ids;
  for (const auto& [type, records] : file.types()) {
    // UUID_ATTRIBUTE and its versions, the GUID_ATTRIBUTE of drafts, and ID_ATTRIBUTE.
    if (type != "ID_ATTRIBUTE" && !absl::StrContains(type, "UID_ATTRIBUTE")) continue;
    for (const Record& attribute : file.All(type)) {
      const Value& fields = attribute.Own(type);
      if (fields[0].text.empty()) continue;
      for (const RecordId item : fields[1].References()) ids.emplace(item, fields[0].text);
    }
  }
  return ids;
}

void WriteCarriers(const std::vector<Bearers>& carriers, Part21& file) {
  Writing out(file);
  for (const auto& [carrier, records] : carriers) {
    out.Attach(
        out.Add("SHAPE_ASPECT", {Text(kCarrier), Text(FormatCarrier(carrier)), out.shape(), ".T."}),
        records);
  }
}

std::vector<Bearers> ReadCarriers(const Part21& file) {
  std::map<RecordId, Carrier> by_aspect;
  for (const Record& aspect : file.All("SHAPE_ASPECT")) {
    if (aspect.Fields()[0].text != kCarrier) continue;
    if (auto carrier = ParseCarrier(aspect.Fields()[1].text))
      by_aspect[aspect.id] = *std::move(carrier);
  }
  if (by_aspect.empty()) return {};
  std::map<std::string, Bearers> by_key;
  for (const Record& usage : file.All("GEOMETRIC_ITEM_SPECIFIC_USAGE")) {
    const auto aspect = by_aspect.find(usage.Fields()[2].reference);
    const RecordId record = usage.Fields()[4].reference;
    if (aspect == by_aspect.end() || !Bears(file, record, aspect->second.key)) continue;
    const Carrier& carrier = aspect->second;
    by_key.try_emplace(carrier.key, Bearers{carrier}).first->second.records.push_back(record);
  }
  std::vector<Bearers> carriers;
  carriers.reserve(by_key.size());
  for (auto& [key, bearers] : by_key) carriers.push_back(std::move(bearers));
  return carriers;
}

std::string FormatCarrier(const Carrier& carrier) {
  std::string text =
      absl::StrCat("key=", carrier.key, "&rank=", carrier.rank, "&body=", carrier.body);
  if (carrier.sweep.motion == naming::Sweep::Motion::kLinear) text += "&linear";
  if (carrier.sweep.motion == naming::Sweep::Motion::kRotary) text += "&rotary";
  for (const auto& [name, flag] : kFlags) {
    if (carrier.*flag) absl::StrAppend(&text, "&", name);
  }
  for (const auto& [name, list] : kLists) {
    for (const std::string& key : carrier.*list) absl::StrAppend(&text, "&", name, "=", key);
  }
  for (const auto& [name, v] : VectorsOf(carrier)) {
    if (Norm(*v) == 0) continue;
    absl::StrAppend(&text, "&", name, "=", Real(v->x), " ", Real(v->y), " ", Real(v->z));
  }
  return text;
}

std::optional<Carrier> ParseCarrier(const std::string& text) {
  Carrier carrier;
  for (const absl::string_view item : absl::StrSplit(text, '&')) {
    const std::pair<std::string, std::string> field = absl::StrSplit(item, absl::MaxSplits('=', 1));
    if (!ParseField(field.first, field.second, carrier)) return std::nullopt;
  }
  return IsKey(carrier.key) ? std::optional(std::move(carrier)) : std::nullopt;
}

}  // namespace toponym::pmi
