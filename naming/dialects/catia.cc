#include "naming/dialects/catia.h"

#include <algorithm>
#include <utility>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_split.h>

#include "naming/dialects/selection.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::naming::dialects {
namespace {

using Role = Origin::Role;

constexpr int kMaxDepth = 8;
constexpr size_t kMaxWords = 4096;
constexpr std::string_view kBlendSuffix = "_ResultOUT";

// A face as its feature made it.
struct Brp {
  std::string feature;
  Role role = Role::kOther;
  std::string sketch, curve;
  std::vector<Brp> joined;
};

struct Face {
  Brp own;
  // It borders each of these.
  std::vector<Brp> neighbours;
};

class Parser {
 public:
  explicit Parser(std::string_view text)
      : words_(
            absl::StrSplit(std::string(text), absl::ByAnyChar("():; \t\r\n"), absl::SkipEmpty())) {}

  // One face, or the two of an edge.
  absl::StatusOr<std::vector<Face>> Parse() {
    if (words_.size() > kMaxWords) return absl::InvalidArgumentError("it has too many parts");
    const bool is_edge = Take("REdge");
    if (!is_edge && !Take("RSur")) return Expected("RSur or REdge");
    if (is_edge) RETURN_IF_ERROR(Require({"Edge"}));
    std::vector<Face> faces(is_edge ? 2 : 1);
    for (Face& face : faces) {
      ASSIGN_OR_RETURN(face, ParseFace());
    }
    if (is_edge) RETURN_IF_ERROR(Require({"None", "Limits1", "Limits2", "Cf11"}));
    // Options say how CATIA is to make the reference, not what it refers to.
    while (Peek().starts_with("With") || Peek().starts_with("MFBRepVersion")) ++at_;
    if (at_ < words_.size()) return Expected("an option or the end");
    return faces;
  }

 private:
  absl::StatusOr<Face> ParseFace() {
    RETURN_IF_ERROR(Require({"Face"}));
    Face face;
    ASSIGN_OR_RETURN(face.own, ParseBrp(0));
    if (Take("AllPartiallySharedIncluded")) {
      while (Peek() == "Brp") {
        ASSIGN_OR_RETURN(face.neighbours.emplace_back(), ParseBrp(0));
      }
    } else if (!Take("None")) {
      return Expected("None or AllPartiallySharedIncluded");
    }
    RETURN_IF_ERROR(Require({"Cf11"}));
    return face;
  }

  absl::StatusOr<Brp> ParseBrp(int depth) {
    if (depth > kMaxDepth) return absl::InvalidArgumentError("its blends nest too deeply");
    RETURN_IF_ERROR(Require({"Brp"}));
    Brp brp{.feature = TakeId()};
    if (brp.feature.ends_with(kBlendSuffix)) {
      brp.feature.resize(brp.feature.size() - kBlendSuffix.size());
      brp.role = Role::kBlend;
      ASSIGN_OR_RETURN(brp.joined.emplace_back(), ParseBrp(depth + 1));
      ASSIGN_OR_RETURN(brp.joined.emplace_back(), ParseBrp(depth + 1));
    } else if (Take("1")) {
      brp.role = Role::kStart;
    } else if (Take("2")) {
      brp.role = Role::kEnd;
    } else {
      if (!Take("0")) return Expected("0, 1 or 2");
      RETURN_IF_ERROR(Require({"Brp"}));
      brp.role = Role::kSide;
      brp.sketch = TakeId();
      brp.curve = TakeId();
    }
    return brp;
  }

  std::string Peek() const { return at_ < words_.size() ? words_[at_] : ""; }

  std::string TakeId() { return at_ < words_.size() ? Respell(words_[at_++]) : ""; }

  bool Take(const char* word) {
    const bool is_next = Peek() == word;
    if (is_next) ++at_;
    return is_next;
  }

  absl::Status Require(std::initializer_list<const char*> words) {
    for (const char* word : words) {
      if (!Take(word)) return Expected(word);
    }
    return absl::OkStatus();
  }

  absl::Status Expected(const char* what) const {
    return absl::InvalidArgumentError(absl::StrCat("expected ", what, " as word ", at_ + 1,
                                                   "; only a subset of BRepName is read"));
  }

  std::vector<std::string> words_;
  size_t at_ = 0;
};

class Catia final : public Dialect {
 public:
  explicit Catia(const Part& part) : part_(part), complex_(part.complex()) {}

  absl::StatusOr<std::string> Write(EntityId) const override {
    return absl::FailedPreconditionError("this form is only read");
  }

 private:
  absl::StatusOr<Resolution> Interpret(std::string_view text) const override {
    ASSIGN_OR_RETURN(const std::vector<Face> faces, Parser(text).Parse());
    std::vector<EntityId> fitting = Find(faces.front());
    if (faces.size() == 2) fitting = EdgesBetween({fitting, Find(faces.back())});
    if (!fitting.empty()) return OneOf(std::move(fitting));
    return part_.Lost(std::array{faces.front().own.feature, faces.back().own.feature});
  }

  bool Fits(CarrierId id, const Brp& brp) const {
    const Origin& origin = part_.OriginOf(id);
    if (origin.role != brp.role || part_.MakerOf(id).id != brp.feature) return false;
    if (brp.role == Role::kSide) {
      return part_.MakerOf(id).sketch == brp.sketch && origin.element == brp.curve;
    }
    return PairOff(origin.replaced, brp.joined,
                   [&](CarrierId a, const Brp& b) { return Fits(a, b); });
  }

  bool IsOn(EntityId face, const Brp& brp) const {
    return std::ranges::any_of(complex_[face].carriers,
                               [&](CarrierId id) { return Fits(id, brp); });
  }

  bool Borders(EntityId face, const Brp& neighbour) const {
    return std::ranges::any_of(complex_[face].edges, [&](EntityId edge) {
      return std::ranges::any_of(complex_[edge].uses, [&](const Use& use) {
        return use.face != face && IsOn(use.face, neighbour);
      });
    });
  }

  std::vector<EntityId> Find(const Face& face) const {
    std::vector<EntityId> found;
    for (int i = 0; i < complex_.size(); ++i) {
      const EntityId id{i};
      const auto borders = [&](const Brp& neighbour) { return Borders(id, neighbour); };
      if (complex_[id].kind == Kind::kFace && IsOn(id, face.own) &&
          std::ranges::all_of(face.neighbours, borders)) {
        found.push_back(id);
      }
    }
    return found;
  }

  std::vector<EntityId> EdgesBetween(const std::vector<std::vector<EntityId>>& sides) const {
    const auto is_among = [](const Use& use, const auto& side) { return Contains(side, use.face); };
    std::vector<EntityId> edges;
    for (const EntityId face : sides.front()) {
      for (const EntityId edge : complex_[face].edges) {
        if (PairOff(complex_[edge].uses, sides, is_among)) edges.push_back(edge);
      }
    }
    return edges;
  }

  const Part& part_;
  const Complex& complex_;
};

}  // namespace

std::unique_ptr<Dialect> MakeCatia(const Part& part) { return std::make_unique<Catia>(part); }

}  // namespace toponym::naming::dialects
