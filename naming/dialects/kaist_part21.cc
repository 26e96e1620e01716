#include "naming/dialects/kaist_part21.h"

#include <algorithm>
#include <map>
#include <utility>

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_format.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

#include "naming/dialects/kaist_schema.h"
#include "naming/dialects/part.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::naming::dialects {
namespace {

using enum Attribute::Type;

// It has no date, so that a name has one spelling.
constexpr char kHead[] = R"(ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('A topology-based name'),'2;1');
FILE_NAME('','',(''),(''),'','Toponym','');
FILE_SCHEMA(('TOPOLOGY_BASED_NAMING_SCHEMA'));
ENDSEC;
DATA;
)";
constexpr char kFoot[] = "ENDSEC;\nEND-ISO-10303-21;\n";

// The format is ASCII, so the rest is escaped as ids escape punctuation.
std::string Quoted(const std::string& id) {
  std::string text = "'";
  for (const char c : id) {
    text += absl::ascii_isascii(c) ? std::string(1, c)
                                   : absl::StrFormat("%%%02X", static_cast<unsigned char>(c));
  }
  return text + "'";
}

// Adds the lines of an instance and of all that it holds, and returns the reference to it.
std::string Emit(const Term& instance, std::vector<std::string>& lines) {
  std::vector<std::string> values;
  for (const Attribute& attribute : AttributesOf(instance.word)) {
    const Term& value = instance.items[values.size()];
    if (attribute.type == kInstance) {
      values.push_back(Emit(value, lines));
    } else if (attribute.type == kList) {
      std::vector<std::string> members;
      members.reserve(value.items.size());
      for (const Term& member : value.items) members.push_back(Emit(member, lines));
      values.push_back(absl::StrCat("(", absl::StrJoin(members, ","), ")"));
    } else if (attribute.type == kEnumeration) {
      values.push_back(absl::StrCat(".", absl::AsciiStrToUpper(value.word), "."));
    } else {
      values.push_back(attribute.type == kString ? Quoted(value.word) : value.word);
    }
  }
  std::string reference = absl::StrCat("#", lines.size() + 1);
  lines.push_back(absl::StrCat(reference, "=", absl::AsciiStrToUpper(instance.word), "(",
                               absl::StrJoin(values, ","), ");\n"));
  return reference;
}

std::string FormatPart21(const KaistName& name) {
  std::vector<std::string> lines;
  Emit(ToInstance(name), lines);
  return absl::StrCat(kHead, absl::StrJoin(lines, ""), kFoot);
}

// Drops comments and space, and turns each string into a word that starts with an apostrophe.
absl::StatusOr<std::string> Compact(std::string_view text) {
  std::string compact;
  for (size_t at = 0; at < text.size(); ++at) {
    if (text.substr(at).starts_with("/*")) {
      at = text.find("*/", at + 2);
      if (at++ == std::string_view::npos) return absl::InvalidArgumentError("a comment has no end");
    } else if (text[at] == '\'') {
      std::string content;
      while (++at < text.size() && (text[at] != '\'' || text.substr(at).starts_with("''"))) {
        content += text[at];
        if (text[at] == '\'') ++at;
      }
      if (at == text.size()) return absl::InvalidArgumentError("a string has no end");
      compact += '\'' + Respell(content);
    } else if (!absl::ascii_isspace(text[at])) {
      compact += text[at];
    }
  }
  return compact;
}

// The instances of the schema's entities, by reference.
using Instances = std::map<std::string, Term>;

absl::StatusOr<Instances> ReadInstances(std::string_view text) {
  ASSIGN_OR_RETURN(const std::string compact, Compact(text));
  if (!compact.starts_with("ISO-10303-21;") || !compact.ends_with(";END-ISO-10303-21;")) {
    return absl::InvalidArgumentError("a file runs from ISO-10303-21; to END-ISO-10303-21;");
  }
  Instances instances;
  for (const absl::string_view statement : absl::StrSplit(compact, ';')) {
    const auto [reference, record] =
        std::pair<std::string, std::string>(absl::StrSplit(statement, absl::MaxSplits('=', 1)));
    const std::string entity = absl::AsciiStrToLower(record.substr(0, record.find('(')));
    if (!reference.starts_with('#') || AttributesOf(entity).empty()) continue;
    absl::StatusOr<Term> instance = ParseTerm(record);
    if (!instance.ok() || instance->items.size() != AttributesOf(entity).size()) {
      return absl::InvalidArgumentError(absl::StrCat("an instance of ", entity, " needs ",
                                                     AttributesOf(entity).size(), " values"));
    }
    instance->word = entity;
    if (!instances.emplace(reference, *std::move(instance)).second) {
      return absl::InvalidArgumentError("two instances have the same number");
    }
  }
  return instances;
}

// Puts instances in place of the references to them.
class Linker {
 public:
  explicit Linker(const Instances& instances) : instances_(instances) {}

  absl::StatusOr<Term> Link(const std::string& reference, const std::string& entity) {
    const auto found = instances_.find(reference);
    if (found == instances_.end() || found->second.word != entity) {
      return absl::InvalidArgumentError(absl::StrCat("a reference leads to no ", entity));
    }
    Term instance{entity, '('};
    for (const Attribute& attribute : AttributesOf(entity)) {
      const Term& value = found->second.items[instance.items.size()];
      ASSIGN_OR_RETURN(Term linked, LinkValue(value, attribute));
      instance.items.push_back(std::move(linked));
    }
    return instance;
  }

 private:
  absl::StatusOr<Term> LinkValue(const Term& value, const Attribute& attribute) {
    const std::string& word = value.word;
    // Lists of references to lists could make a small file into a huge name.
    bytes_ += word.size() + 1;
    if (bytes_ > kMaxTextBytes) return absl::InvalidArgumentError("its name is too large");
    if (attribute.type == kInstance) return Link(word, attribute.entity);
    if (attribute.type == kList && value.IsList('(')) {
      Term list;
      for (const Term& member : value.items) {
        ASSIGN_OR_RETURN(list.items.emplace_back(), Link(member.word, attribute.entity));
      }
      return list;
    }
    if (attribute.type == kInteger && value.Integer()) return value;
    if (attribute.type == kString && word.starts_with('\'')) return Term{word.substr(1)};
    if (attribute.type == kEnumeration && word.starts_with('.') && word.ends_with('.')) {
      return Term{word.substr(1, word.size() - 2)};
    }
    return absl::InvalidArgumentError(absl::StrCat(attribute.name, " has a value of another type"));
  }

  const Instances& instances_;
  size_t bytes_ = 0;
};

absl::StatusOr<KaistName> ParsePart21(std::string_view text) {
  ASSIGN_OR_RETURN(const Instances instances, ReadInstances(text));
  // Faces are part of an edge's or a vertex's name if there is one.
  std::vector<std::string> faces, others;
  for (const auto& [reference, instance] : instances) {
    if (!IsNameEntity(instance.word)) continue;
    (instance.word == "face_name" ? faces : others).push_back(reference);
  }
  const std::vector<std::string>& names = others.empty() ? faces : others;
  if (names.size() != 1) {
    return absl::InvalidArgumentError(absl::StrCat("it holds ", names.size(), " names, not one"));
  }
  ASSIGN_OR_RETURN(const Term instance,
                   Linker(instances).Link(names.front(), instances.at(names.front()).word));
  return FromInstance(instance);
}

}  // namespace

const KaistSyntax kKaistPart21 = {FormatPart21, ParsePart21};

}  // namespace toponym::naming::dialects
