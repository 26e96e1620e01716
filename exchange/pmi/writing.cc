#include "exchange/pmi/writing.h"

#include <algorithm>
#include <array>
#include <utility>

namespace toponym::pmi {
namespace {

std::string Quantity(const Unit& unit) { return unit.is_angle ? "PLANE_ANGLE" : "LENGTH"; }

std::string Reals(std::span<const double> numbers) {
  std::vector<std::string> texts;
  for (const double number : numbers) texts.push_back(Real(number));
  return List(texts);
}

}  // namespace

Writing::Writing(Part21& file) : file_(file) {
  for (const Record& link : file.All("SHAPE_DEFINITION_REPRESENTATION")) {
    const Record representation = file.At(link.Fields()[1]);
    shape_ = Reference(link.Fields()[0].reference);
    representation_ = Reference(representation.id);
    context_ = Reference(representation.Fields()[2].reference);
  }
}

std::string Writing::AddComplex(std::vector<std::string> parts) {
  return file_.Add(Complex(std::move(parts)));
}

std::string Writing::Abstract(std::string_view type, const std::vector<std::string>& more) {
  std::vector<std::string> fields = {"''", "''", shape_, ".F."};
  fields.insert(fields.end(), more.begin(), more.end());
  return Add(type, fields);
}

void Writing::Relate(const std::string& relating, const std::string& related) {
  Add("SHAPE_ASPECT_RELATIONSHIP", {"''", "''", relating, related});
}

void Writing::Attach(const std::string& aspect, std::span<const RecordId> items) {
  for (const RecordId item : items) {
    Add("GEOMETRIC_ITEM_SPECIFIC_USAGE", {"''", "''", aspect, representation_, Reference(item)});
  }
}

std::string Writing::SimpleAspect(RecordId item) {
  std::string& aspect = aspects_[item];
  if (aspect.empty()) {
    aspect = Add("SHAPE_ASPECT", {"''", "''", shape_, ".T."});
    Attach(aspect, std::array{item});
  }
  return aspect;
}

std::string Writing::Aspect(std::span<const RecordId> items, std::string_view group) {
  if (items.size() == 1 && group == "COMPOSITE_SHAPE_ASPECT") return SimpleAspect(items.front());
  std::string whole = Add(items.empty() ? "SHAPE_ASPECT" : group, {"''", "''", shape_, ".T."});
  for (const RecordId item : items) Relate(whole, SimpleAspect(item));
  return whole;
}

std::string Writing::UnitRecord(const Unit& unit) {
  if (const auto known = units_.find(&unit); known != units_.end()) return known->second;
  const std::string kind = Typed(Quantity(unit) + "_UNIT", {});
  if (unit.prefix != nullptr) {
    return units_[&unit] = AddComplex(
               {kind, "NAMED_UNIT(*)",
                Typed("SI_UNIT", {unit.prefix, unit.is_angle ? ".RADIAN." : ".METRE."})});
  }
  const Unit& base = *std::ranges::find_if(kUnits, [&](const Unit& other) {
    return other.is_angle == unit.is_angle && other.size == 1;
  });
  const std::string factor =
      Add(Quantity(unit) + "_MEASURE_WITH_UNIT",
          {Typed(Quantity(unit) + "_MEASURE", {Real(unit.size)}), UnitRecord(base)});
  const std::string exponents = Add(
      "DIMENSIONAL_EXPONENTS", {unit.is_angle ? "0." : "1.", "0.", "0.", "0.", "0.", "0.", "0."});
  return units_[&unit] = AddComplex({kind, Typed("NAMED_UNIT", {exponents}),
                                     Typed("CONVERSION_BASED_UNIT", {Text(unit.name), factor})});
}

std::string Writing::Measure(double value, const Unit& unit, std::string_view name) {
  const std::vector<std::string> fields = {Typed(Quantity(unit) + "_MEASURE", {Real(value)}),
                                           UnitRecord(unit)};
  const std::string type = Quantity(unit) + "_MEASURE_WITH_UNIT";
  if (name.empty()) return Add(type, fields);
  return AddComplex({Typed(type, {}), "MEASURE_REPRESENTATION_ITEM()",
                     Typed("MEASURE_WITH_UNIT", fields),
                     Typed("REPRESENTATION_ITEM", {Text(name)})});
}

std::string Writing::ContextIn(const Unit& unit) {
  if (&unit == &DefaultUnit(false)) return context_;
  return AddComplex({"GEOMETRIC_REPRESENTATION_CONTEXT(3)", "REPRESENTATION_CONTEXT('','')",
                     Typed("GLOBAL_UNIT_ASSIGNED_CONTEXT", {List({UnitRecord(unit)})})});
}

std::string Writing::Placement(std::span<const double> origin, std::span<const double> normal,
                               std::span<const double> x) {
  const auto direction = [&](std::span<const double> ratios) {
    return ratios.empty() ? "$" : Add("DIRECTION", {"''", Reals(ratios)});
  };
  return Add("AXIS2_PLACEMENT_3D",
             {"'orientation'",
              Add("CARTESIAN_POINT", {"''", origin.empty() ? "(0.,0.,0.)" : Reals(origin)}),
              direction(normal), direction(x)});
}

}  // namespace toponym::pmi
