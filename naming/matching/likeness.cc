#include "naming/matching/likeness.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace toponym::naming::matching {
namespace {

// How exactly two exporters agree: on a size, relative to it; on a direction; on the moments of an
// outline; and on a place, relative to the part.
constexpr double kSameSize = 1e-3, kSameDirection = 1e-3, kSameOutline = 3e-3, kSamePlace = 1e-4;

// What a quantity earns by being the same, and the rate at which it loses by differing.
struct Weight {
  double same, differing;
};

constexpr Weight kArea = {2, 0.6}, kRadius = {2, 1.5}, kOutline = {2, 1}, kDirection = {1.5, 6};
constexpr double kOtherType = 5, kFacing = 2;
constexpr double kOnSurface = 3, kInPlace = 4, kUnchanged = 8;
// By the logarithm of how many faces have moved alike.
constexpr double kCompany = 1.5, kMostForCompany = 5;
constexpr double kBesideItself = 0.5, kAcrossPart = 8;

double Square(double x) { return x * x; }

// 1 for no difference, and a half at the tolerance.
double Sameness(double difference, double tolerance) {
  return 1 / (1 + Square(difference / tolerance));
}

double LogRatio(double a, double b) {
  constexpr double kTiny = 1e-12;
  return std::abs(std::log((std::abs(a) + kTiny) / (std::abs(b) + kTiny)));
}

double Weigh(Weight weight, double difference, double tolerance) {
  return weight.same * Sameness(difference, tolerance) - weight.differing * difference;
}

bool IsNear(double a, double b, double tolerance) {
  return std::abs(a - b) <= tolerance * std::max(std::abs(a), std::abs(b));
}

// An exporter may write any surface as a spline, and a draft makes a cylinder a cone.
bool CanBecome(const Surface& a, const Surface& b) {
  const auto [simpler, other] = std::minmax(a.geometry, b.geometry);
  if (other == Geometry::kFreeformSurface) return true;
  return a.hollow == b.hollow &&
         (simpler == other || (simpler == Geometry::kCylinder && other == Geometry::kCone));
}

// From 0 to 1.
double OutlineDifference(const Descriptor& a, const Descriptor& b) {
  const double sum = Square(a.Reach()) + Square(b.Reach());
  return sum > 0 ? Difference(a.spread, b.spread) / sum : 0;
}

// The chord between two normals, or the sine between two axes. Empty unless both have one.
std::optional<double> Tilt(const Descriptor& a, const Descriptor& b) {
  if (a.surface.geometry == Geometry::kPlane && b.surface.geometry == Geometry::kPlane) {
    return Distance(a.normal, b.normal);
  }
  if (Norm(a.surface.axis) == 0 || Norm(b.surface.axis) == 0) return std::nullopt;
  return Norm(Cross(a.surface.axis, b.surface.axis));
}

// How far apart two planes, axes or centres are near the faces. Empty for free forms.
std::optional<double> Gap(const Descriptor& a, const Descriptor& b) {
  const Surface &of_a = a.surface, &of_b = b.surface;
  if (of_a.geometry != of_b.geometry || of_a.geometry == Geometry::kFreeformSurface) {
    return std::nullopt;
  }
  const double lean = Tilt(a, b).value_or(0) * std::min(a.Reach(), b.Reach());
  if (of_a.geometry == Geometry::kPlane) {
    return lean + std::abs(Dot(b.centroid - a.centroid, a.normal));
  }
  const Vec3 apart = of_b.origin - of_a.origin;
  return lean + Norm(of_a.geometry == Geometry::kTorus ? apart : Reject(apart, of_a.axis));
}

double Orientation(const Descriptor& a, const Descriptor& b) {
  double score = Weigh(kOutline, OutlineDifference(a, b), kSameOutline) -
                 kFacing * Square(Distance(a.normal, b.normal));
  if (const std::optional<double> tilt = Tilt(a, b)) {
    score += kDirection.same * Sameness(*tilt, kSameDirection) -
             kDirection.differing * std::min(1.0, Square(*tilt));
  }
  return score;
}

// Where a point would be if the part had been stretched from one box to the other.
Vec3 Stretched(Vec3 point, const Bounds& from, const Bounds& to) {
  const Vec3 was = from.high - from.low, is = to.high - to.low, offset = point - from.Middle();
  const auto scale = [](double x, double before, double after) {
    return before > 0 ? x * after / before : x;
  };
  return to.Middle() + Vec3{scale(offset.x, was.x, is.x), scale(offset.y, was.y, is.y),
                            scale(offset.z, was.z, is.z)};
}

bool AreShiftedCopies(const Descriptor& a, const Descriptor& b) {
  return AreCongruent(a, b) && OutlineDifference(a, b) < kSameOutline &&
         Distance(a.normal, b.normal) < 10 * kSameDirection;
}

std::vector<const Descriptor*> Changed(const Descriptors& faces, const Descriptors& others,
                                       double size) {
  std::vector<const Descriptor*> changed;
  for (const Descriptor& face : faces) {
    const auto is_same = [&](const Descriptor& other) { return IsUnchanged(face, other, size); };
    if (std::ranges::none_of(others, is_same)) changed.push_back(&face);
  }
  return changed;
}

}  // namespace

std::optional<double> IntrinsicLikeness(const Descriptor& a, const Descriptor& b) {
  if (!CanBecome(a.surface, b.surface)) return std::nullopt;
  double score = Weigh(kArea, LogRatio(a.area, b.area), kSameSize);
  if (a.surface.geometry != b.surface.geometry) return score - kOtherType;
  const size_t count = std::min(a.surface.sizes.size(), b.surface.sizes.size());
  for (size_t i = 0; i < count; ++i) {
    score += Weigh(kRadius, LogRatio(a.surface.sizes[i], b.surface.sizes[i]), kSameSize) / count;
  }
  return score;
}

bool AreCongruent(const Descriptor& a, const Descriptor& b) {
  return IsNear(a.area, b.area, kSameSize) && a.surface.geometry == b.surface.geometry &&
         a.surface.hollow == b.surface.hollow && IsNear(a.Reach(), b.Reach(), kSameOutline);
}

bool AreParallel(const Descriptor& a, const Descriptor& b) {
  return a.surface.geometry == b.surface.geometry && Tilt(a, b).value_or(1) < kSameDirection;
}

bool ShareSurface(const Descriptor& a, const Descriptor& b, double size) {
  const auto is_same = [](double x, double y) { return IsNear(x, y, kSameSize); };
  return Gap(a, b).value_or(size) < kSamePlace * size && a.surface.hollow == b.surface.hollow &&
         Tilt(a, b).value_or(0) < kSameDirection &&
         std::ranges::equal(a.surface.sizes, b.surface.sizes, is_same);
}

bool IsUnchanged(const Descriptor& a, const Descriptor& b, double size) {
  return Distance(a.centroid, b.centroid) < kSamePlace * size && AreShiftedCopies(a, b);
}

void Displacements::Vote(const Descriptor& before, const Descriptor& after) {
  if (before.gone || !AreShiftedCopies(before, after)) return;
  Tally& tally = tallies_[Cell(after.centroid - before.centroid)];
  tally = {tally.count + 1, after.centroid - before.centroid};
}

int Displacements::Count(Vec3 displacement) const {
  const auto found = tallies_.find(Cell(displacement));
  return found == tallies_.end() ? 0 : found->second.count;
}

std::optional<Vec3> Displacements::Commonest() const {
  if (tallies_.empty()) return std::nullopt;
  const auto count = [](const auto& entry) { return entry.second.count; };
  return std::ranges::max_element(tallies_, {}, count)->second.displacement;
}

std::array<std::int64_t, 3> Displacements::Cell(Vec3 displacement) const {
  const auto index = [&](double x) -> std::int64_t {
    return std::llround(x / (10 * kSamePlace * size_));
  };
  return {index(displacement.x), index(displacement.y), index(displacement.z)};
}

Likeness::Likeness(const Descriptors& before, const Descriptors& after)
    : from_(before), to_(after), size_(SizeOf(before, after)), displacements_(size_) {
  // The faces of a pattern that has stayed would all vote for its pitch.
  const std::vector<const Descriptor*> left = Changed(before, after, size_),
                                       come = Changed(after, before, size_);
  for (const Descriptor* old : left) {
    for (const Descriptor* face : come) displacements_.Vote(*old, *face);
  }
}

std::optional<double> Likeness::operator()(const Descriptor& before,
                                           const Descriptor& after) const {
  if (before.gone && !IsUnchanged(before, after, size_)) return std::nullopt;
  const std::optional<double> intrinsic = IntrinsicLikeness(before, after);
  if (!intrinsic) return std::nullopt;
  return *intrinsic + Orientation(before, after) + Place(before, after);
}

double Likeness::Place(const Descriptor& before, const Descriptor& after) const {
  const Vec3 displacement = after.centroid - before.centroid;
  const double tolerance = kSamePlace * size_;
  double score = kInPlace * Sameness(Norm(displacement), tolerance) +
                 kOnSurface * Sameness(Gap(before, after).value_or(Norm(displacement)), tolerance);
  // The faces of a feature, and the features of a pattern, move together.
  if (AreShiftedCopies(before, after)) {
    const int company = std::max(1, displacements_.Count(displacement));
    score += Norm(displacement) < tolerance
                 ? kUnchanged
                 : std::min(kMostForCompany, kCompany * std::log(company));
  }
  // The first term tells near from far. The second is convex, and so keeps a row in its order.
  const double stray = std::min(Norm(displacement),
                                Distance(Stretched(before.centroid, from_, to_), after.centroid));
  const double reach = std::max(before.Reach(), after.Reach()) + tolerance;
  return score - kBesideItself * std::log1p(Square(stray / reach)) -
         kAcrossPart * Square(stray / size_);
}

}  // namespace toponym::naming::matching
