// How AP242 and its recommended practices spell what tags say. Reading and writing share these.
#ifndef TOPONYM_EXCHANGE_PMI_VOCABULARY_H_
#define TOPONYM_EXCHANGE_PMI_VOCABULARY_H_

#include <algorithm>
#include <array>
#include <numbers>
#include <optional>
#include <string>
#include <string_view>

#include "toponym/v1/tag.pb.h"

namespace toponym::pmi {

using Tolerance = v1::GeometricTolerance;

// Names the property that holds, as JSON, what AP242 cannot say of a tag.
inline constexpr char kRemainder[] = "toponym tag";

template <typename Meaning>
struct Word {
  Meaning meaning;
  const char* spelling;
};

template <typename Meaning, size_t kCount>
std::optional<Meaning> MeaningOf(const std::array<Word<Meaning>, kCount>& words,
                                 std::string_view spelling) {
  const auto word = std::ranges::find(words, spelling, &Word<Meaning>::spelling);
  return word == words.end() ? std::nullopt : std::optional(word->meaning);
}

// The first, if there are several. Empty if there is none.
template <typename Meaning, size_t kCount>
std::string SpellingOf(const std::array<Word<Meaning>, kCount>& words, int meaning) {
  const auto word = std::ranges::find(words, meaning, &Word<Meaning>::meaning);
  return word == words.end() ? "" : word->spelling;
}

inline constexpr auto kToleranceTypes = std::to_array<Word<Tolerance::Type>>({
    {Tolerance::STRAIGHTNESS, "STRAIGHTNESS_TOLERANCE"},
    {Tolerance::FLATNESS, "FLATNESS_TOLERANCE"},
    {Tolerance::CIRCULARITY, "ROUNDNESS_TOLERANCE"},
    {Tolerance::CYLINDRICITY, "CYLINDRICITY_TOLERANCE"},
    {Tolerance::LINE_PROFILE, "LINE_PROFILE_TOLERANCE"},
    {Tolerance::SURFACE_PROFILE, "SURFACE_PROFILE_TOLERANCE"},
    {Tolerance::PARALLELISM, "PARALLELISM_TOLERANCE"},
    {Tolerance::PERPENDICULARITY, "PERPENDICULARITY_TOLERANCE"},
    {Tolerance::ANGULARITY, "ANGULARITY_TOLERANCE"},
    {Tolerance::POSITION, "POSITION_TOLERANCE"},
    {Tolerance::CONCENTRICITY, "CONCENTRICITY_TOLERANCE"},
    {Tolerance::COAXIALITY, "COAXIALITY_TOLERANCE"},
    {Tolerance::SYMMETRY, "SYMMETRY_TOLERANCE"},
    {Tolerance::CIRCULAR_RUNOUT, "CIRCULAR_RUNOUT_TOLERANCE"},
    {Tolerance::TOTAL_RUNOUT, "TOTAL_RUNOUT_TOLERANCE"},
});

inline constexpr auto kZones = std::to_array<Word<Tolerance::Zone>>({
    {Tolerance::CYLINDRICAL, "cylindrical or circular"},
    {Tolerance::CYLINDRICAL, "within a cylinder"},
    {Tolerance::CYLINDRICAL, "within a circle"},
    {Tolerance::CYLINDRICAL, "cylindrical"},
    {Tolerance::SPHERICAL, "spherical"},
    {Tolerance::SPHERICAL, "within a sphere"},
    {Tolerance::BETWEEN_PARALLEL_PLANES, "between two parallel planes"},
    {Tolerance::BETWEEN_PARALLEL_LINES, "between two parallel straight lines"},
    {Tolerance::BETWEEN_CONCENTRIC_CIRCLES, "between two concentric circles"},
    {Tolerance::BETWEEN_COAXIAL_CYLINDERS, "between two coaxial cylinders"},
    {Tolerance::BETWEEN_EQUIDISTANT_CURVES, "between two equidistant curves"},
    {Tolerance::BETWEEN_EQUIDISTANT_SURFACES, "between two equidistant surfaces"},
    {Tolerance::NON_UNIFORM, "non uniform"},
});

inline constexpr auto kToleranceModifiers = std::to_array<Word<Tolerance::Modifier>>({
    {Tolerance::MAXIMUM_MATERIAL, "MAXIMUM_MATERIAL_REQUIREMENT"},
    {Tolerance::MAXIMUM_MATERIAL, "MAXIMUM_MATERIAL_CONDITION"},
    {Tolerance::LEAST_MATERIAL, "LEAST_MATERIAL_REQUIREMENT"},
    {Tolerance::LEAST_MATERIAL, "LEAST_MATERIAL_CONDITION"},
    {Tolerance::RECIPROCITY, "RECIPROCITY_REQUIREMENT"},
    {Tolerance::FREE_STATE, "FREE_STATE"},
    {Tolerance::TANGENT_PLANE, "TANGENT_PLANE"},
    {Tolerance::STATISTICAL, "STATISTICAL_TOLERANCE"},
    {Tolerance::COMMON_ZONE, "COMMON_ZONE"},
    {Tolerance::SEPARATE_REQUIREMENT, "SEPARATE_REQUIREMENT"},
    {Tolerance::ANY_CROSS_SECTION, "ANY_CROSS_SECTION"},
    {Tolerance::EACH_RADIAL_ELEMENT, "EACH_RADIAL_ELEMENT"},
    {Tolerance::LINE_ELEMENT, "LINE_ELEMENT"},
    {Tolerance::NOT_CONVEX, "NOT_CONVEX"},
    {Tolerance::MAJOR_DIAMETER, "MAJOR_DIAMETER"},
    {Tolerance::MINOR_DIAMETER, "MINOR_DIAMETER"},
    {Tolerance::PITCH_DIAMETER, "PITCH_DIAMETER"},
});

inline constexpr auto kBases = std::to_array<Word<Tolerance::Basis::Shape>>({
    {Tolerance::Basis::SQUARE, "SQUARE"},
    {Tolerance::Basis::RECTANGULAR, "RECTANGULAR"},
    {Tolerance::Basis::CIRCULAR, "CIRCULAR"},
});

inline constexpr auto kDatumModifiers = std::to_array<Word<v1::DatumReference::Modifier>>({
    {v1::DatumReference::MAXIMUM_MATERIAL, "MAXIMUM_MATERIAL_REQUIREMENT"},
    {v1::DatumReference::MAXIMUM_MATERIAL, "MAXIMUM_MATERIAL_CONDITION"},
    {v1::DatumReference::LEAST_MATERIAL, "LEAST_MATERIAL_REQUIREMENT"},
    {v1::DatumReference::LEAST_MATERIAL, "LEAST_MATERIAL_CONDITION"},
    {v1::DatumReference::FREE_STATE, "FREE_STATE"},
    {v1::DatumReference::BASIC, "BASIC"},
    {v1::DatumReference::TRANSLATION, "TRANSLATION"},
    {v1::DatumReference::CONTACTING_FEATURE, "CONTACTING_FEATURE"},
    {v1::DatumReference::DISTANCE_VARIABLE, "DISTANCE_VARIABLE"},
    {v1::DatumReference::ORIENTATION, "ORIENTATION"},
    {v1::DatumReference::POINT, "POINT"},
    {v1::DatumReference::LINE, "LINE"},
    {v1::DatumReference::PLANE, "PLANE"},
    {v1::DatumReference::ANY_CROSS_SECTION, "ANY_CROSS_SECTION"},
    {v1::DatumReference::ANY_LONGITUDINAL_SECTION, "ANY_LONGITUDINAL_SECTION"},
    {v1::DatumReference::MAJOR_DIAMETER, "MAJOR_DIAMETER"},
    {v1::DatumReference::MINOR_DIAMETER, "MINOR_DIAMETER"},
    {v1::DatumReference::PITCH_DIAMETER, "PITCH_DIAMETER"},
    {v1::DatumReference::X, "DEGREE_OF_FREEDOM_CONSTRAINT_X"},
    {v1::DatumReference::Y, "DEGREE_OF_FREEDOM_CONSTRAINT_Y"},
    {v1::DatumReference::Z, "DEGREE_OF_FREEDOM_CONSTRAINT_Z"},
    {v1::DatumReference::U, "DEGREE_OF_FREEDOM_CONSTRAINT_U"},
    {v1::DatumReference::V, "DEGREE_OF_FREEDOM_CONSTRAINT_V"},
    {v1::DatumReference::W, "DEGREE_OF_FREEDOM_CONSTRAINT_W"},
});

inline constexpr auto kDatumSizes = std::to_array<Word<v1::DatumReference::Size::Type>>({
    {v1::DatumReference::Size::CYLINDRICAL, "CIRCULAR_OR_CYLINDRICAL"},
    {v1::DatumReference::Size::SPHERICAL, "SPHERICAL"},
    {v1::DatumReference::Size::DISTANCE, "DISTANCE"},
    {v1::DatumReference::Size::PROJECTED, "PROJECTED"},
});

inline constexpr auto kTargetShapes = std::to_array<Word<v1::DatumTarget::Shape>>({
    {v1::DatumTarget::POINT, "point"},
    {v1::DatumTarget::LINE, "line"},
    {v1::DatumTarget::RECTANGLE, "rectangle"},
    {v1::DatumTarget::CIRCLE, "circle"},
    {v1::DatumTarget::CIRCULAR_CURVE, "circular curve"},
    {v1::DatumTarget::AREA, "area"},
});

inline constexpr auto kDimensionTypes = std::to_array<Word<v1::Dimension::Type>>({
    {v1::Dimension::DIAMETER, "diameter"},
    {v1::Dimension::RADIUS, "radius"},
    {v1::Dimension::SPHERICAL_DIAMETER, "spherical diameter"},
    {v1::Dimension::SPHERICAL_RADIUS, "spherical radius"},
    {v1::Dimension::LENGTH, "curve length"},
    {v1::Dimension::THICKNESS, "thickness"},
    {v1::Dimension::DISTANCE, "linear distance"},
});

// The first two stand alone, and the rest in a compound item.
inline constexpr auto kDimensionNotes = std::to_array<Word<v1::Dimension::Modifier>>({
    {v1::Dimension::BASIC, "theoretical"},
    {v1::Dimension::REFERENCE, "auxiliary"},
    {v1::Dimension::STATISTICAL, "statistical"},
    {v1::Dimension::CONTINUOUS_FEATURE, "continuous feature"},
    {v1::Dimension::CONTROLLED_RADIUS, "controlled radius"},
    {v1::Dimension::SQUARE, "square"},
    {v1::Dimension::FREE_STATE, "free state condition"},
    {v1::Dimension::ANY_CROSS_SECTION, "any cross section"},
    {v1::Dimension::COMMON_TOLERANCE, "common tolerance"},
});

inline constexpr char kEnvelope[] = "envelope requirement";

struct Unit {
  // As tags spell it.
  const char* symbol;
  bool is_angle;
  // In millimetres or radians.
  double size;
  // The prefix of an SI unit, or else the name of one that is defined by conversion.
  const char* prefix;
  const char* name;
};

// The first of each quantity is its default.
inline constexpr auto kUnits = std::to_array<Unit>({
    {"mm", false, 1, ".MILLI.", nullptr},
    {"um", false, 1e-3, ".MICRO.", nullptr},
    {"cm", false, 10, ".CENTI.", nullptr},
    {"m", false, 1000, "$", nullptr},
    {"in", false, 25.4, nullptr, "INCH"},
    {"uin", false, 25.4e-6, nullptr, "MICROINCH"},
    {"ft", false, 304.8, nullptr, "FOOT"},
    {"deg", true, std::numbers::pi / 180, nullptr, "DEGREE"},
    {"rad", true, 1, "$", nullptr},
});

inline const Unit& DefaultUnit(bool is_angle) {
  return *std::ranges::find(kUnits, is_angle, &Unit::is_angle);
}

}  // namespace toponym::pmi

#endif  // TOPONYM_EXCHANGE_PMI_VOCABULARY_H_
