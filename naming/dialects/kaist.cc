#include "naming/dialects/kaist.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include <absl/strings/str_cat.h>

#include "naming/dialects/basic_names.h"
#include "naming/dialects/selection.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::naming::dialects {
namespace {

using Entities = std::vector<EntityId>;

// What a name, or one face of it, fits.
struct Fit {
  Entities entities;
  // They are not as many as the OSI counted.
  bool recounted = false;
};

ObjectSpace PlaceAmong(const Entities& ordered, EntityId id) {
  if (ordered.size() < 2) return {};
  return {static_cast<int>(std::ranges::find(ordered, id) - ordered.begin()) + 1,
          static_cast<int>(ordered.size())};
}

Fit Choose(Entities ordered, ObjectSpace space) {
  if (std::ssize(ordered) != std::max(space.total, 1)) return {std::move(ordered), true};
  return {{ordered[std::max(space.order, 1) - 1]}};
}

class Kaist final : public Dialect {
 public:
  Kaist(const Part& part, const KaistSyntax& syntax)
      : part_(part), complex_(part.complex()), names_(part), syntax_(syntax) {}

  absl::StatusOr<std::string> Write(EntityId id) const override {
    const Entity& entity = complex_[id];
    if (entity.kind == Kind::kSolid) return NoNameForSolid();
    if (entity.kind == Kind::kEdge && entity.uses.size() != 2) {
      return absl::FailedPreconditionError("this form names only edges between two faces");
    }
    KaistName name{.kind = entity.kind};
    if (entity.kind == Kind::kFace) {
      ASSIGN_OR_RETURN(name.faces.emplace_back(), NameFace(id));
      return syntax_.format(name);
    }
    std::vector<Entities> faces;
    for (const Use& use : entity.uses) {
      ASSIGN_OR_RETURN(name.faces.emplace_back(), NameFace(use.face));
      faces.push_back({use.face});
    }
    name.space = PlaceAmong(Between(faces, entity.kind), id);
    return syntax_.format(name);
  }

 private:
  absl::StatusOr<FaceName> NameFace(EntityId id) const {
    const std::vector<BasicName> names = names_.Of(id);
    const auto nameless = std::ranges::find(names, "", &BasicName::option);
    if (nameless != names.end()) {
      return absl::FailedPreconditionError(
          absl::StrCat("this form has no basic name for the faces of \"", nameless->feature, "\""));
    }
    return FaceName{
        names[0], PlaceAmong(Namesakes(names[0]), id), {names.begin() + 1, names.end()}};
  }

  // The faces whose own basic name this is, or else those that it was merged into; in OSI's order.
  Entities Namesakes(const BasicName& name) const {
    Entities faces = names_.On(name, Kind::kFace);
    Narrow(faces, [&](EntityId id) { return names_.Of(id).front() == name; });
    SortByPosition(complex_, faces);
    return faces;
  }

  // The edges or vertices with one face from each of these sets, in OSI's order.
  Entities Between(const std::vector<Entities>& faces, Kind kind) const {
    Entities found;
    for (const EntityId face : std::ranges::min(faces, {}, &Entities::size)) {
      for (const EntityId edge : complex_[face].edges) {
        const auto& ends = complex_[edge].ends;
        if (kind == Kind::kEdge) found.push_back(edge);
        if (kind == Kind::kVertex && ends) found.insert(found.end(), ends->begin(), ends->end());
      }
    }
    SortUnique(found);
    std::erase_if(found, [&](EntityId id) {
      Entities own;
      for (const Use& use : complex_[id].uses) own.push_back(use.face);
      return !PairOff(own, faces,
                      [](EntityId face, const Entities& set) { return Contains(set, face); });
    });
    SortByPosition(complex_, found);
    return found;
  }

  // More than one face and no recount means that what was merged has come apart.
  Fit FitFace(const FaceName& name) const {
    Fit fit = Choose(Namesakes(name.basic), name.space);
    for (const BasicName& merged : name.merged) {
      const Entities parted = names_.On(merged, Kind::kFace);
      if (parted.empty() || Intersect(parted, fit.entities)) continue;
      fit.recounted = (fit.recounted && !fit.entities.empty()) || parted.size() > 1;
      fit.entities.insert(fit.entities.end(), parted.begin(), parted.end());
    }
    return fit;
  }

  Fit FitBetween(const KaistName& name) const {
    std::vector<Entities> faces;
    bool lost_its_siblings = false;
    for (const FaceName& face : name.faces) {
      Fit fit = FitFace(face);
      // A face that has been split since still leads to its edges. One of fewer pieces than before
      // may be another piece.
      lost_its_siblings |= fit.recounted && face.space.total > 1;
      faces.push_back(std::move(fit.entities));
    }
    Entities found = Between(faces, name.kind.value_or(Kind::kEdge));
    if (found.empty() && !name.kind) found = Between(faces, Kind::kVertex);
    Fit fit = Choose(std::move(found), name.space);
    fit.recounted |= lost_its_siblings;
    if (name.kind || fit.recounted) return fit;
    // Plain text does not say whether it is of an edge, or of a vertex between the same two faces.
    const Fit vertex = Choose(Between(faces, Kind::kVertex), name.space);
    if (!vertex.recounted) AddOnce(fit.entities, vertex.entities.front());
    return fit;
  }

  absl::StatusOr<Resolution> Interpret(std::string_view text) const override {
    ASSIGN_OR_RETURN(const KaistName name, syntax_.parse(text));
    Fit fit = name.kind == Kind::kFace ? FitFace(name.faces.front()) : FitBetween(name);
    if (fit.entities.empty()) {
      std::vector<std::string> cited;
      for (const FaceName& face : name.faces) cited.push_back(face.basic.feature);
      return part_.Lost(cited);
    }
    if (fit.recounted) {
      SortUnique(fit.entities);
      return Resolution{Resolution::Status::kAmbiguous, std::move(fit.entities),
                        "its OSI was taken among another number of entities"};
    }
    if (name.kind != Kind::kFace) return OneOf(std::move(fit.entities));
    const bool has_grown = names_.Of(fit.entities[0]).size() > name.faces[0].merged.size() + 1;
    if (fit.entities.size() == 1 && has_grown) return MergedInto(fit.entities.front());
    return AllOf(std::move(fit.entities));
  }

  const Part& part_;
  const Complex& complex_;
  const BasicNames names_;
  const KaistSyntax syntax_;
};

}  // namespace

std::unique_ptr<Dialect> MakeKaist(const Part& part, const KaistSyntax& syntax) {
  return std::make_unique<Kaist>(part, syntax);
}

}  // namespace toponym::naming::dialects
