#include "modeling/arrangement/arranged.h"

#include <array>
#include <map>
#include <set>
#include <utility>

#include "modeling/arrangement/arrangement_directory.h"
#include "modeling/arrangement/checks.h"
#include "modeling/arrangement/labels.h"
#include "modeling/arrangement/numbers.h"
#include "modeling/arrangement/transcript.h"
#include "modeling/errors.h"
#include "modeling/structure.h"
#include "naming/name.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

namespace generic = naming::generic;
using Carrier = v1::Arrangement::Carrier;

std::set<std::string> CarrierIds(const v1::Arrangement& arrangement) {
  std::set<std::string> ids;
  for (const auto& carrier : arrangement.carriers()) ids.insert(carrier.id());
  for (const auto& carrier : arrangement.complex().carriers()) ids.insert(carrier.id());
  return ids;
}

// The document remembers its removed carriers, so that their names are DELETED and not UNKNOWN.
void Retire(const v1::Document& previous, v1::Document& document) {
  std::set<std::string> retired = CarrierIds(previous.arrangement());
  for (const v1::Document* one : {&previous, &std::as_const(document)}) {
    retired.insert(one->retired_features().begin(), one->retired_features().end());
  }
  for (const std::string& id : CarrierIds(document.arrangement())) retired.erase(id);
  document.mutable_retired_features()->Assign(retired.begin(), retired.end());
}

void Fail(v1::FeatureResult& result, const absl::Status& cause) {
  result.set_status(v1::FeatureResult::FAILED);
  result.set_message(absl::StrCat(cause.message()));
}

// Enters in `revision` how each carrier fares, and in `figures` those that have a shape.
absl::StatusOr<kernel::Decomposition> Decompose(const Parameters& parameters,
                                                v1::Revision& revision, Figures& figures) {
  const v1::Arrangement& arrangement = revision.document().arrangement();
  const absl::StatusOr<kernel::Space> space = SpaceOf(arrangement, parameters);
  std::vector<kernel::Figure> sound;
  for (const Carrier& carrier : arrangement.carriers()) {
    v1::FeatureResult& result = *revision.add_features();
    result.set_id(carrier.id());
    result.set_status(v1::FeatureResult::OK);
    if (!space.ok()) continue;
    const absl::StatusOr<kernel::Figure> figure = FigureOf(carrier, parameters);
    const absl::Status status = figure.ok() ? CheckFigure(*figure, *space) : figure.status();
    if (status.ok()) {
      sound.push_back(figures[carrier.id()] = *figure);
    } else {
      Fail(result, status);
    }
  }
  if (!space.ok()) return Failure("document.arrangement.bounds: ", space.status().message());
  absl::StatusOr<kernel::Decomposition> cut = kernel::Decomposition::Of(*space, std::move(sound));
  if (!absl::IsFailedPrecondition(cut.status())) return cut;
  return Failure("the geometry kernel could not divide space: ", cut.status().message(),
                 ". Move carriers that nearly touch, or narrow the bounds");
}

void WarnOfIdleCarriers(const std::vector<generic::Entity>& entities, v1::Revision& revision) {
  std::set<std::string> used;
  for (const generic::Entity& one : entities) used.insert(one.carriers.begin(), one.carriers.end());
  for (v1::FeatureResult& result : *revision.mutable_features()) {
    if (result.status() != v1::FeatureResult::OK || used.contains(result.id())) continue;
    result.set_status(v1::FeatureResult::WARNING);
    result.set_message("it does not reach inside the bounds");
  }
}

absl::StatusOr<generic::Complex> BuildComplex(const Parameters& parameters, v1::Revision& revision,
                                              std::optional<kernel::Decomposition>& decomposition) {
  const v1::Arrangement& arrangement = revision.document().arrangement();
  if (arrangement.has_complex()) {
    auto ready = ReadComplex(arrangement.dimension(), arrangement.complex());
    if (ready.ok()) return ready;
    return absl::InvalidArgumentError(
        absl::StrCat("document.arrangement.complex.", ready.status().message()));
  }
  Figures figures;
  const absl::StatusOr<kernel::Decomposition> cut = Decompose(parameters, revision, figures);
  if (absl::IsFailedPrecondition(cut.status())) {
    revision.add_warnings(absl::StrCat(cut.status().message()));
    for (v1::FeatureResult& result : *revision.mutable_features()) {
      if (result.status() == v1::FeatureResult::OK) Fail(result, cut.status());
    }
    return generic::Complex::Create(arrangement.dimension(), {}, {});
  }
  ASSIGN_OR_RETURN(decomposition, cut);
  WarnOfIdleCarriers(cut->entities(), revision);
  std::vector<generic::Carrier> carriers;
  for (const Carrier& one : arrangement.carriers()) {
    if (!figures.contains(one.id())) continue;
    carriers.push_back({one.id(), NatureWord(one), one.has_circle() || one.has_ellipse()});
  }
  return generic::Complex::Create(arrangement.dimension(), std::move(carriers),
                                  Labelled(*cut, figures, parameters, revision));
}

generic::Absent AbsentCarriers(const v1::Revision& revision) {
  generic::Absent absent;
  for (const std::string& id : revision.document().retired_features()) absent[id] = "was removed";
  for (const v1::FeatureResult& result : revision.features()) {
    if (result.status() != v1::FeatureResult::FAILED) continue;
    absent[result.id()] = "has failed: " + result.message();
  }
  return absent;
}

void Summarize(const generic::NamedComplex& named, v1::Revision& revision) {
  std::array<int, 4> counts{};
  for (int i = 0; i < named.complex().size(); ++i) {
    const generic::Entity& entity = named.complex()[i];
    ++counts[entity.dimension];
    if (entity.dimension == 3 && entity.active)
      revision.set_volume(revision.volume() + entity.measure);
  }
  revision.set_vertex_count(counts[0]);
  revision.set_edge_count(counts[1]);
  revision.set_face_count(counts[2]);
  revision.set_solid_count(counts[3]);
  revision.set_name_version(naming::kNameVersion);
  for (const auto& [name, entities] : named.classes()) {
    if (entities.size() == 1) continue;
    v1::SymmetricClass& added = *revision.add_symmetric_classes();
    added.set_name(name);
    for (const int entity : entities) added.add_entities(entity + 1);
  }
}

}  // namespace

absl::StatusOr<Arranged> Arrange(const v1::Document& document, const v1::Document& previous) {
  ASSIGN_OR_RETURN(const Parameters parameters, Parameters::Of(document));
  RETURN_IF_ERROR(CheckArrangement(document, parameters));
  ASSIGN_OR_RETURN(const generic::Scheme scheme, SchemeOf(document.naming()));
  v1::Revision revision;
  *revision.mutable_document() = document;
  revision.mutable_document()->set_version(kDocumentVersion);
  Retire(previous, *revision.mutable_document());
  for (std::string& warning : parameters.Warnings()) revision.add_warnings(std::move(warning));

  std::optional<kernel::Decomposition> decomposition;
  ASSIGN_OR_RETURN(generic::Complex complex, BuildComplex(parameters, revision, decomposition));
  std::vector<std::string> names = NameAll(complex, scheme);
  generic::NamedComplex named(std::move(complex), std::move(names), AbsentCarriers(revision));
  Summarize(named, revision);
  return Arranged{std::move(revision), std::move(named), std::move(decomposition)};
}

std::string SnapshotOf(const Arranged& arranged) {
  const v1::Arrangement& arrangement = arranged.revision.document().arrangement();
  const generic::NamedComplex& named = arranged.named;
  internal::ArrangementSnapshot snapshot;
  snapshot.set_dimension(arrangement.dimension());
  *snapshot.mutable_complex() =
      arrangement.has_complex() ? arrangement.complex() : WriteComplex(named.complex());
  snapshot.mutable_names()->Assign(named.names().begin(), named.names().end());
  snapshot.mutable_absent()->insert(named.absent().begin(), named.absent().end());
  return EncodeArrangement(std::move(snapshot));
}

}  // namespace toponym::modeling
