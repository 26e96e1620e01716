#include "naming/matching/motions.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <utility>

#include "naming/matching/likeness.h"

namespace toponym::naming::matching {
namespace {

constexpr size_t kMostLandmarks = 10, kMostLookalikes = 8, kMostTurns = 120, kMostVotes = 2000;
constexpr double kSameAngle = 2e-3;

// A face with a direction, and the faces that it may have become.
struct Landmark {
  const Descriptor* face;
  std::vector<const Descriptor*> lookalikes;
};

template <typename Value>
std::vector<Value> Best(std::vector<std::pair<double, Value>> ranked, size_t most) {
  std::ranges::stable_sort(ranked, std::greater(), &std::pair<double, Value>::first);
  std::vector<Value> best;
  for (size_t i = 0; i < std::min(most, ranked.size()); ++i)
    best.push_back(std::move(ranked[i].second));
  return best;
}

// Large faces with few copies, of which no more than half are parallel.
std::vector<Landmark> Landmarks(const Descriptors& before, const Descriptors& after) {
  std::vector<std::pair<double, const Descriptor*>> ranked;
  for (const Descriptor& face : before) {
    if (face.gone || Norm(face.Direction()) == 0) continue;
    const auto is_copy = [&](const Descriptor& other) { return AreCongruent(face, other); };
    ranked.emplace_back(face.area / std::max<double>(1, std::ranges::count_if(before, is_copy)),
                        &face);
  }
  std::vector<Landmark> landmarks;
  for (const Descriptor* face : Best(ranked, ranked.size())) {
    const auto is_parallel = [&](const Landmark& other) {
      return Norm(Cross(face->Direction(), other.face->Direction())) < kSameAngle;
    };
    if (2 * std::ranges::count_if(landmarks, is_parallel) >= std::ptrdiff_t{kMostLandmarks})
      continue;
    std::vector<std::pair<double, const Descriptor*>> alike;
    for (const Descriptor& other : after) {
      const std::optional<double> score = IntrinsicLikeness(*face, other);
      if (score && other.surface.geometry == face->surface.geometry)
        alike.emplace_back(*score, &other);
    }
    landmarks.push_back({face, Best(std::move(alike), kMostLookalikes)});
    if (landmarks.size() == kMostLandmarks) break;
  }
  return landmarks;
}

// Its rows are `first`, and two more of which `second` lies towards the one.
Matrix Basis(Vec3 first, Vec3 second) {
  const Vec3 across = Unit(Reject(second, first));
  return {first, across, Cross(first, across)};
}

// A plane faces one way, and an axis may be written either way.
std::vector<Vec3> Senses(const Descriptor& face) {
  if (face.surface.geometry == Geometry::kPlane) return {face.normal};
  return {face.surface.axis, -face.surface.axis};
}

class Poll {
 public:
  explicit Poll(double size) : size_(size) {}

  // Votes for the turns that take `a` and `b` to `c` and `d`.
  void Consider(const Descriptor& a, const Descriptor& b, const Descriptor& c,
                const Descriptor& d) {
    const double weight = 1 + (AreCongruent(a, c) ? 2 : 0) + (AreCongruent(b, d) ? 2 : 0);
    const Vec3 first = a.Direction();
    const bool are_parallel = Norm(Cross(first, b.Direction())) < 0.1;
    for (const Vec3 image : Senses(c)) {
      for (const Vec3 second : Senses(d)) {
        const double cosine = Dot(first, b.Direction());
        if (std::abs(std::abs(cosine) - std::abs(Dot(image, second))) > kSameAngle) continue;
        if (!are_parallel && std::abs(cosine - Dot(image, second)) > kSameAngle) continue;
        const auto [from, to] =
            are_parallel ? Beside(first, b.centroid - a.centroid, image, d.centroid - c.centroid)
                         : std::pair(b.Direction(), second);
        Vote(Product(Transposed(Basis(image, to)), Basis(first, from)), weight);
      }
    }
  }

  std::vector<Matrix> Turns() const { return Best(votes_, kMostTurns); }

 private:
  // Where two faces are parallel, the offset between them fixes the turn about their direction. If
  // they are coaxial too, nothing does, and the least turn is taken.
  std::pair<Vec3, Vec3> Beside(Vec3 first, Vec3 offset, Vec3 image, Vec3 offset_after) const {
    const double least = 0.01 * size_;
    if (Norm(Reject(offset, first)) > least && Norm(Reject(offset_after, image)) > least) {
      return {offset, offset_after};
    }
    Vec3 hinge = Cross(first, image);
    if (Norm(hinge) < kSameAngle) hinge = Cross(first, {0.9014, -0.3779, 0.2113});
    return {hinge, hinge};
  }

  void Vote(const Matrix& turn, double weight) {
    const auto is_same = [&](const auto& vote) {
      return Difference(vote.second, turn) < kSameAngle;
    };
    if (Difference(turn, kNoTurn) < kSameAngle) return;
    const auto known = std::ranges::find_if(votes_, is_same);
    if (known != votes_.end()) {
      known->first += weight;
    } else if (votes_.size() < kMostVotes) {
      votes_.emplace_back(weight, turn);
    }
  }

  double size_;
  std::vector<std::pair<double, Matrix>> votes_;
};

std::vector<Matrix> Turns(const Descriptors& before, const Descriptors& after) {
  const std::vector<Landmark> landmarks = Landmarks(before, after);
  Poll poll(SizeOf(before, after));
  for (size_t second = 1; second < landmarks.size(); ++second) {
    for (size_t first = 0; first < second; ++first) {
      for (const Descriptor* c : landmarks[first].lookalikes) {
        for (const Descriptor* d : landmarks[second].lookalikes) {
          if (c != d) poll.Consider(*landmarks[first].face, *landmarks[second].face, *c, *d);
        }
      }
    }
  }
  return poll.Turns();
}

// Each face with its congruent ones, those with the fewest first, as far as they are worth polling.
std::vector<Landmark> Witnesses(const Descriptors& before, const Descriptors& after) {
  std::vector<std::pair<double, Landmark>> ranked;
  for (const Descriptor& face : before) {
    Landmark witness{&face};
    for (const Descriptor& other : after) {
      if (AreCongruent(face, other)) witness.lookalikes.push_back(&other);
    }
    const double count = witness.lookalikes.size();
    if (count > 0) ranked.emplace_back(-count, std::move(witness));
  }
  std::vector<Landmark> witnesses;
  size_t votes = 0;
  for (Landmark& witness : Best(std::move(ranked), kMostVotes)) {
    if ((votes += witness.lookalikes.size()) > kMostVotes && !witnesses.empty()) break;
    witnesses.push_back(std::move(witness));
  }
  return witnesses;
}

// The shift on which most witnesses agree after a turn, and how many do.
std::pair<int, Motion> Complete(const Matrix& turn, const std::vector<Landmark>& witnesses,
                                const Descriptors& before, const Descriptors& after) {
  Displacements displacements(SizeOf(before, after));
  for (const Landmark& witness : witnesses) {
    const Descriptor turned = Moved(*witness.face, {turn});
    for (const Descriptor* other : witness.lookalikes) displacements.Vote(turned, *other);
  }
  const std::optional<Vec3> shift = displacements.Commonest();
  if (shift) return {displacements.Count(*shift), {turn, *shift}};
  return {0, {turn, Bounds(after).Middle() - Bounds(Moved(before, {turn})).Middle()}};
}

}  // namespace

Descriptors Unchanged(const Descriptors& before, const Descriptors& after) {
  const double size = SizeOf(before, after);
  Descriptors unchanged;
  for (const Descriptor& face : before) {
    const auto is_same = [&](const Descriptor& other) { return IsUnchanged(face, other, size); };
    if (!face.gone && std::ranges::any_of(after, is_same)) unchanged.push_back(face);
  }
  return unchanged;
}

double ShareParallel(const Descriptors& before, const Descriptors& after) {
  double directed = 0, kept = 0;
  for (const Descriptor& face : before) {
    if (face.gone || Norm(face.Direction()) == 0) continue;
    const auto is_parallel = [&](const Descriptor& other) { return AreParallel(face, other); };
    ++directed;
    if (std::ranges::any_of(after, is_parallel)) ++kept;
  }
  return directed > 0 ? kept / directed : 1;
}

std::vector<Motion> PlausibleMotions(const Descriptors& before, const Descriptors& after,
                                     int most) {
  const std::vector<Landmark> witnesses = Witnesses(before, after);
  std::vector<std::pair<double, Motion>> ranked;
  for (const Matrix& turn : Turns(before, after)) {
    ranked.push_back(Complete(turn, witnesses, before, after));
  }
  std::vector<Motion> motions = Best(std::move(ranked), most - 1);
  motions.insert(motions.begin(), Complete(kNoTurn, witnesses, before, after).second);
  return motions;
}

}  // namespace toponym::naming::matching
