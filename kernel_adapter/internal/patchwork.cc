#include "kernel_adapter/internal/patchwork.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>
#include <TopExp_Explorer.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/surface.h"
#include "naming/ranges.h"

namespace toponym::kernel {
namespace {

// Two faces of one imported solid lie side by side on a surface only where its author meant them
// to.
bool AreKeptApart(const Face& a, const Face& b) {
  if (a.sources().empty() || b.sources().empty()) return false;
  const naming::Carrier &of_a = a.sources().front()->carrier, &of_b = b.sources().front()->carrier;
  return of_a.fixed && of_b.fixed && of_a.body == of_b.body &&
         !naming::Intersect(a.sources(), b.sources());
}

bool IsHalfTurns(double angle) { return std::abs(std::sin(angle)) < 1e-6; }

}  // namespace

Patchwork::Patchwork(std::vector<const Face*> patches) : patches_(std::move(patches)) {
  TopTools_IndexedMapOfShape indexes;
  for (int i = 0; i < std::ssize(patches_); ++i) {
    const TopoDS_Face& face = patches_[i]->shape();
    surfaces_.emplace_back(new BRepAdaptor_Surface(face, /*R=*/false));
    for (TopExp_Explorer explorer(face, TopAbs_EDGE); explorer.More(); explorer.Next()) {
      const TopoDS_Edge& edge = TopoDS::Edge(explorer.Current());
      if (BRep_Tool::Degenerated(edge)) continue;
      const int index = indexes.Add(edge);
      edges_.resize(indexes.Extent());
      edges_[index - 1].push_back({i, edge});
    }
  }
  Group();
}

Vec3 Patchwork::Normal(const Flank& flank, double parameter) const {
  double first = 0, last = 0;
  const Handle(Geom2d_Curve) curve =
      BRep_Tool::CurveOnSurface(flank.edge, patches_[flank.patch]->shape(), first, last);
  return curve.IsNull() ? Vec3{} : OutwardNormal(*surfaces_[flank.patch], curve->Value(parameter));
}

std::pair<Mass, SurfacePoint> Patchwork::Measure(int group) const {
  Mass area;
  const Face* largest = patches_[groups_[group].front()];
  for (const int index : groups_[group]) {
    area += patches_[index]->Area();
    if (patches_[index]->Area().amount > largest->Area().amount * (1 + 1e-6)) {
      largest = patches_[index];
    }
  }
  return {area, largest->Inner()};
}

bool Patchwork::IsOneSurface(const Flank& a, const Flank& b) const {
  const BRepAdaptor_Surface &of_a = *surfaces_[a.patch], &of_b = *surfaces_[b.patch];
  // The kernel fits a free-form blend in stretches, each with a surface of its own.
  const bool is_one_blend =
      of_a.GetType() > GeomAbs_Torus && of_b.GetType() > GeomAbs_Torus &&
      naming::Intersect(patches_[a.patch]->sources(), patches_[b.patch]->sources());
  if (!is_one_blend && !IsSameSurface(of_a, of_b)) return false;
  if (AreKeptApart(*patches_[a.patch], *patches_[b.patch]) && !(IsSeam(a) && IsSeam(b)))
    return false;
  double first = 0, last = 0;
  BRep_Tool::Range(a.edge, first, last);
  return Dot(Normal(a, (first + last) / 2), Normal(b, (first + last) / 2)) > 0.999;
}

// Exporters cut a closed surface where its angle starts, or into halves.
bool Patchwork::IsSeam(const Flank& flank) const {
  const TopoDS_Face& face = patches_[flank.patch]->shape();
  const BRepAdaptor_Curve2d curve(flank.edge, face);
  const gp_Pnt2d from = curve.Value(curve.FirstParameter()),
                 to = curve.Value(curve.LastParameter());
  double u0 = 0, u1 = 0, v0 = 0, v1 = 0;
  BRepTools::UVBounds(face, u0, u1, v0, v1);
  const auto is_cut = [](double a, double b, double span) {
    return std::abs(a - b) < 1e-6 && (IsHalfTurns(a) || std::abs(span - std::numbers::pi) < 1e-4);
  };
  const BRepAdaptor_Surface& surface = *surfaces_[flank.patch];
  return (surface.IsUPeriodic() && is_cut(from.X(), to.X(), u1 - u0)) ||
         (surface.IsVPeriodic() && is_cut(from.Y(), to.Y(), v1 - v0));
}

void Patchwork::Group() {
  std::vector<std::vector<int>> alike(patches_.size());
  for (const std::vector<Flank>& flanks : edges_) {
    if (flanks.size() != 2 || flanks[0].patch == flanks[1].patch) continue;
    if (!IsOneSurface(flanks[0], flanks[1])) continue;
    alike[flanks[0].patch].push_back(flanks[1].patch);
    alike[flanks[1].patch].push_back(flanks[0].patch);
  }
  group_of_.assign(patches_.size(), -1);
  for (int seed = 0; seed < std::ssize(patches_); ++seed) {
    if (group_of_[seed] >= 0) continue;
    group_of_[seed] = static_cast<int>(groups_.size());
    std::vector<int>& group = groups_.emplace_back(1, seed);
    for (size_t next = 0; next < group.size(); ++next) {
      for (const int neighbour : alike[group[next]]) {
        if (group_of_[neighbour] >= 0) continue;
        group_of_[neighbour] = group_of_[seed];
        group.push_back(neighbour);
      }
    }
  }
}

}  // namespace toponym::kernel
