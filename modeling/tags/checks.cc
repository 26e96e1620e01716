#include "modeling/tags/checks.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <vector>

#include <absl/strings/match.h>
#include <absl/strings/str_cat.h>

#include "modeling/coordinates.h"
#include "modeling/errors.h"
#include "modeling/tags/limits.h"
#include "modeling/tags/tag.h"
#include "modeling/tags/units.h"
#include "modeling/walk.h"
#include "naming/status_macros.h"
#include "proto/json/text.h"

namespace toponym::modeling {
namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;
using v1::BoundaryCondition;
using v1::Dimension;
using Tolerance = v1::GeometricTolerance;

constexpr size_t kLongestExternalId = 200;
constexpr size_t kLargestTag = size_t{1} << 20;
constexpr double kLargestNumber = 1e15;
constexpr int kMostDatums = 3;

// What the binary encoding lets through, and JSON does not.
absl::Status CheckEncoding(const Message& message, const std::string& path) {
  const google::protobuf::Reflection& reflection = *message.GetReflection();
  std::vector<const FieldDescriptor*> fields;
  reflection.ListFields(message, &fields);
  for (const FieldDescriptor* field : fields) {
    const std::string place = absl::StrCat(path, ".", field->json_name());
    const bool is_list = field->is_repeated();
    for (int i = 0; i < (is_list ? reflection.FieldSize(message, field) : 1); ++i) {
      if (field->cpp_type() == FieldDescriptor::CPPTYPE_DOUBLE) {
        const double number = is_list ? reflection.GetRepeatedDouble(message, field, i)
                                      : reflection.GetDouble(message, field);
        if (!(std::abs(number) <= kLargestNumber))
          return Refusal(place, number, " is out of range");
      } else if (field->cpp_type() == FieldDescriptor::CPPTYPE_ENUM) {
        const int number = is_list ? reflection.GetRepeatedEnumValue(message, field, i)
                                   : reflection.GetEnumValue(message, field);
        if (number == 0 || field->enum_type()->FindValueByNumber(number) == nullptr) {
          return Refusal(place, number, " is not one of its values");
        }
      }
    }
  }
  return absl::OkStatus();
}

absl::Status CheckUnit(std::string& unit, Quantity quantity, const std::string& path) {
  ASSIGN_OR_RETURN(unit, SpellUnit(unit, quantity, path + ".unit"));
  return absl::OkStatus();
}

absl::Status CheckDirection(const Coordinates& xyz, const std::string& path) {
  if (xyz.empty() || Norm(VectorOf(xyz)) > 0) return absl::OkStatus();
  return Refusal(path, "expected 3 coordinates that are not all zero");
}

absl::Status CheckLimits(const Dimension& dimension, const std::string& path) {
  const bool has_deviations = dimension.has_plus() || dimension.has_minus();
  const bool has_limits = dimension.has_lower() || dimension.has_upper();
  if (has_deviations && has_limits) {
    return Refusal(path, "give `plus` and `minus`, or `lower` and `upper`, but not both");
  }
  if (dimension.has_plus() != dimension.has_minus()) {
    return Refusal(path, "give both `plus` and `minus`. One of them may be 0.");
  }
  if (!dimension.has_nominal() && (!has_limits || !dimension.fit().empty())) {
    return Refusal(path + ".nominal", "it is required");
  }
  if (dimension.nominal() < 0) return Refusal(path + ".nominal", "it cannot be negative");
  if (!dimension.fit().empty() &&
      (!IsToleranceClass(dimension.fit()) || QuantityOf(dimension) != Quantity::kLength)) {
    return Refusal(path + ".fit", json::Excerpt(dimension.fit()),
                   R"( is no tolerance class for this. A length takes one such as "H7" or "g6".)");
  }
  const Limits limits = LimitsOf(dimension);
  if (!limits.lower || !limits.upper || *limits.lower < *limits.upper) return absl::OkStatus();
  return Refusal(path, "the lower limit ", *limits.lower, " is not below the upper one, ",
                 *limits.upper, has_deviations ? ". For ±0.1, `minus` is 0.1 too." : "");
}

absl::Status Check(Dimension& dimension, const std::string& path) {
  if (dimension.type() == Dimension::TYPE_UNSPECIFIED) {
    return Refusal(path + ".type", "it is required");
  }
  RETURN_IF_ERROR(CheckUnit(*dimension.mutable_unit(), QuantityOf(dimension), path));
  RETURN_IF_ERROR(CheckDirection(dimension.direction(), path + ".direction"));
  return CheckLimits(dimension, path);
}

absl::Status Check(const v1::DatumReference& datum, const std::string& path) {
  const auto is_simple = [](const v1::DatumReference& one) {
    return !one.label().empty() && one.common().empty();
  };
  const bool is_common = datum.label().empty() && datum.common_size() > 1 &&
                         std::ranges::all_of(datum.common(), is_simple);
  if (is_simple(datum) || is_common) return absl::OkStatus();
  return Refusal(path, "give a `label`, or two or more in `common`");
}

absl::Status CheckDatums(const Tolerance& tolerance, const std::string& path) {
  const Tolerance::Type type = tolerance.type();
  const bool is_of_form = type <= Tolerance::CYLINDRICITY;
  const bool is_related = type > Tolerance::SURFACE_PROFILE && type != Tolerance::POSITION;
  if (is_of_form && !tolerance.datums().empty()) {
    return Refusal(path, InWords(type), " is a tolerance of form, and takes no datum");
  }
  if (is_related && tolerance.datums().empty())
    return Refusal(path, InWords(type), " needs a datum");
  if (tolerance.datums_size() > kMostDatums) return Refusal(path, "a frame holds three at most");
  std::set<std::string> labels;
  for (int i = 0; i < tolerance.datums_size(); ++i) {
    const v1::DatumReference& datum = tolerance.datums(i);
    const std::string place = absl::StrCat(path, "[", i, "]");
    RETURN_IF_ERROR(Check(datum, place));
    if (!datum.label().empty() && !labels.insert(datum.label()).second) {
      return Refusal(place, json::Excerpt(datum.label()), " is cited twice");
    }
  }
  return absl::OkStatus();
}

absl::Status Check(Tolerance& tolerance, const std::string& path) {
  if (tolerance.type() == Tolerance::TYPE_UNSPECIFIED) {
    return Refusal(path + ".type", "it is required");
  }
  const bool has_bonus = std::ranges::any_of(tolerance.modifiers(), [](int modifier) {
    return modifier == Tolerance::MAXIMUM_MATERIAL || modifier == Tolerance::LEAST_MATERIAL;
  });
  if (tolerance.value() < 0 || (tolerance.value() == 0 && !has_bonus)) {
    return Refusal(path + ".value", "it must be positive, or 0 at maximum or least material");
  }
  if (tolerance.has_projection() && tolerance.projection() <= 0) {
    return Refusal(path + ".projection", "it must be positive");
  }
  if (tolerance.has_maximum() && tolerance.maximum() < tolerance.value()) {
    return Refusal(path + ".maximum", "it is less than `value`");
  }
  if (tolerance.has_per() && (tolerance.per().length() <= 0 || tolerance.per().width() < 0)) {
    return Refusal(path + ".per", "its size must be positive");
  }
  RETURN_IF_ERROR(CheckUnit(*tolerance.mutable_unit(), Quantity::kLength, path));
  return CheckDatums(tolerance, path + ".datums");
}

absl::Status Check(v1::DatumTarget& target, const std::string& path) {
  if (target.number() < 1) return Refusal(path + ".number", "targets are numbered from 1");
  if (target.length() < 0 || target.width() < 0) return Refusal(path, "its size is negative");
  if (!target.origin().empty() && target.origin_size() != 3) {
    return Refusal(path + ".origin", "expected 3 coordinates, not ", target.origin_size());
  }
  RETURN_IF_ERROR(CheckDirection(target.normal(), path + ".normal"));
  RETURN_IF_ERROR(CheckDirection(target.x_direction(), path + ".xDirection"));
  return CheckUnit(*target.mutable_unit(), Quantity::kLength, path);
}

absl::Status Check(v1::SurfaceFinish& finish, const std::string& path) {
  if (finish.value() <= 0) return Refusal(path + ".value", "it must be positive");
  if (finish.parameter().empty()) finish.set_parameter("Ra");
  if (finish.unit().empty()) finish.set_unit("um");
  return CheckUnit(*finish.mutable_unit(), Quantity::kLength, path);
}

absl::Status Check(BoundaryCondition& condition, const std::string& path) {
  const BoundaryCondition::Type type = condition.type();
  if (type == BoundaryCondition::TYPE_UNSPECIFIED) return Refusal(path + ".type", "it is required");
  if (type == BoundaryCondition::FIXED) {
    if (!condition.has_value() && condition.vector().empty() && condition.unit().empty()) {
      return absl::OkStatus();
    }
    return Refusal(path, "FIXED takes no value, vector or unit");
  }
  if (type == BoundaryCondition::FORCE) {
    if (condition.vector_size() != 3 || condition.has_value()) {
      return Refusal(path, "a force takes a `vector` of 3 components, and no `value`");
    }
  } else if (!condition.has_value() || !condition.vector().empty()) {
    return Refusal(path, "a ", InWords(type), " takes a `value`, and no `vector`");
  }
  RETURN_IF_ERROR(CheckUnit(*condition.mutable_unit(), QuantityOf(condition), path));
  if (type == BoundaryCondition::TEMPERATURE &&
      ToBase(condition.value(), condition.unit(), Quantity::kTemperature) <
          ToBase(0, "K", Quantity::kTemperature)) {
    return Refusal(path + ".value", "it is below absolute zero");
  }
  return absl::OkStatus();
}

absl::Status CheckContent(v1::Tag& tag, const std::string& path) {
  if ((tag.has_datum() || tag.has_datum_target()) && DatumLabelOf(tag).empty()) {
    return Refusal(path + (tag.has_datum() ? ".datum" : ".datumTarget") + ".label",
                   "it is required");
  }
  switch (KindOf(tag)) {
    case v1::Tag::DIMENSION:
      return Check(*tag.mutable_dimension(), path + ".dimension");
    case v1::Tag::GEOMETRIC_TOLERANCE:
      return Check(*tag.mutable_geometric_tolerance(), path + ".geometricTolerance");
    case v1::Tag::DATUM_TARGET:
      return Check(*tag.mutable_datum_target(), path + ".datumTarget");
    case v1::Tag::SURFACE_FINISH:
      return Check(*tag.mutable_surface_finish(), path + ".surfaceFinish");
    case v1::Tag::BOUNDARY_CONDITION:
      return Check(*tag.mutable_boundary_condition(), path + ".boundaryCondition");
    case v1::Tag::KIND_UNSPECIFIED:
      return Refusal(path, "it says nothing. Give `dimension`, `geometricTolerance`, `datum`, ",
                     "`datumTarget`, `surfaceFinish`, `boundaryCondition` or `attributes`.");
    default:
      return absl::OkStatus();
  }
}

bool CanBeOnWholePart(const v1::Tag& tag) {
  if (tag.has_geometric_tolerance()) {
    return tag.geometric_tolerance().type() == Tolerance::SURFACE_PROFILE;
  }
  return !tag.has_dimension() && !tag.has_boundary_condition();
}

absl::Status CheckTargets(const v1::Tag& tag, const std::string& path) {
  if (tag.targets().empty() && !CanBeOnWholePart(tag)) {
    return Refusal(path + ".targets", "give the entities that it is on");
  }
  const bool is_location = tag.dimension().type() >= Dimension::DISTANCE;
  if (is_location == tag.origins().empty()) {
    return Refusal(path + ".origins", is_location ? "give what it is measured from"
                                                  : "only a dimension of location has them");
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckTag(v1::Tag& tag, const std::string& path) {
  tag.clear_placement();
  if (tag.ByteSizeLong() > kLargestTag) return Refusal(path, "it is larger than 1 MiB");
  if (tag.external_id().size() > kLongestExternalId || absl::StrContains(tag.external_id(), '\0')) {
    return Refusal(path + ".externalId", "it must be text of up to ", kLongestExternalId, " bytes");
  }
  if (tag.attributes().contains("")) return Refusal(path + ".attributes", "a key is empty");
  RETURN_IF_ERROR(Walk(tag, path, CheckEncoding));
  RETURN_IF_ERROR(CheckContent(tag, path));
  tag.set_on_split(SplitPolicyOf(tag));
  tag.set_on_merge(MergePolicyOf(tag));
  return CheckTargets(tag, path);
}

}  // namespace toponym::modeling
