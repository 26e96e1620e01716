#include "naming/matching/pieces.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "naming/matching/assignment.h"
#include "naming/matching/likeness.h"

namespace toponym::naming::matching {
namespace {

bool Borders(const Descriptor& face, int other) {
  return std::ranges::find(face.neighbours, other, &Neighbour::face) != face.neighbours.end();
}

// Whether the whole's outline reaches as far as the point, in that direction.
bool Reaches(const Descriptor& whole, Vec3 point) {
  // The corner of a long rectangle is √3 deviations out.
  constexpr double kDeviations = 1.8;
  const Vec3 offset = point - whole.centroid, direction = Unit(offset);
  return Norm(offset) <=
         kDeviations * std::sqrt(std::abs(Dot(direction, whole.spread * direction)));
}

class Inquiry {
 public:
  Inquiry(const Descriptors& wholes, const Descriptors& parts, std::span<const int> partners)
      : wholes_(wholes), parts_(parts), partners_(partners), size_(SizeOf(wholes, parts)) {}

  // Whether `piece` is another part of the face that has become `partner`, of which `area` is
  // accounted for.
  bool IsPiece(const Descriptor& whole, const Descriptor& partner, const Descriptor& piece,
               double area) const {
    if (piece.gone || !ShareSurface(partner, piece, size_)) return false;
    const bool has_room = area + piece.area <= 1.001 * whole.area;
    return TakesOverBorder(whole, partner, piece) ||
           (has_room && ShareSurface(whole, piece, size_) && Reaches(whole, piece.centroid));
  }

  std::vector<std::vector<int>> Run() const {
    std::set<int> spare;
    for (int part = 0; part < std::ssize(parts_); ++part) spare.insert(part);
    for (const int partner : partners_) spare.erase(partner);
    std::vector<std::vector<int>> pieces(wholes_.size());
    for (size_t i = 0; i < wholes_.size(); ++i) {
      if (partners_[i] == kNobody) continue;
      const Descriptor& partner = parts_[partners_[i]];
      if (AreCongruent(wholes_[i], partner)) continue;
      double area = partner.area;
      for (const int part : spare) {
        if (!IsPiece(wholes_[i], partner, parts_[part], area)) continue;
        pieces[i].push_back(part);
        area += parts_[part].area;
      }
    }
    return pieces;
  }

 private:
  // Whether the piece has a neighbour that the whole had, and its partner has lost.
  bool TakesOverBorder(const Descriptor& whole, const Descriptor& partner,
                       const Descriptor& piece) const {
    return std::ranges::any_of(whole.neighbours, [&](const Neighbour& neighbour) {
      const int heir = partners_[neighbour.face];
      return heir != kNobody && Borders(piece, heir) && !Borders(partner, heir);
    });
  }

  const Descriptors &wholes_, &parts_;
  std::span<const int> partners_;
  double size_;
};

}  // namespace

std::vector<std::vector<int>> FurtherPieces(const Descriptors& wholes, const Descriptors& parts,
                                            std::span<const int> partners) {
  return Inquiry(wholes, parts, partners).Run();
}

}  // namespace toponym::naming::matching
