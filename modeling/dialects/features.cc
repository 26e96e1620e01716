#include "modeling/dialects/features.h"

#include <algorithm>
#include <map>
#include <string>
#include <utility>

#include "modeling/dialects/contour.h"
#include "modeling/parameters.h"
#include "modeling/repair/known_ids.h"
#include "modeling/sketch/members.h"
#include "modeling/snapshot.h"
#include "naming/name.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using naming::EscapeId;
using naming::dialects::Feature;
using Type = Feature::Type;

constexpr double kFullTurn = 360;

Type TypeOf(const v1::Feature& feature) {
  if (feature.has_extrude()) return Type::kExtrude;
  if (feature.has_revolve()) return Type::kRevolve;
  if (feature.has_sweep()) return Type::kSweep;
  if (feature.has_chamfer()) return Type::kChamfer;
  if (feature.has_circular_pattern()) return Type::kCircularPattern;
  if (feature.has_linear_pattern() || feature.has_rectangular_pattern() || feature.has_mirror()) {
    return Type::kRectangularPattern;
  }
  return feature.has_fillet() ? Type::kRound : Type::kOther;
}

const std::string& ProfileOf(const v1::Feature& feature) {
  if (feature.has_sweep()) return feature.sweep().sketch();
  return feature.has_revolve() ? feature.revolve().sketch() : feature.extrude().sketch();
}

// In the order of its list.
std::vector<std::string> CurvesOf(const v1::Sketch& sketch) {
  std::vector<std::string> ids;
  for (const v1::Curve& curve : sketch.curves()) {
    for (std::string& id : MemberIds(curve)) ids.push_back(std::move(id));
  }
  return ids;
}

class Describer {
 public:
  Describer(const DocumentedPart& part, const Parameters& parameters)
      : part_(part), parameters_(parameters), ids_(part.document) {
    for (const v1::Feature& feature : part.document.features()) {
      if (feature.has_sketch()) sketches_[feature.id()] = &feature.sketch();
    }
    for (const naming::Carrier& carrier : part.catalog.part()->complex.carriers()) {
      if (carrier.sweep.motion != naming::Sweep::Motion::kNone) {
        sweeps_[naming::FeatureOf(carrier.key)] = carrier.sweep;
      }
    }
  }

  Feature Describe(const v1::Feature& given) const {
    const std::string& known_as = ids_.Of(given.id());
    Feature feature{
        .id = EscapeId(given.id()), .type = TypeOf(given), .known_as = EscapeId(known_as)};
    const auto sketch = sketches_.find(ProfileOf(given));
    if (sketch == sketches_.end() || !sweeps_.contains(known_as)) return feature;
    feature.sketch = EscapeId(sketch->first);
    for (const std::string& curve : Contour(given, *sketch->second, sweeps_.at(known_as))) {
      feature.contour.push_back(EscapeId(curve));
    }
    for (const v1::Leg& leg : given.sweep().legs()) feature.legs.push_back(EscapeId(leg.id()));
    if (const auto path = sketches_.find(given.sweep().path()); path != sketches_.end()) {
      feature.path = EscapeId(path->first);
      for (const std::string& id : CurvesOf(*path->second)) feature.legs.push_back(EscapeId(id));
    }
    for (const v1::Match& match : part_.document.matches()) {
      if (match.feature() != given.id() || match.curve().empty() || match.shared()) continue;
      feature.redrawn[EscapeId(match.known_as())] = EscapeId(match.curve());
    }
    if (given.has_revolve()) {
      const v1::Revolve& revolve = given.revolve();
      feature.axis = EscapeId(revolve.axis().curve());
      feature.angle =
          revolve.has_angle() ? parameters_.Evaluate(revolve.angle()).value_or(0) : kFullTurn;
    }
    return feature;
  }

 private:
  std::vector<std::string> Contour(const v1::Feature& feature, const v1::Sketch& sketch,
                                   const naming::Sweep& sweep) const {
    if (feature.has_revolve()) {
      return RevolvedContour(sketch, feature.revolve().axis().curve(), sweep, parameters_,
                             part_.catalog);
    }
    return CurvesOf(sketch);
  }

  const DocumentedPart& part_;
  const Parameters& parameters_;
  const KnownIds ids_;
  std::map<std::string, const v1::Sketch*> sketches_;
  // By the id in names, of the features that were built.
  std::map<std::string, naming::Sweep> sweeps_;
};

}  // namespace

absl::StatusOr<std::vector<Feature>> DescribeFeatures(const DocumentedPart& part) {
  ASSIGN_OR_RETURN(const Parameters parameters, Parameters::Of(part.document));
  const Describer describer(part, parameters);
  std::vector<Feature> features;
  features.reserve(part.document.features_size());
  for (const v1::Feature& feature : part.document.features()) {
    features.push_back(describer.Describe(feature));
  }
  for (const std::string& id : part.document.retired_features()) features.push_back({EscapeId(id)});
  // A feature that was renamed is gone as far as the papers' forms go, but it is no stranger.
  for (const v1::Match& match : part.document.matches()) {
    if (match.curve().empty()) features.push_back({EscapeId(match.known_as())});
  }
  return features;
}

}  // namespace toponym::modeling
