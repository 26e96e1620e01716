#include "modeling/dialects/features.h"

#include <algorithm>
#include <map>
#include <string>

#include "modeling/dialects/contour.h"
#include "modeling/parameters.h"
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
  if (feature.has_chamfer()) return Type::kChamfer;
  return feature.has_fillet() ? Type::kRound : Type::kOther;
}

class Describer {
 public:
  Describer(const DocumentedPart& part, const Parameters& parameters)
      : part_(part), parameters_(parameters) {
    for (const v1::Feature& feature : part.document.features()) {
      if (feature.has_sketch()) sketches_[feature.id()] = &feature.sketch();
    }
    for (const naming::Carrier& carrier : part.catalog.part()->complex.carriers()) {
      if (carrier.sweep.motion != naming::Sweep::Motion::kNone)
        sweeps_[carrier.rank] = carrier.sweep;
    }
  }

  Feature Describe(int rank) const {
    const v1::Feature& given = part_.document.features(rank);
    Feature feature{.id = EscapeId(given.id()), .type = TypeOf(given)};
    const auto sketch =
        sketches_.find(given.has_revolve() ? given.revolve().sketch() : given.extrude().sketch());
    if (sketch == sketches_.end() || !sweeps_.contains(rank)) return feature;
    feature.sketch = EscapeId(sketch->first);
    for (const std::string& curve : Contour(given, *sketch->second, sweeps_.at(rank))) {
      feature.contour.push_back(EscapeId(curve));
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
    std::vector<std::string> ids;
    for (const v1::Curve& curve : sketch.curves()) ids.push_back(curve.id());
    return ids;
  }

  const DocumentedPart& part_;
  const Parameters& parameters_;
  std::map<std::string, const v1::Sketch*> sketches_;
  // By rank, of the features that were built.
  std::map<int, naming::Sweep> sweeps_;
};

}  // namespace

absl::StatusOr<std::vector<Feature>> DescribeFeatures(const DocumentedPart& part) {
  ASSIGN_OR_RETURN(const Parameters parameters, Parameters::Of(part.document));
  const Describer describer(part, parameters);
  std::vector<Feature> features;
  features.reserve(part.document.features_size());
  for (int rank = 0; rank < part.document.features_size(); ++rank) {
    features.push_back(describer.Describe(rank));
  }
  for (const std::string& id : part.document.retired_features()) features.push_back({EscapeId(id)});
  // A feature that was renamed is gone as far as the papers' forms go, but it is no stranger.
  for (const v1::Match& match : part.document.matches()) {
    if (match.curve().empty()) features.push_back({EscapeId(match.known_as())});
  }
  return features;
}

}  // namespace toponym::modeling
