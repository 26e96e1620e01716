// Puts the tags of a file together, and gives them their external ids.
#include <algorithm>
#include <iterator>
#include <map>
#include <set>
#include <utility>

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>

#include "exchange/pmi/pmi.h"
#include "exchange/pmi/reading.h"
#include "naming/name.h"
#include "proto/json/codec.h"

namespace toponym::pmi {
namespace {

// A file can say anything, so nothing that the server gives a tag is taken from it.
void KeepOnlyWhatCallersGive(v1::Tag& tag) {
  tag.clear_id();
  tag.clear_version();
  tag.clear_revision();
  tag.clear_placement();
  tag.clear_summary();
  for (Targets* targets : {tag.mutable_targets(), tag.mutable_origins()}) {
    for (v1::Tag::Target& target : *targets) {
      v1::Tag::Target named;
      named.set_name(target.name());
      target = std::move(named);
    }
  }
}

// Its pieces are a set, in which each has its number for a name.
std::string TextOf(Reading& reading, const Record& property) {
  std::map<std::pair<size_t, std::string>, std::string> pieces;
  for (const Record& link :
       reading.UseReferrers("PROPERTY_DEFINITION_REPRESENTATION", 0, property.id)) {
    for (const RecordId id : reading.file().At(link.Fields()[1]).Fields()[1].References()) {
      const Record piece = reading.file().At(id);
      const std::string& number = piece.Fields()[0].text;
      pieces[{number.size(), number}] = piece.Fields()[1].text;
    }
  }
  std::string text;
  for (const auto& [number, piece] : pieces) text += piece;
  return text;
}

void ReadRemainders(Reading& reading, TagsByRecord& tags) {
  for (const Record& property : reading.file().All("PROPERTY_DEFINITION")) {
    if (property.Fields()[0].text != kRemainder) continue;
    v1::Tag remainder;
    if (!json::Parse(TextOf(reading, property), remainder).ok()) {
      reading.Omit(property, "it should describe a tag, and cannot be read");
      continue;
    }
    KeepOnlyWhatCallersGive(remainder);
    const RecordId subject = property.Fields()[2].reference;
    const bool is_semantic = tags.contains(subject);
    v1::Tag& tag = tags[is_semantic ? subject : property.id];
    if (!is_semantic) reading.AddTargets({subject}, property, *tag.mutable_targets());
    tag.clear_title();
    tag.MergeFrom(remainder);
  }
}

void Sift(Reading& reading, const Vetter& vet, TagsByRecord& tags) {
  for (auto entry = tags.begin(); entry != tags.end();) {
    const std::string fault = vet(entry->second);
    if (!fault.empty()) reading.Omit(reading.file().At(entry->first), "it makes no tag: " + fault);
    entry = fault.empty() ? std::next(entry) : tags.erase(entry);
  }
}

std::string KindOf(const v1::Tag& tag) {
  if (tag.has_geometric_tolerance()) return Tolerance::Type_Name(tag.geometric_tolerance().type());
  if (tag.has_dimension()) return v1::Dimension::Type_Name(tag.dimension().type());
  return tag.has_datum() || tag.has_datum_target() ? "datum" : "tag";
}

// A title is often a serial number, which the next export changes.
std::string DigestOf(v1::Tag tag) {
  tag.clear_title();
  tag.clear_on_split();
  tag.clear_on_merge();
  return absl::StrCat(absl::AsciiStrToLower(KindOf(tag)), "-", naming::Digest(json::Print(tag)));
}

void GiveExternalIds(const std::string& prefix, TagsByRecord& tags) {
  std::multimap<std::pair<std::string, std::string>, v1::Tag*> in_order;
  for (auto& [record, tag] : tags) {
    const std::string& own = tag.external_id();
    in_order.emplace(std::pair(own.empty() ? prefix + DigestOf(tag) : own, tag.title()), &tag);
  }
  std::set<std::string> taken;
  for (const auto& [key, tag] : in_order) {
    std::string id = key.first;
    for (int repeat = 2; !taken.insert(id).second; ++repeat)
      id = absl::StrCat(key.first, "-", repeat);
    tag->set_external_id(id);
  }
}

void LinkComposites(Reading& reading, TagsByRecord& tags) {
  const auto is_tolerance = [&](const Value& reference) {
    return tags.contains(reference.reference) &&
           tags.at(reference.reference).has_geometric_tolerance();
  };
  for (const Record& relation : reading.file().All("GEOMETRIC_TOLERANCE_RELATIONSHIP")) {
    const Value& fields = relation.Fields();
    if (!fields[0].text.starts_with("composite") || !is_tolerance(fields[2]) ||
        !is_tolerance(fields[3])) {
      continue;
    }
    reading.Use(relation.id);
    tags.at(fields[3].reference)
        .mutable_geometric_tolerance()
        ->set_refines(tags.at(fields[2].reference).external_id());
  }
}

}  // namespace

Pmi ReadPmi(const Part21& file, const Namer& namer, const Vetter& vet, const std::string& prefix) {
  Reading reading(file, namer);
  TagsByRecord tags;
  ReadDatums(reading, tags);
  ReadDimensions(reading, tags);
  ReadTolerances(reading, tags);
  ReadRemainders(reading, tags);
  Sift(reading, vet, tags);
  GiveExternalIds(prefix, tags);
  LinkComposites(reading, tags);

  Pmi pmi{.report = reading.Report()};
  for (auto& [record, tag] : tags) pmi.tags.push_back(std::move(tag));
  std::ranges::sort(pmi.tags, {}, &v1::Tag::external_id);
  pmi.report.set_tag_count(static_cast<int>(pmi.tags.size()));
  return pmi;
}

}  // namespace toponym::pmi
