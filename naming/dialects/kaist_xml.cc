#include "naming/dialects/kaist_xml.h"

#include <pugixml.hpp>
#include <sstream>

#include <absl/strings/str_cat.h>

#include "naming/dialects/kaist_schema.h"
#include "naming/status_macros.h"

namespace toponym::naming::dialects {
namespace {

using enum Attribute::Type;

void Fill(pugi::xml_node element, const Term& instance) {
  const Term* value = instance.items.data();
  for (const Attribute& attribute : AttributesOf(instance.word)) {
    pugi::xml_node child = element.append_child(attribute.name);
    if (attribute.type == kInstance) {
      Fill(child, *value);
    } else if (attribute.type == kList) {
      for (const Term& member : value->items) Fill(child.append_child(attribute.entity), member);
    } else {
      child.text() = value->word.c_str();
    }
    ++value;
  }
}

std::string FormatXml(const KaistName& name) {
  const Term instance = ToInstance(name);
  pugi::xml_document document;
  Fill(document.append_child(instance.word.c_str()), instance);
  std::ostringstream text;
  document.save(text, "  ");
  return text.str();
}

absl::StatusOr<Term> ReadInstance(pugi::xml_node element, const char* entity) {
  Term instance{entity, '('};
  for (const Attribute& attribute : AttributesOf(entity)) {
    const pugi::xml_node child = element.child(attribute.name);
    if (!child || child.next_sibling(attribute.name)) {
      return absl::InvalidArgumentError(
          absl::StrCat(entity, " needs exactly one <", attribute.name, ">"));
    }
    Term& value = instance.items.emplace_back();
    if (attribute.type == kInstance) {
      ASSIGN_OR_RETURN(value, ReadInstance(child, attribute.entity));
    } else if (attribute.type == kList) {
      for (const pugi::xml_node member : child.children(attribute.entity)) {
        ASSIGN_OR_RETURN(value.items.emplace_back(), ReadInstance(member, attribute.entity));
      }
    } else {
      value.word = child.child_value();
    }
  }
  return instance;
}

// The parser does not recurse, and neither fetches nor expands a document's own entities.
absl::StatusOr<KaistName> ParseXml(std::string_view text) {
  pugi::xml_document document;
  const pugi::xml_parse_result result = document.load_buffer(
      text.data(), text.size(), pugi::parse_default | pugi::parse_trim_pcdata, pugi::encoding_utf8);
  if (!result) {
    return absl::InvalidArgumentError(
        absl::StrCat("it is no XML: ", result.description(), " at byte ", result.offset + 1));
  }
  const pugi::xml_node root = document.document_element();
  if (!IsNameEntity(root.name()) || root.next_sibling()) {
    return absl::InvalidArgumentError("expected one <face_name>, <edge_name> or <vertex_name>");
  }
  ASSIGN_OR_RETURN(const Term instance, ReadInstance(root, root.name()));
  return FromInstance(instance);
}

}  // namespace

const KaistSyntax kKaistXml = {FormatXml, ParseXml};

}  // namespace toponym::naming::dialects
