#include "exchange/freecad/variables.h"

#include <algorithm>
#include <cmath>

#include <absl/strings/ascii.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>
#include <absl/strings/strip.h>

#include "exchange/freecad/constraint_type.h"
#include "exchange/freecad/scalars.h"
#include "modeling/errors.h"
#include "modeling/expression.h"
#include "modeling/walk.h"
#include "naming/status_macros.h"

namespace toponym::freecad {
namespace {

using modeling::Expression;
using modeling::Failure;

constexpr int kDeepestChain = 200;

bool IsSheet(const Object& object) { return object.type().starts_with("Spreadsheet::Sheet"); }

std::vector<std::string> NamesIn(const Scalar& scalar) {
  if (!scalar.has_string_value()) return {};
  const absl::StatusOr<Expression> expression = Expression::Parse(scalar.string_value());
  return expression.ok() ? expression->Variables() : std::vector<std::string>{};
}

std::vector<std::string> NamesUsedBy(google::protobuf::Message& message) {
  std::vector<std::string> names;
  modeling::WalkEach<Scalar>(message, "", [&](const Scalar& scalar, const std::string&) {
    for (std::string& name : NamesIn(scalar)) names.push_back(std::move(name));
    return absl::OkStatus();
  }).IgnoreError();
  return names;
}

std::optional<double> PartOf(const Placement& placement, std::string_view part) {
  if (part == "Base.x") return placement.base.x;
  if (part == "Base.y") return placement.base.y;
  if (part == "Base.z") return placement.base.z;
  if (part == "Rotation.Angle") return placement.degrees;
  return std::nullopt;
}

std::string Canonical(const std::map<std::string, std::string>& paths,
                      const std::vector<std::string>& words) {
  const std::string path = absl::StrJoin(words, ".");
  const auto found = paths.find(path);
  return found == paths.end() ? path : found->second;
}

}  // namespace

std::string ConstraintPath(size_t index) { return absl::StrCat("Constraints.[", index, "]"); }

const Variables::Slots& Variables::SlotsOf(const Object& object) {
  const auto [entry, is_new] = slots_.try_emplace(&object);
  Slots& slots = entry->second;
  if (!is_new) return slots;
  for (const pugi::xml_node constraint : object.Value("Constraints").children("Constrain")) {
    const std::string path = ConstraintPath(slots.constraints.size());
    slots.constraints[path] = constraint;
    slots.titles[path] = ConstraintTitle(constraint, slots.constraints.size());
    slots.paths["Constraints." + TextOf(constraint, "Name")] = path;
  }
  for (const pugi::xml_node cell : object.Value("cells").children("Cell")) {
    const std::string address = TextOf(cell, "address"), alias = TextOf(cell, "alias");
    slots.formulas[address] = std::string{absl::StripPrefix(TextOf(cell, "content"), "=")};
    if (alias.empty()) continue;
    slots.paths[alias] = address;
    slots.titles[address] = alias;
  }
  for (const pugi::xml_node bound : object.Value("ExpressionEngine").children("Expression")) {
    if (const absl::StatusOr<PropertyPath> path = ParsePath(TextOf(bound, "path")); path.ok()) {
      slots.formulas[Canonical(slots.paths, path->words)] = TextOf(bound, "expression");
    }
  }
  return slots;
}

std::optional<double> Variables::StoredValue(const Object& object, const std::string& path) {
  const Slots& slots = SlotsOf(object);
  if (const auto found = slots.constraints.find(path); found != slots.constraints.end()) {
    const double value = NumberOf(found->second, "Value");
    return TypeOf(found->second) == ConstraintType::kAngle ? ToDegrees(value) : value;
  }
  const size_t dot = path.find('.');
  const std::string property = path.substr(0, dot);
  const std::string_view holder = object.Value(property).name();
  if (holder == "PropertyPlacement") {
    return PartOf(object.PlacementIn(property), path.substr(dot + 1));
  }
  if (dot != std::string::npos || IsSheet(object)) return std::nullopt;
  if (holder == "Bool") return object.Flag(property) ? 1 : 0;
  if (holder == "Float" || holder == "Integer") return object.Number(property);
  return std::nullopt;
}

// An alias stands alone, as its author chose it to; the rest are known by their object.
std::string Variables::Claim(const Object& object, const std::string& path) {
  const Slots& slots = SlotsOf(object);
  const auto title = slots.titles.find(path);
  std::string wish =
      title != slots.titles.end()
          ? title->second
          : absl::StrReplaceAll(path,
                                {{"AttachmentOffset", "Offset"}, {".Base", ""}, {".Rotation", ""}});
  if (!IsSheet(object) || title == slots.titles.end()) {
    wish = absl::StrCat(ledger_.IdOf(object), "_", Plain(wish));
  } else {
    wish = Plain(wish);
  }
  std::ranges::replace(wish, '-', '_');
  if (!Expression::IsVariable(wish)) wish.insert(0, "_");
  if (!Expression::IsVariable(wish)) std::erase_if(wish, std::not_fn(absl::ascii_isascii));
  return taken_.Claim(wish);
}

absl::StatusOr<Variables::Variable> Variables::Translate(const Object& object,
                                                         const std::string& formula) {
  if (depth_ == kDeepestChain) return Failure("it rests on over ", kDeepestChain, " others");
  ++depth_;
  const absl::StatusOr<std::string> text =
      TranslateFormula(formula, [&](const PropertyPath& path) { return Read(object, path); });
  --depth_;
  RETURN_IF_ERROR(text.status());
  ASSIGN_OR_RETURN(const Expression expression, Expression::Parse(*text));
  Variable variable;
  ASSIGN_OR_RETURN(variable.value,
                   expression.Evaluate([&](const std::string& name) -> absl::StatusOr<double> {
                     const auto found = variables_.find(name);
                     if (found == variables_.end()) return Failure(name, " is unknown");
                     return found->second.value;
                   }));
  if (double number = 0; absl::SimpleAtod(*text, &number)) {
    Put(&variable.definition, number);
  } else {
    Put(&variable.definition, *text);
  }
  return variable;
}

absl::StatusOr<std::string> Variables::Read(const Object& reader, const PropertyPath& path) {
  const Object* object = nullptr;
  std::vector<std::string> words = path.words;
  if (!path.is_own && words.size() > 1 && (path.starts_with_label || !reader.Has(words[0]))) {
    if (!path.starts_with_label) object = project_.Named(words[0]);
    if (object == nullptr) object = project_.Labelled(words[0]);
    if (object == nullptr) return Failure("there is no object ", words[0]);
    words.erase(words.begin());
  } else {
    object = &reader;
  }
  // A quantity without its unit is the same number here.
  if (words.size() > 1 && words.back() == "Value") words.pop_back();
  const Slots& slots = SlotsOf(*object);
  const std::string canonical = Canonical(slots.paths, words);
  const auto constraint = slots.constraints.find(canonical);
  if (constraint != slots.constraints.end() && !IsDriving(constraint->second)) {
    ledger_.Simplified(reader,
                       absl::StrCat("it reads the reference dimension ", object->label(), ".",
                                    slots.titles.at(canonical), ", which is now a number"));
  }
  return Define(*object, canonical);
}

absl::StatusOr<std::string> Variables::Define(const Object& object, const std::string& path) {
  const auto [entry, is_new] = names_.try_emplace({&object, path}, Failure("it reads itself"));
  absl::StatusOr<std::string>& name = entry->second;
  if (!is_new) return name;

  const std::optional<double> stored = StoredValue(object, path);
  const bool has_formula = HasFormula(object, path);
  const std::string formula = has_formula ? SlotsOf(object).formulas.at(path) : "";
  absl::StatusOr<Variable> variable = Failure(object.label(), ".", path, " is no number");
  if (has_formula) variable = Translate(object, formula);
  if (variable.ok() && stored &&
      std::abs(variable->value - *stored) > 1e-7 * (1 + std::abs(*stored))) {
    variable = Failure("it gives ", variable->value);
  }
  if (!variable.ok() && !stored) return name = variable.status();

  name = Claim(object, path);
  if (!variable.ok() && has_formula) {
    ledger_.Simplified(
        object, absl::StrCat(*name, " is the stored number ", *stored, " in place of \"", formula,
                             "\": ", variable.status().message()));
  }
  if (!variable.ok()) {
    variable = Variable{.value = Tidy(*stored)};
    Put(&variable->definition, *stored);
  }
  variables_[*name] = *std::move(variable);
  return name;
}

std::string Variables::Of(const Object& object, const std::string& path) {
  return Define(object, path).value_or("0");
}

bool Variables::HasFormula(const Object& object, const std::string& path) {
  return SlotsOf(object).formulas.contains(path);
}

bool Variables::IsSet(const Object& object, const std::string& path, double idle) {
  return HasFormula(object, path) || Tidy(StoredValue(object, path).value_or(idle)) != idle;
}

absl::StatusOr<modeling::Parameters> Variables::ValuesFor(
    google::protobuf::Message& message) const {
  v1::Document values;
  for (const std::string& name : NamesUsedBy(message)) {
    (*values.mutable_parameters())[name].set_number_value(variables_.at(name).value);
  }
  return modeling::Parameters::Of(values);
}

void Variables::Declare(v1::Document& document) const {
  for (std::vector<std::string> wanted = NamesUsedBy(document); !wanted.empty();) {
    const std::string name = std::move(wanted.back());
    wanted.pop_back();
    const Scalar& definition = variables_.at(name).definition;
    if (!document.mutable_parameters()->insert({name, definition}).second) continue;
    for (std::string& used : NamesIn(definition)) wanted.push_back(std::move(used));
  }
}

}  // namespace toponym::freecad
