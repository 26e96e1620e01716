#include "exchange/freecad/part_design/readings.h"

#include <algorithm>
#include <array>
#include <string_view>

namespace toponym::freecad {
namespace {

struct Converter {
  // How the type's name ends.
  std::string_view ending;
  absl::StatusOr<Readings> (*read)(const Object&, Conversion&);
};

constexpr auto kConverters = std::to_array<Converter>({
    {"::Pad", ReadExtrusion},
    {"::Pocket", ReadExtrusion},
    {"::Revolution", ReadRevolution},
    {"::Groove", ReadRevolution},
    {"::Hole", ReadHole},
    {"Pipe", ReadPipe},
    {"Helix", ReadHelix},
    {"Loft", ReadLoft},
    {"::Fillet", ReadFillet},
    {"::Chamfer", ReadChamfer},
    {"::Thickness", ReadThickness},
    {"::Draft", ReadDraft},
    {"::LinearPattern", ReadPattern},
    {"::PolarPattern", ReadPattern},
    {"::Mirrored", ReadPattern},
    {"::MultiTransform", ReadPattern},
    {"Box", ReadPrimitive},
    {"Cylinder", ReadPrimitive},
    {"Cone", ReadPrimitive},
    {"Sphere", ReadPrimitive},
    {"Torus", ReadPrimitive},
    {"Prism", ReadPrimitive},
    {"Wedge", ReadPrimitive},
});

}  // namespace

absl::StatusOr<Readings> ReadingsOf(const Object& solid, Conversion& conversion) {
  const std::string& type = solid.type();
  for (const Converter& converter : kConverters) {
    if (type.ends_with(converter.ending)) return converter.read(solid, conversion);
  }
  if (type.ends_with("Python")) return Failure("it is made by a script, and none is ever run");
  if (type.ends_with("FeatureBase") || type.ends_with("Boolean")) {
    return Failure("a ", type, " takes its shape from outside the body");
  }
  return Failure("a ", type, " is not imported");
}

v1::Boolean::Operation OperationOf(const Object& object) {
  const auto cuts = {"::Pocket", "::Groove", "::Subtractive"};
  const auto is_in_type = [&](const char* word) {
    return object.type().find(word) != std::string::npos;
  };
  if (std::ranges::none_of(cuts, is_in_type)) return v1::Boolean::OPERATION_UNSPECIFIED;
  return object.Flag("Outside") ? v1::Boolean::INTERSECT : v1::Boolean::CUT;
}

Readings OneEach(const Features& choices) {
  Readings readings;
  for (const v1::Feature& choice : choices) readings.push_back({{choice}});
  return readings;
}

}  // namespace toponym::freecad
