#include "kernel_adapter/islands/mainland.h"

#include <algorithm>
#include <utility>

#include <BRep_Tool.hxx>
#include <Geom_Surface.hxx>
#include <TopExp_Explorer.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/surface.h"
#include "kernel_adapter/islands/island.h"
#include "naming/generic/disjoint_sets.h"
#include "naming/ranges.h"

namespace toponym::kernel::islands {
namespace {

struct Course {
  const Geom_Curve* curve = nullptr;
  TopLoc_Location location;
  double first = 0, last = 0;
};

Course CourseOf(const TopoDS_Edge& edge) {
  Course course;
  course.curve = BRep_Tool::Curve(edge, course.location, course.first, course.last).get();
  return course;
}

}  // namespace

Incidence::Incidence(std::span<const std::shared_ptr<const Face>> faces) : edges_of_(faces.size()) {
  for (int face = 0; face < std::ssize(faces); ++face) {
    for (TopExp_Explorer edges(faces[face]->shape(), TopAbs_EDGE); edges.More(); edges.Next()) {
      const int edge = edges_.Add(edges.Current().Oriented(TopAbs_FORWARD)) - 1;
      if (edge == std::ssize(uses_)) uses_.emplace_back();
      uses_[edge].push_back({face, edges.Current().Orientation()});
      edges_of_[face].push_back(edge);
    }
  }
}

const TopoDS_Edge& Incidence::edge(int index) const { return TopoDS::Edge(edges_(index + 1)); }

bool Incidence::IsOneClosedShell() const {
  const int faces = static_cast<int>(edges_of_.size());
  naming::generic::DisjointSets shells(faces);
  for (int i = 0; i < size(); ++i) {
    const Uses& uses = uses_[i];
    if (uses[0].orientation > TopAbs_REVERSED) return false;
    if (uses.size() == 1 && BRep_Tool::Degenerated(edge(i))) continue;
    if (uses.size() != 2 || uses[1].orientation != TopAbs::Reverse(uses[0].orientation)) {
      return false;
    }
    shells.Join(uses[0].face, uses[1].face);
  }
  for (int face = 0; face < faces; ++face) {
    if (shells.Find(face) != 0 || edges_of_[face].empty()) return false;
  }
  return faces > 0;
}

Mainland::Mainland(Part part) : part_(std::move(part)) {
  for (const auto& one : part_.data().solids) box_.Add(ToBox(one->Box()));
  if (part_.data().solids.size() != 1) return;
  incidence_ = Incidence(solid().faces);
  is_one_shell_ = incidence_.IsOneClosedShell();
  for (int i = 0; i < std::ssize(solid().faces); ++i) faces_[&face(i)] = i;
  is_solitary_.resize(faces_.size());
  for (int i = 0; i < incidence_.size(); ++i) {
    for (TopoDS_Iterator ends(incidence_.edge(i)); ends.More(); ends.Next()) {
      vertices_.Add(ends.Value());
    }
    if (const Geom_Curve* curve = CourseOf(incidence_.edge(i)).curve) {
      edges_by_curve_.emplace(curve, i);
    }
  }
}

int Mainland::Find(const Face& face) const {
  const auto found = faces_.find(&face);
  return found == faces_.end() ? -1 : found->second;
}

int Mainland::EdgeAlong(const TopoDS_Edge& edge, double from, double to) const {
  const Course wanted = CourseOf(edge);
  int found = -1;
  for (auto [one, last] = edges_by_curve_.equal_range(wanted.curve); one != last; ++one) {
    const Course course = CourseOf(incidence_.edge(one->second));
    if (course.location != wanted.location || from < course.first - kSameParameter ||
        to > course.last + kSameParameter) {
      continue;
    }
    if (found >= 0) return -1;
    found = one->second;
  }
  return found;
}

bool Mainland::IsSolitary(int index) const {
  const auto merges = [&](int edge) {
    return std::ranges::any_of(incidence_.uses(edge), [&](const Incidence::Use& use) {
      return MayMerge(face(index), face(use.face));
    });
  };
  // A neighbour on the same carrier could be merged with a third.
  const auto has_twin = [&](int edge) {
    return std::ranges::any_of(incidence_.uses(edge), [&](const Incidence::Use& use) {
      return use.face != index && face(use.face).sources() == face(index).sources();
    });
  };
  std::optional<bool>& known = is_solitary_[index];
  if (!known) {
    const std::vector<int>& edges = incidence_.edges_of(index);
    known = face(index).sources().size() == 1 && std::ranges::none_of(edges, merges) &&
            std::ranges::none_of(edges, has_twin);
  }
  return *known;
}

bool ShareSurface(const Face& a, const Face& b) {
  TopLoc_Location of_a, of_b;
  return BRep_Tool::Surface(a.shape(), of_a) == BRep_Tool::Surface(b.shape(), of_b) &&
         of_a == of_b && a.shape().Orientation() == b.shape().Orientation();
}

bool MayMerge(const Face& a, const Face& b) {
  return a.sources() != b.sources() && (naming::Intersect(a.sources(), b.sources()) ||
                                        IsSameSurface(BRepAdaptor_Surface(a.shape(), /*R=*/false),
                                                      BRepAdaptor_Surface(b.shape(), /*R=*/false)));
}

}  // namespace toponym::kernel::islands
