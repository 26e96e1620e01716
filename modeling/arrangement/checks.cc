#include "modeling/arrangement/checks.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <set>
#include <utility>

#include "modeling/arrangement/numbers.h"
#include "modeling/arrangement/transcript.h"
#include "modeling/errors.h"
#include "modeling/placement/checks.h"
#include "modeling/structure.h"
#include "modeling/walk.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"
#include "proto/json/suggest.h"
#include "proto/json/text.h"

namespace toponym::modeling {
namespace {

namespace generic = naming::generic;
using Carrier = v1::Arrangement::Carrier;
using Element = v1::Arrangement::Complex::Element;
using google::protobuf::Message;
using Nature = kernel::Figure::Nature;

constexpr int kMostCarriers = 1000;
constexpr int kMostControlPoints = 16;

template <typename Items, typename Check>
absl::Status CheckEach(const Items& items, const std::string& path, const Check& check) {
  for (int i = 0; i < items.size(); ++i) {
    RETURN_IF_ERROR(check(items[i], absl::StrCat(path, "[", i, "]")));
  }
  return absl::OkStatus();
}

absl::Status CheckKind(v1::Entity::Kind kind, int dimension, const std::string& path) {
  if (DimensionOf(kind) <= dimension) return absl::OkStatus();
  return Refusal(path + ".kind", dimension == 3 ? "give SOLID, FACE, EDGE or VERTEX"
                                                : "in the plane, give FACE, EDGE or VERTEX");
}

// The messages of a figure or a box hold points, directions, sizes and lists of control points.
absl::Status CheckFields(const Message& message, int dimension, const std::string& path) {
  const google::protobuf::Descriptor& type = *message.GetDescriptor();
  const google::protobuf::Reflection& reflection = *message.GetReflection();
  const bool is_conic =
      &type == Carrier::Circle::descriptor() || &type == Carrier::Ellipse::descriptor();
  for (int i = 0; &type != Scalar::descriptor() && i < type.field_count(); ++i) {
    const google::protobuf::FieldDescriptor* field = type.field(i);
    const std::string &name = field->json_name(), place = absl::StrCat(path, ".", name);
    if (!field->is_repeated()) {
      RETURN_IF_ERROR(Require(reflection.HasField(message, field), place));
      continue;
    }
    const int size = reflection.FieldSize(message, field), wanted = name == "radii" ? 2 : dimension;
    if (field->message_type() != Scalar::descriptor()) {
      if (size >= 2 && size <= kMostControlPoints) continue;
      return Refusal(place, "expected from 2 to ", kMostControlPoints, ", not ", size);
    }
    if (size == 0 && is_conic && (name == "normal" || name == "x")) continue;
    if (name == "normal" && dimension == 2) return Refusal(place, "in the plane there is none");
    if (size != wanted) return Refusal(place, "expected ", wanted, " scalars, not ", size);
  }
  return absl::OkStatus();
}

absl::Status CheckCarrier(Carrier carrier, int dimension, const std::string& path) {
  RETURN_IF_ERROR(CheckId(carrier.id(), path + ".id"));
  if (carrier.kind_case() == Carrier::KIND_NOT_SET) {
    return Refusal(path,
                   "give one of point, line, segment, arc, circle, ellipse, bezier, plane, sphere, "
                   "cylinder, cone, torus and patch");
  }
  const Nature nature = NatureOf(carrier);
  if (kernel::DimensionOf(nature) >= dimension) {
    return Refusal(path + "." + NatureWord(carrier),
                   "a surface needs an arrangement of dimension 3");
  }
  if (carrier.separates() && !IsSigned(nature, dimension)) {
    return Refusal(path + ".separates", "this carrier has no inside and outside");
  }
  if (carrier.directed() && (nature < Nature::kCylinder || nature > Nature::kTorus)) {
    return Refusal(path + ".directed", "it is only for a cylinder, a cone or a torus");
  }
  RETURN_IF_ERROR(Walk(carrier, path, [&](const Message& message, const std::string& place) {
    return &message == &carrier ? absl::OkStatus() : CheckFields(message, dimension, place);
  }));
  const auto& rows = carrier.patch().rows();
  return CheckEach(rows, path + ".patch.rows", [&](const auto& row, const std::string& place) {
    if (row.points_size() == rows[0].points_size()) return absl::OkStatus();
    return Refusal(place + ".points", "the first row has ", rows[0].points_size());
  });
}

class CarrierChecks {
 public:
  explicit CarrierChecks(const v1::Arrangement& arrangement)
      : arrangement_(arrangement), dimension_(arrangement.dimension()) {}

  absl::Status Run(const v1::Naming& naming, const std::string& path) {
    if (arrangement_.carriers_size() > kMostCarriers) {
      return Refusal(path + ".carriers", "there may be at most ", kMostCarriers);
    }
    RETURN_IF_ERROR(Each(arrangement_.carriers(), path + ".carriers", &CarrierChecks::Enter));
    if (arrangement_.has_bounds()) {
      RETURN_IF_ERROR(CheckFields(arrangement_.bounds(), dimension_, path + ".bounds"));
    }
    RETURN_IF_ERROR(Each(arrangement_.active(), path + ".active", &CarrierChecks::Selector));
    RETURN_IF_ERROR(Each(arrangement_.passive(), path + ".passive", &CarrierChecks::Selector));
    RETURN_IF_ERROR(Each(arrangement_.essential(), path + ".essential", &CarrierChecks::Selector));
    RETURN_IF_ERROR(
        Each(naming.separators(), "document.naming.separators", &CarrierChecks::Separator));
    return Each(naming.attributes(), "document.naming.attributes", &CarrierChecks::Attribute);
  }

 private:
  template <typename Items, typename Method>
  absl::Status Each(const Items& items, const std::string& path, Method method) {
    return CheckEach(items, path, std::bind_front(method, this));
  }

  absl::Status Claim(const std::string& id, const std::string& path) {
    if (ids_.insert(id).second) return absl::OkStatus();
    return Refusal(path + ".id", "duplicate id ", json::Excerpt(id));
  }

  absl::Status Enter(const Carrier& carrier, const std::string& path) {
    RETURN_IF_ERROR(CheckCarrier(carrier, dimension_, path));
    natures_[carrier.id()] = NatureOf(carrier);
    return Claim(carrier.id(), path);
  }

  absl::Status Cited(const std::string& id, const std::string& path) {
    if (natures_.contains(id)) return absl::OkStatus();
    return Refusal(path, "there is no carrier ", json::Excerpt(id), ".",
                   ids_.empty() ? "" : " " + json::Suggest(id, {ids_.begin(), ids_.end()}));
  }

  absl::Status Signed(const std::string& id, const std::string& path) {
    RETURN_IF_ERROR(Cited(id, path));
    if (IsSigned(natures_[id], dimension_)) return absl::OkStatus();
    return Refusal(path, json::Excerpt(id), " has no inside and outside");
  }

  absl::Status Selector(const v1::Arrangement::Selector& selector, const std::string& path) {
    RETURN_IF_ERROR(Each(selector.inside(), path + ".inside", &CarrierChecks::Signed));
    RETURN_IF_ERROR(Each(selector.outside(), path + ".outside", &CarrierChecks::Signed));
    RETURN_IF_ERROR(Each(selector.on(), path + ".on", &CarrierChecks::Cited));
    if (selector.kind() != v1::Entity::KIND_UNSPECIFIED) {
      RETURN_IF_ERROR(CheckKind(selector.kind(), dimension_, path));
    }
    if (selector.at().empty()) return absl::OkStatus();
    return CheckCoordinates(selector.at(), dimension_, path + ".at");
  }

  absl::Status Separator(const v1::Naming::Separator& separator, const std::string& path) {
    RETURN_IF_ERROR(CheckId(separator.id(), path + ".id"));
    RETURN_IF_ERROR(Claim(separator.id(), path));
    const v1::Plane& plane = separator.plane();
    const bool is_named = plane.named() != v1::Plane::NAMED_UNSPECIFIED;
    if (!IsFixed(plane) || is_named == !plane.normal().empty() ||
        (is_named && !plane.origin().empty())) {
      return Refusal(path + ".plane", "give either named, or normal with origin");
    }
    if (is_named) return absl::OkStatus();
    RETURN_IF_ERROR(CheckCoordinates(plane.normal(), dimension_, path + ".plane.normal"));
    if (plane.origin().empty()) return absl::OkStatus();
    return CheckCoordinates(plane.origin(), dimension_, path + ".plane.origin");
  }

  absl::Status Attribute(const v1::Naming::Attribute& attribute, const std::string& path) {
    RETURN_IF_ERROR(CheckId(attribute.name(), path + ".name"));
    if (!attribute.value().empty()) RETURN_IF_ERROR(CheckId(attribute.value(), path + ".value"));
    RETURN_IF_ERROR(CheckKind(attribute.kind(), dimension_, path));
    return CheckCoordinates(attribute.at(), dimension_, path + ".at");
  }

  const v1::Arrangement& arrangement_;
  int dimension_;
  // Of carriers and separators.
  std::set<std::string> ids_;
  std::map<std::string, Nature> natures_;
};

absl::Status CheckPoint(const google::protobuf::RepeatedField<double>& point, int dimension,
                        const std::string& path) {
  if (point.empty() ||
      (point.size() >= dimension && point.size() <= 3 && std::isfinite(Norm(Padded(point))))) {
    return absl::OkStatus();
  }
  return Refusal(path, "expected ", dimension, " finite coordinates");
}

absl::Status CheckElement(const Element& element, int dimension, const std::string& path) {
  RETURN_IF_ERROR(CheckKind(element.kind(), dimension, path));
  if (!std::isfinite(element.measure())) return Refusal(path + ".measure", "it is not finite");
  RETURN_IF_ERROR(CheckPoint(element.centroid(), dimension, path + ".centroid"));
  RETURN_IF_ERROR(CheckPoint(element.point(), dimension, path + ".point"));
  for (const auto& [name, value] : element.attributes()) {
    RETURN_IF_ERROR(CheckId(name, path + ".attributes"));
    if (!value.empty()) RETURN_IF_ERROR(CheckId(value, path + ".attributes"));
  }
  for (const auto& [id, sign] : element.sides()) RETURN_IF_ERROR(CheckId(id, path + ".sides"));
  return CheckEach(element.places(), path + ".places", [](const auto& one, const std::string& at) {
    if (!one.span().empty() && one.span_size() != 2) return Refusal(at + ".span", "give 2 numbers");
    return CheckEach(one.marks(), at + ".marks", CheckId);
  });
}

absl::Status CheckReady(const v1::Document& document, const std::string& path) {
  const v1::Arrangement& arrangement = document.arrangement();
  if (!arrangement.carriers().empty() || arrangement.has_bounds() ||
      arrangement.active_size() + arrangement.passive_size() + arrangement.essential_size() > 0) {
    return Refusal(path, "a ready complex goes without carriers, bounds and selectors");
  }
  if (!document.naming().separators().empty() || !document.naming().attributes().empty()) {
    return Refusal("document.naming", "a ready complex has sides and attributes on its entities");
  }
  RETURN_IF_ERROR(CheckEach(arrangement.complex().carriers(), path + ".complex.carriers",
                            [](const auto& carrier, const std::string& at) {
                              return CheckId(carrier.id(), at + ".id");
                            }));
  v1::Entity::Kind last = v1::Entity::SOLID;
  const auto check = [&](const Element& element, const std::string& at) {
    RETURN_IF_ERROR(CheckElement(element, arrangement.dimension(), at));
    if (std::exchange(last, element.kind()) <= element.kind()) return absl::OkStatus();
    return Refusal(at + ".kind", "list cells first, then faces, edges and vertices");
  };
  return CheckEach(arrangement.complex().entities(), path + ".complex.entities", check);
}

}  // namespace

absl::Status CheckArrangement(const v1::Document& document, const Parameters& parameters) {
  const std::string path = "document.arrangement";
  if (!document.features().empty()) return Refusal(path, "give either it or features");
  if (!document.matches().empty()) return Refusal("document.matches", "an arrangement has none");
  // What a part's checks would say of `naming` does not hold here.
  v1::Document copy = document;
  RETURN_IF_ERROR(WalkEach<Scalar>(copy, "document", [&](const Scalar& one, const std::string& at) {
    return parameters.Check(one, at);
  }));
  copy.clear_naming();
  RETURN_IF_ERROR(CheckStructure(copy, parameters, {}));

  const v1::Arrangement& arrangement = document.arrangement();
  if (arrangement.dimension() != 2 && arrangement.dimension() != 3) {
    return Refusal(path + ".dimension", "give 2 or 3");
  }
  if (arrangement.has_complex()) return CheckReady(document, path);
  return CarrierChecks(arrangement).Run(document.naming(), path);
}

absl::StatusOr<generic::Scheme> SchemeOf(const v1::Naming& naming) {
  generic::Scheme scheme = generic::StandardScheme();
  if (naming.context_depth() < 0 || naming.context_depth() > generic::kMostDepth) {
    return Refusal("document.naming.contextDepth", "give a number from 1 to ", generic::kMostDepth);
  }
  if (naming.context_depth() > 0) scheme.depth = naming.context_depth();
  const auto& names = naming.ingredients();
  if (names.empty()) return scheme;
  if (names.size() < 2 || names[0] != "dimension" || names[1] != "carrier_identities") {
    return Refusal("document.naming.ingredients",
                   R"(the list starts with "dimension" and "carrier_identities")");
  }
  std::vector<std::string> known = {generic::ArbitraryIngredient().name};
  for (const generic::Ingredient* one : std::exchange(scheme.ingredients, {})) {
    known.push_back(one->name);
  }
  for (int i = 2; i < names.size(); ++i) {
    const generic::Ingredient* ingredient = generic::FindIngredient(names[i]);
    if (ingredient == nullptr) {
      return Refusal(absl::StrCat("document.naming.ingredients[", i, "]"),
                     "an arrangement has no further ingredient ", json::Excerpt(names[i]), ". ",
                     json::Suggest(names[i], known));
    }
    // The round is repeated anyway, so a second mention adds nothing.
    naming::AddOnce(scheme.ingredients, ingredient);
  }
  return scheme;
}

}  // namespace toponym::modeling
