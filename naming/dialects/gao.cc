#include "naming/dialects/gao.h"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include <absl/strings/numbers.h>
#include <absl/strings/str_cat.h>

#include "naming/dialects/gao_topology.h"
#include "naming/dialects/selection.h"
#include "naming/dialects/term.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::naming::dialects {
namespace {

using Role = Origin::Role;

// The paper has no type for the faces of blends and imports, so kOtherFace is an addition.
enum FaceType : std::int8_t { kBottom = -1, kTop, kSwept, kRotated, kOtherFace };

constexpr CarrierId kNoFace{-1};

// The feature, the type, the index, and for a sweep along a path the number of the leg.
using Identity = std::tuple<std::string, int, int, int>;

// Faces as a code cites them.
struct Citation {
  // kNoFace where the part has none such.
  Faces faces;
  std::vector<std::string> features;

  bool IsComplete() const { return !Contains(faces, kNoFace); }
};

struct EdgeCode {
  Citation adjacent;
  Faces ends;
  int side = 0;
};

std::string Signed(int side) { return side > 0 ? "+1" : absl::StrCat(side); }

bool IsFlag(const Term& term) { return term.Integer() == 0 || term.Integer() == 1; }

absl::StatusOr<int> ReadSide(const Term& term) {
  const int side = term.Integer().value_or(2);
  if (side < -1 || side > 1) return absl::InvalidArgumentError("RefOriCode is +1, -1 or 0");
  return side;
}

std::vector<EntityId> PiecesOf(const std::vector<FatherEdge>& fathers) {
  std::vector<EntityId> pieces;
  for (const FatherEdge& father : fathers) {
    pieces.insert(pieces.end(), father.pieces.begin(), father.pieces.end());
  }
  return pieces;
}

class Gao final : public Dialect {
 public:
  explicit Gao(const Part& part) : part_(part), complex_(part.complex()) {
    std::map<int, int> others_by_rank;
    for (int i = 0; i < std::ssize(complex_.carriers()); ++i) {
      const CarrierId id{i};
      identities_.push_back(Identify(id, others_by_rank[complex_[id].rank]));
      if (complex_[id].surface != Geometry::kNone) by_identity_.emplace(identities_.back(), id);
    }
  }

  absl::StatusOr<std::string> Write(EntityId id) const override {
    const Kind kind = complex_[id].kind;
    if (kind == Kind::kSolid) return NoNameForSolid();
    if (kind == Kind::kFace) return WriteFace(id);
    return kind == Kind::kEdge ? WriteEdge(id) : WriteVertex(id);
  }

 private:
  Identity Identify(CarrierId id, int& others) const {
    const Feature& feature = part_.MakerOf(id);
    const Origin& origin = part_.OriginOf(id);
    if (origin.role == Role::kStart) return {feature.id, kBottom, 0, 0};
    if (origin.role == Role::kEnd) return {feature.id, kTop, 0, 0};
    const auto curve = std::ranges::find(feature.contour, origin.element);
    if (origin.role != Role::kSide || curve == feature.contour.end()) {
      return {feature.id, kOtherFace, complex_[id].surface == Geometry::kNone ? 0 : ++others, 0};
    }
    const FaceType type = feature.type == Feature::Type::kRevolve ? kRotated : kSwept;
    const auto leg = std::ranges::find(feature.legs, origin.leg);
    return {feature.id, type, static_cast<int>(curve - feature.contour.begin()) + 1,
            leg == feature.legs.end() ? 0 : static_cast<int>(leg - feature.legs.begin()) + 1};
  }

  // The sub-faces, in the order of their fID.
  std::vector<EntityId> FacesOn(CarrierId id) const {
    const std::span<const EntityId> on = complex_.On(id, Kind::kFace);
    std::vector<EntityId> faces(on.begin(), on.end());
    SortByPosition(complex_, faces);
    return faces;
  }

  // "type, index, PID". An extrusion is a sweep along a path of one segment.
  std::string Description(CarrierId id) const {
    const auto& [feature, type, index, leg] = identities_[Index(id)];
    const double pid =
        type == kRotated ? part_.MakerOf(id).angle : (type == kSwept ? std::max(leg, 1) : 0);
    return absl::StrCat(type, ", ", index, ", ", pid);
  }

  // A face that is split becomes virtual.
  std::string FaceCode(CarrierId id) const {
    const bool is_split = complex_.On(id, Kind::kFace).size() > 1;
    return List('(', {part_.MakerOf(id).id, Description(id), is_split ? "1, 0" : "0, 1"});
  }

  std::string FaceCodes(const Faces& faces) const {
    std::vector<std::string> codes;
    for (const CarrierId face : faces) codes.push_back(FaceCode(face));
    return faces.empty() ? "0" : List('(', std::move(codes));
  }

  std::string WriteFace(EntityId id) const {
    const CarrierId father = complex_[id].carriers.front();
    const std::vector<EntityId> pieces = FacesOn(father);
    if (pieces.size() == 1) return FaceCode(father);
    const std::string number = absl::StrCat(std::ranges::find(pieces, id) - pieces.begin() + 1);
    return List('(', {FaceCode(father), Description(father), "0", number, "1"});
  }

  std::string WriteEdge(EntityId id) const {
    const Faces faces = AdjacentFaces(complex_, complex_[id]);
    const std::vector<FatherEdge> fathers = FathersBetween(complex_, faces);
    const FatherEdge& father = *std::ranges::find_if(
        fathers, [&](const FatherEdge& one) { return Contains(one.pieces, id); });
    const bool needs_line = std::ranges::count(fathers, father.ends, &FatherEdge::ends) > 1;
    const bool is_split = father.pieces.size() > 1;
    const std::string code =
        List('(', {FaceCodes(faces), FaceCodes(father.ends), Signed(needs_line ? father.side : 0),
                   is_split ? "0" : "1"});
    return !is_split ? code
                     : List('(', {code, FaceCodes(faces),
                                  FaceCodes(EndFaces(complex_, complex_[id])), "1"});
  }

  std::string WriteVertex(EntityId id) const {
    const Faces faces = AdjacentFaces(complex_, complex_[id]);
    const auto [along, across] = SidesOfVertex(complex_, id, faces);
    const bool needs_lines = along != 0 && Between(complex_, faces, Kind::kVertex).size() > 1;
    const std::string sides = needs_lines ? List('(', {Signed(along), Signed(across)}) : "0";
    return List('(', {FaceCodes(faces), sides, "1"});
  }

  absl::StatusOr<Resolution> Interpret(std::string_view text) const override {
    ASSIGN_OR_RETURN(const Term code, ParseTerm(text));
    if (!code.IsList('(') || code.items.empty() || !IsFlag(code.items.back())) {
      return absl::InvalidArgumentError("a code is a list in round brackets that ends in 0 or 1");
    }
    if (code.items.size() == 3) return ReadVertex(code);
    if (code.items.size() != 4) return ReadFace(code);
    const bool has_father = code.items[0].IsList('(', 4) && IsFlag(code.items[0].items.back());
    return has_father ? ReadSubEdge(code) : ReadEdge(code);
  }

  absl::Status Cite(const Term& code, Citation& citation) const {
    double pid = 0;
    const std::vector<Term>& items = code.items;
    if (!code.IsList('(', 6) || items[0].bracket != 0 || !items[1].Integer() ||
        !items[2].Integer() || !absl::SimpleAtod(items[3].word, &pid) || !IsFlag(items[4]) ||
        !IsFlag(items[5])) {
      return absl::InvalidArgumentError("a face is (FeatureID, type, index, PID, bsplit, addi)");
    }
    const std::string& feature = citation.features.emplace_back(RespellMaker(items[0].word));
    const auto find = [&](int leg) {
      return by_identity_.find(
          {feature, items[1].Integer().value_or(0), items[2].Integer().value_or(0), leg});
    };
    auto found = find(0);
    if (found == by_identity_.end()) found = find(items[3].Integer().value_or(0));
    citation.faces.push_back(found == by_identity_.end() ? kNoFace : found->second);
    return absl::OkStatus();
  }

  absl::StatusOr<Citation> CiteAll(const Term& list) const {
    if (!list.IsList('(') || list.items.empty()) {
      return absl::InvalidArgumentError("expected a list of faces' codes");
    }
    Citation citation;
    for (const Term& code : list.items) RETURN_IF_ERROR(Cite(code, citation));
    return citation;
  }

  absl::StatusOr<Faces> ReadEnds(const Term& list) const {
    if (list.Integer() == 0) return Faces();
    ASSIGN_OR_RETURN(Citation ends, CiteAll(list));
    if (ends.faces.size() != 2) return absl::InvalidArgumentError("an open edge has two end faces");
    std::ranges::sort(ends.faces);
    return std::move(ends.faces);
  }

  absl::StatusOr<Resolution> ReadFace(const Term& code) const {
    const bool is_sub_face = code.items.size() == 7;
    const int number = is_sub_face ? code.items[5].Integer().value_or(0) : 1;
    if (number < 1) return absl::InvalidArgumentError("a sub-face's fID counts from 1");
    Citation father;
    RETURN_IF_ERROR(Cite(is_sub_face ? code.items[0] : code, father));
    if (!father.IsComplete()) return part_.Lost(father.features);
    std::vector<EntityId> pieces = FacesOn(father.faces.front());
    if (pieces.size() == 1 && (is_sub_face || complex_[pieces[0]].carriers[0] != father.faces[0])) {
      return MergedInto(pieces.front());
    }
    if (number > std::ssize(pieces)) return part_.Lost(father.features);
    return is_sub_face ? OneOf({pieces[number - 1]}) : AllOf(std::move(pieces));
  }

  absl::StatusOr<EdgeCode> ReadEdgeCode(const Term& code) const {
    EdgeCode edge;
    ASSIGN_OR_RETURN(edge.adjacent, CiteAll(code.items[0]));
    ASSIGN_OR_RETURN(edge.ends, ReadEnds(code.items[1]));
    ASSIGN_OR_RETURN(edge.side, ReadSide(code.items[2]));
    return edge;
  }

  // Those with the code's end faces. Failing that, what is left of the edge is a sub-edge, which
  // keeps one of its father's end faces if the father had any.
  std::vector<FatherEdge> Fathers(const EdgeCode& code) const {
    if (!code.adjacent.IsComplete()) return {};
    std::vector<FatherEdge> fathers = FathersBetween(complex_, code.adjacent.faces);
    std::erase_if(fathers,
                  [&](const auto& one) { return code.side != 0 && one.side != code.side; });
    if (Narrow(fathers, [&](const FatherEdge& one) { return one.ends == code.ends; })) {
      return fathers;
    }
    std::erase_if(fathers, [&](const FatherEdge& one) {
      const auto keeps_end = [&](EntityId id) { return SharesEnd(id, code.ends); };
      return !code.ends.empty() && !one.ends.empty() && std::ranges::none_of(one.pieces, keeps_end);
    });
    return fathers;
  }

  bool HasEnds(EntityId edge, const Faces& ends) const {
    return EndFaces(complex_, complex_[edge]) == ends;
  }

  bool SharesEnd(EntityId edge, const Faces& ends) const {
    return Intersect(EndFaces(complex_, complex_[edge]), ends);
  }

  absl::StatusOr<Resolution> ReadEdge(const Term& term) const {
    ASSIGN_OR_RETURN(const EdgeCode code, ReadEdgeCode(term));
    const std::vector<FatherEdge> fathers = Fathers(code);
    if (fathers.empty()) return part_.Lost(code.adjacent.features);
    std::vector<EntityId> pieces = PiecesOf(fathers);
    if (fathers.size() > 1) return OneOf(std::move(pieces));
    // The edge is as it was, and its curve has gained other pieces.
    if (fathers.front().ends != code.ends &&
        Narrow(pieces, [&](EntityId id) { return HasEnds(id, code.ends); })) {
      return OneOf(std::move(pieces));
    }
    return AllOf(std::move(pieces));
  }

  absl::StatusOr<Resolution> ReadSubEdge(const Term& term) const {
    ASSIGN_OR_RETURN(const EdgeCode father, ReadEdgeCode(term.items[0]));
    RETURN_IF_ERROR(CiteAll(term.items[1]).status());
    ASSIGN_OR_RETURN(const Faces ends, ReadEnds(term.items[2]));
    const std::vector<FatherEdge> fathers = Fathers(father);
    std::vector<EntityId> pieces = PiecesOf(fathers);
    if (Narrow(pieces, [&](EntityId id) { return HasEnds(id, ends); })) return OneOf(pieces);
    if (pieces.size() == 1 && HasEnds(pieces.front(), father.ends)) return MergedInto(pieces[0]);
    if (Narrow(pieces, [&](EntityId id) { return SharesEnd(id, ends); })) return OneOf(pieces);
    return part_.Lost(father.adjacent.features);
  }

  absl::StatusOr<Resolution> ReadVertex(const Term& code) const {
    ASSIGN_OR_RETURN(const Citation adjacent, CiteAll(code.items[0]));
    std::array<int, 2> sides = {0, 0};
    if (code.items[1].IsList('(', 2)) {
      ASSIGN_OR_RETURN(sides[0], ReadSide(code.items[1].items[0]));
      ASSIGN_OR_RETURN(sides[1], ReadSide(code.items[1].items[1]));
    } else if (code.items[1].Integer() != 0) {
      return absl::InvalidArgumentError("a vertex's RefOriCode is 0 or a pair of sides");
    }
    if (!adjacent.IsComplete()) return part_.Lost(adjacent.features);
    std::vector<EntityId> vertices = Between(complex_, adjacent.faces, Kind::kVertex);
    std::erase_if(vertices, [&](EntityId id) {
      return sides[0] != 0 && SidesOfVertex(complex_, id, adjacent.faces) != sides;
    });
    return vertices.empty() ? part_.Lost(adjacent.features) : OneOf(std::move(vertices));
  }

  const Part& part_;
  const Complex& complex_;
  // By carrier.
  std::vector<Identity> identities_;
  std::map<Identity, CarrierId> by_identity_;
};

}  // namespace

std::unique_ptr<Dialect> MakeGao(const Part& part) { return std::make_unique<Gao>(part); }

}  // namespace toponym::naming::dialects
