#include "naming/matching/descriptor.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace toponym::naming::matching {

double Descriptor::Reach() const {
  return std::sqrt(std::max(0.0, spread[0].x + spread[1].y + spread[2].z));
}

Descriptor Moved(Descriptor face, const Motion& motion) {
  face.surface.axis = motion.turn * face.surface.axis;
  face.surface.origin = motion(face.surface.origin);
  face.centroid = motion(face.centroid);
  face.normal = motion.turn * face.normal;
  face.spread = Product(Product(motion.turn, face.spread), Transposed(motion.turn));
  return face;
}

Descriptors Moved(Descriptors faces, const Motion& motion) {
  for (Descriptor& face : faces) face = Moved(std::move(face), motion);
  return faces;
}

Bounds::Bounds(const Descriptors& faces) {
  bool is_first = true;
  for (const Descriptor& face : faces) {
    if (face.gone) continue;
    const auto root = [](double moment) { return std::sqrt(std::max(0.0, moment)); };
    const Vec3 half{root(face.spread[0].x), root(face.spread[1].y), root(face.spread[2].z)};
    const Vec3 from = face.centroid - half, to = face.centroid + half;
    if (std::exchange(is_first, false)) low = high = from;
    low = {std::min(low.x, from.x), std::min(low.y, from.y), std::min(low.z, from.z)};
    high = {std::max(high.x, to.x), std::max(high.y, to.y), std::max(high.z, to.z)};
  }
}

double SizeOf(const Descriptors& before, const Descriptors& after) {
  double size = std::max(Bounds(before).Diagonal(), Bounds(after).Diagonal());
  // A sphere has no outline.
  for (const Descriptor& face : after) size = std::max(size, std::sqrt(std::abs(face.area)));
  return size > 0 ? size : 1;
}

}  // namespace toponym::naming::matching
