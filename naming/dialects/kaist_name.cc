#include "naming/dialects/kaist_name.h"

#include <utility>

#include <absl/strings/ascii.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

#include "naming/dialects/part.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::naming::dialects {
namespace {

using Fields = std::vector<std::string>;

constexpr std::string_view kOptionSuffix = "_Feature";

std::string Format(const BasicName& name) {
  std::string option = name.option;
  for (size_t i = 0; i < option.size(); ++i) {
    if (i == 0 || option[i - 1] == '_') option[i] = absl::ascii_toupper(option[i]);
  }
  option += kOptionSuffix;
  return absl::StrCat(name.feature, ",", absl::StrJoin(name.ids, ","), ",", option);
}

std::string Format(ObjectSpace space) { return absl::StrCat(space.order, ",", space.total); }

std::string Format(const FaceName& face) {
  std::string text =
      absl::StrCat(Format(face.basic), ":", Format(face.space), ":", face.merged.size());
  for (const BasicName& merged : face.merged) absl::StrAppend(&text, ";", Format(merged));
  return face.merged.empty() ? text + ";0" : text;
}

std::string FormatText(const KaistName& name) {
  Fields parts;
  for (const FaceName& face : name.faces) parts.push_back(Format(face));
  if (name.kind != Kind::kFace) parts.push_back(Format(name.space));
  return absl::StrJoin(parts, "#");
}

absl::StatusOr<BasicName> ParseBasicName(const std::string& text) {
  Fields fields = absl::StrSplit(text, ',');
  std::string& option = fields.back();
  if (option.ends_with(kOptionSuffix)) option.resize(option.size() - kOptionSuffix.size());
  return MakeBasicName(fields);
}

absl::StatusOr<FaceName> ParseFace(const std::string& text) {
  const Fields parts = absl::StrSplit(text, ':');
  if (parts.size() != 3) return absl::InvalidArgumentError("a face is BN:OSI:SN");
  FaceName face;
  ASSIGN_OR_RETURN(face.basic, ParseBasicName(parts[0]));
  ASSIGN_OR_RETURN(face.space, MakeObjectSpace(absl::StrSplit(parts[1], ',')));
  if (parts[2] == "0;0") return face;
  const Fields secondary = absl::StrSplit(parts[2], ';');
  for (size_t i = 1; i < secondary.size(); ++i) {
    ASSIGN_OR_RETURN(face.merged.emplace_back(), ParseBasicName(secondary[i]));
  }
  RETURN_IF_ERROR(CheckMergedCount(secondary.front(), face));
  return face;
}

absl::StatusOr<KaistName> ParseText(std::string_view text) {
  std::string compact(text);
  std::erase_if(compact, absl::ascii_isspace);
  Fields parts = absl::StrSplit(compact, '#');
  KaistName name{.kind = Kind::kFace};
  if (parts.size() > 1) {
    ASSIGN_OR_RETURN(name.space, MakeObjectSpace(absl::StrSplit(parts.back(), ',')));
    parts.pop_back();
    name.kind = parts.size() == 2 ? std::nullopt : std::optional(Kind::kVertex);
  }
  for (const std::string& part : parts) {
    ASSIGN_OR_RETURN(name.faces.emplace_back(), ParseFace(part));
  }
  return name;
}

}  // namespace

const KaistSyntax kKaistText = {FormatText, ParseText};

absl::StatusOr<BasicName> MakeBasicName(const Fields& fields) {
  BasicName name;
  if (fields.size() != name.ids.size() + 2) {
    return absl::InvalidArgumentError("a basic name has a feature, five ids and an option");
  }
  name.feature = Respell(fields.front());
  for (size_t i = 0; i < name.ids.size(); ++i) name.ids[i] = Respell(fields[i + 1]);
  name.option = absl::AsciiStrToLower(fields.back());
  if (!Contains(kFeatureTypes, name.option)) {
    return absl::InvalidArgumentError("a basic name's option is no type of feature");
  }
  return name;
}

absl::StatusOr<ObjectSpace> MakeObjectSpace(const Fields& fields) {
  ObjectSpace space;
  if (fields.size() != 2 || !absl::SimpleAtoi(fields[0], &space.order) ||
      !absl::SimpleAtoi(fields[1], &space.total) || space.order > space.total ||
      space.order < (space.total == 0 ? 0 : 1)) {
    return absl::InvalidArgumentError("OSI is 0,0, or an order from 1 and a total not below it");
  }
  return space;
}

absl::Status CheckMergedCount(const std::string& count, const FaceName& face) {
  if (count == absl::StrCat(face.merged.size())) return absl::OkStatus();
  return absl::InvalidArgumentError("SN does not list as many faces as it counts");
}

}  // namespace toponym::naming::dialects
