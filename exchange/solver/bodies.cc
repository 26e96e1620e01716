#include "exchange/solver/bodies.h"

#include <algorithm>
#include <string>

#include <absl/strings/str_cat.h>

#include "modeling/errors.h"
#include "modeling/tags/tag.h"

namespace toponym::exchange {
namespace {

using modeling::Failure;
using modeling::Rounded;
using naming::Vec3;

std::string SolidAt(Vec3 point) {
  return absl::StrCat("the solid at ", Rounded(point.x), ", ", Rounded(point.y), ", ",
                      Rounded(point.z));
}

bool AreInLine(const std::vector<Vec3>& points) {
  constexpr double kSlenderness = 1e-6;
  const Vec3 start = points.front();
  const Vec3 span =
      *std::ranges::max_element(points, {}, [&](Vec3 one) { return Distance(one, start); }) - start;
  return std::ranges::all_of(points, [&](Vec3 one) {
    return Norm(Reject(one - start, Unit(span))) <= kSlenderness * Norm(span);
  });
}

}  // namespace

Bodies::Bodies(const GmshMesh& mesh, const std::vector<Element>& solids) : mesh_(mesh) {
  const auto root = [&](int node) {
    first_.try_emplace(node, node);
    while (first_[node] != node) node = first_[node] = first_[first_[node]];
    return node;
  };
  for (const Element& element : solids) {
    for (const int node : element) {
      const int a = root(element.front()), b = root(node);
      first_[std::max(a, b)] = std::min(a, b);
    }
  }
  for (auto& [node, first] : first_) first = root(node);
}

absl::Status Bodies::CheckHeldBy(const std::set<int>& nodes) const {
  for (const auto& [first, supports] : PointsByBody(nodes)) {
    const std::string solid = SolidAt(mesh_.nodes.at(first));
    if (supports.empty()) return Failure("nothing holds ", solid, ". Tag a face of it as FIXED.");
    if (AreInLine(supports)) {
      return Failure(solid, " is held only on a line or at a point, about which it can turn");
    }
  }
  return absl::OkStatus();
}

absl::Status Bodies::CheckTemperedBy(const std::set<int>& nodes) const {
  for (const auto& [first, tempered] : PointsByBody(nodes)) {
    if (!tempered.empty()) continue;
    return Failure(SolidAt(mesh_.nodes.at(first)), " has no temperature. Tag a face with one.");
  }
  return absl::OkStatus();
}

std::map<int, std::vector<Vec3>> Bodies::PointsByBody(const std::set<int>& nodes) const {
  std::map<int, std::vector<Vec3>> points;
  for (const auto& [node, first] : first_) {
    std::vector<Vec3>& own = points[first];
    if (nodes.contains(node)) own.push_back(mesh_.nodes.at(node));
  }
  return points;
}

}  // namespace toponym::exchange
