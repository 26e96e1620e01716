#include "modeling/arrangement/arrangement_directory.h"

#include <algorithm>
#include <array>
#include <map>
#include <utility>
#include <vector>

#include "modeling/arrangement/transcript.h"
#include "modeling/errors.h"
#include "naming/generic/family.h"
#include "naming/ranges.h"

namespace toponym::modeling {
namespace {

namespace generic = naming::generic;
using generic::Answer;

// No protobuf message starts with a zero byte.
constexpr std::string_view kMark{"\0sgc", 4};
// Raise it with any change to what is stored, or to what naming makes of it.
constexpr int kSnapshotVersion = 1;

class ArrangementDirectory final : public Directory {
 public:
  ArrangementDirectory(internal::ArrangementSnapshot stored, generic::Complex complex)
      : stored_(std::move(stored)),
        named_(std::move(complex), {stored_.names().begin(), stored_.names().end()},
               {stored_.absent().begin(), stored_.absent().end()}) {}

  int size() const override { return named_.complex().size(); }

  v1::Entity Entity(int id) const override {
    const generic::Entity& entity = named_.complex()[id - 1];
    const v1::Arrangement::Complex::Element& element = stored_.complex().entities(id - 1);
    v1::Entity out;
    out.set_id(id);
    out.set_kind(element.kind());
    out.set_name(stored_.names(id - 1));
    out.set_geometry(element.geometry());
    out.set_measure(element.measure());
    *out.mutable_centroid() = element.centroid();
    *out.mutable_point() = element.point();
    for (const int face : FacesOf(id - 1)) out.add_faces(face + 1);
    v1::Entity::Selection& selection = *out.mutable_selection();
    selection.mutable_carriers()->Assign(entity.carriers.begin(), entity.carriers.end());
    for (const int bound : Distinct(entity.boundary)) selection.add_boundary(bound + 1);
    selection.set_active(entity.active);
    selection.set_essential(entity.essential);
    return out;
  }

  v1::Resolution Resolve(std::string_view name) const override {
    return Describe(named_.Resolve(name), name);
  }

  absl::StatusOr<v1::ClassifyResponse> Classify(const v1::Family& family,
                                                const Directory& candidate) const override {
    const auto* other = dynamic_cast<const ArrangementDirectory*>(&candidate);
    if (other == nullptr) return Refusal("candidate", "it is a part, not an arrangement");
    if (other->stored_.dimension() != stored_.dimension()) {
      return Refusal("candidate", "it has ", other->stored_.dimension(), " dimensions, and the ",
                     "example has ", stored_.dimension());
    }
    std::vector<int> demanded;
    for (int i = 0; i < family.essential_size(); ++i) {
      const Answer answer = named_.Resolve(family.essential(i));
      if (!answer.intact) {
        return Refusal(absl::StrCat("family.essential[", i, "]"),
                       "it is no entity or symmetric class of the example: ", answer.reason);
      }
      demanded.push_back(answer.entities.front());
    }
    const generic::Membership membership =
        generic::Classify(named_, demanded, family.exact(), other->named_);
    v1::ClassifyResponse response;
    response.set_member(membership.IsMember());
    for (const auto& [name, answer] : membership.defects) {
      const bool is_ambiguous = answer.status == Answer::Status::kAmbiguous;
      *(is_ambiguous ? response.add_ambiguous() : response.add_missing()) =
          other->Describe(answer, name);
    }
    for (const int entity : membership.surplus) *response.add_surplus() = other->Entity(entity + 1);
    return response;
  }

 private:
  static std::vector<int> Distinct(const std::vector<generic::Incidence>& incidences) {
    std::vector<int> entities(incidences.size());
    std::ranges::transform(incidences, entities.begin(), &generic::Incidence::entity);
    naming::SortUnique(entities);
    return entities;
  }

  std::vector<int> FacesOf(int entity) const {
    const generic::Complex& complex = named_.complex();
    std::vector<int> faces =
        complex[entity].dimension == 3 ? Distinct(complex[entity].boundary) : complex.Star(entity);
    std::erase_if(faces,
                  [&](int other) { return other == entity || complex[other].dimension != 2; });
    return faces;
  }

  v1::Resolution Describe(const Answer& answer, std::string_view name) const {
    constexpr std::array kStatuses = {v1::Resolution::FOUND, v1::Resolution::DELETED,
                                      v1::Resolution::AMBIGUOUS, v1::Resolution::UNKNOWN};
    v1::Resolution out;
    out.set_name(std::string(name));
    out.set_status(kStatuses[static_cast<int>(answer.status)]);
    out.set_message(answer.reason);
    for (const int entity : answer.entities) *out.add_entities() = Entity(entity + 1);
    return out;
  }

  internal::ArrangementSnapshot stored_;
  generic::NamedComplex named_;
};

}  // namespace

std::string EncodeArrangement(internal::ArrangementSnapshot snapshot) {
  snapshot.set_version(kSnapshotVersion);
  return std::string(kMark) + snapshot.SerializeAsString();
}

bool IsArrangement(std::string_view snapshot) { return snapshot.starts_with(kMark); }

absl::StatusOr<std::shared_ptr<const Directory>> DecodeArrangement(std::string_view snapshot) {
  snapshot.remove_prefix(std::min(kMark.size(), snapshot.size()));
  internal::ArrangementSnapshot stored;
  if (stored.ParseFromArray(snapshot.data(), static_cast<int>(snapshot.size())) &&
      stored.version() == kSnapshotVersion && stored.has_complex() &&
      stored.names_size() == stored.complex().entities_size()) {
    if (auto complex = ReadComplex(stored.dimension(), stored.complex()); complex.ok()) {
      return std::make_shared<ArrangementDirectory>(std::move(stored), *std::move(complex));
    }
  }
  return absl::DataLossError("the arrangement's snapshot is damaged, or of another version");
}

}  // namespace toponym::modeling
