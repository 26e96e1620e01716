#include "kernel_adapter/arrangement/contact.h"

#include <algorithm>
#include <cmath>

namespace toponym::kernel {
namespace {

// The kernel places a point of tangency only to about the root of its tolerance.
constexpr double kLeastAngle = 2e-4;

int SignOf(double value) { return int{value > kLeastAngle} - int{value < -kLeastAngle}; }

bool IsFlat(Figure::Nature nature) {
  return nature <= Figure::Nature::kSegment || nature == Figure::Nature::kPlane;
}

}  // namespace

Contact::Contact(const Piece& piece, const std::vector<Locus>& loci, int dimension)
    : piece_(piece), loci_(loci), dimension_(dimension) {
  for (const int carrier : piece.carriers) {
    const Vec3 direction = loci[carrier].DirectionAt(piece.point);
    if (Norm(direction) == 0) continue;
    (loci[carrier].dimension() == 1 ? curves_ : surfaces_).push_back({carrier, direction});
  }
}

std::vector<Vec3> Contact::Products(const std::vector<Arm>& arms) {
  std::vector<Vec3> products;
  for (size_t i = 0; i < arms.size(); ++i) {
    for (size_t j = i + 1; j < arms.size(); ++j) {
      products.push_back(Cross(arms[i].direction, arms[j].direction));
    }
  }
  return products;
}

int Contact::Agreement() const {
  if (piece_.dimension == 0 || piece_.dimension == 3) return 1;
  if (piece_.dimension == dimension_) return SignOf(piece_.direction.z);
  const std::vector<Arm>& own = piece_.dimension == 1 ? curves_ : surfaces_;
  if (!own.empty()) return SignOf(Dot(piece_.direction, own.front().direction));
  for (const Vec3 product : Products(surfaces_)) {
    if (const int sign = SignOf(Dot(piece_.direction, product))) return sign;
  }
  // A line along which surfaces touch can still run with an axis.
  for (const Arm& surface : surfaces_) {
    const Figure& figure = loci_[surface.carrier].figure();
    if (figure.directed && figure.nature == Figure::Nature::kCylinder) {
      const double along = Dot(piece_.direction, Unit(figure.axis));
      if (std::abs(along) > 1 - kLeastAngle) return SignOf(along);
    }
  }
  return 0;
}

int Contact::Handedness() const {
  const auto is_flat = [&](int carrier) { return IsFlat(loci_[carrier].figure().nature); };
  if (piece_.dimension > 0 || std::ranges::all_of(piece_.carriers, is_flat)) return 0;
  std::vector<Vec3> normals;
  if (dimension_ == 2) normals.push_back({0, 0, 1});
  for (const Arm& surface : surfaces_) normals.push_back(surface.direction);
  std::vector<Vec3> ways;
  for (const Arm& curve : curves_) ways.push_back(curve.direction);
  for (const auto* arms : {&curves_, &surfaces_}) {
    std::ranges::copy(Products(*arms), std::back_inserter(ways));
  }
  for (const Vec3 way : ways) {
    for (const Vec3 normal : normals) {
      if (const int sign = SignOf(Dot(way, normal))) return sign;
    }
  }
  return 0;
}

std::vector<std::pair<int, int>> Contact::Tangencies() const {
  std::vector<std::pair<int, int>> pairs;
  for (const auto* arms : {&curves_, &surfaces_}) {
    for (const Arm& a : *arms) {
      for (const Arm& b : *arms) {
        if (a.carrier < b.carrier && SignOf(Norm(Cross(a.direction, b.direction))) == 0) {
          pairs.emplace_back(a.carrier, b.carrier);
        }
      }
    }
  }
  for (const Arm& curve : curves_) {
    for (const Arm& surface : surfaces_) {
      if (SignOf(Dot(curve.direction, surface.direction)) == 0) {
        pairs.emplace_back(curve.carrier, surface.carrier);
      }
    }
  }
  return pairs;
}

}  // namespace toponym::kernel
