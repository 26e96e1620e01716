#include "kernel_adapter/islands/mooring.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <utility>
#include <vector>

#include <BRep_Tool.hxx>
#include <IntTools_Context.hxx>
#include <IntTools_FClass2d.hxx>

#include "kernel_adapter/internal/surface.h"

namespace toponym::kernel::islands {
namespace {

class Harbour {
 public:
  Harbour(const Mainland& old, const Mainland& next) : old_(old), next_(next) {}

  std::optional<Berth> Moor(const Berth& from) {
    const Island& island = *from.island;
    const auto stays = [&](const TopoDS_Vertex& anchor) { return next_.HasVertex(anchor); };
    if (!std::ranges::all_of(island.anchors, stays)) return std::nullopt;
    Berth berth{from.island};
    for (size_t i = 0; i < island.shores.size(); ++i) {
      const Shore& shore = island.shores[i];
      const int host = berth.hosts.emplace_back(HostOf(shore, from.hosts[i]));
      if (host < 0 || (shore.border.ShapeType() != TopAbs_WIRE && !CanCut(host, from.hosts[i]))) {
        return std::nullopt;
      }
    }
    for (size_t i = 0; i < island.notches.size(); ++i) {
      if (berth.edges.emplace_back(EdgeOf(island.notches[i], from.edges[i])) < 0) {
        return std::nullopt;
      }
    }
    return berth;
  }

 private:
  bool CanCut(int face, int old_face) const {
    return next_.IsSolitary(face) && next_.face(face).sources() == old_.face(old_face).sources();
  }

  // Unifying can move the seam of a curved face, and then leaves it none of its edges.
  const std::vector<int>& Successors(int old_host) {
    const auto [successors, is_new] = successors_.try_emplace(old_host);
    if (!is_new) return successors->second;
    const Face& old = old_.face(old_host);
    const auto is_old = [&](int edge) {
      return old_.incidence().Find(next_.incidence().edge(edge)) >= 0;
    };
    for (int face = 0; face < std::ssize(next_.solid().faces); ++face) {
      if (!ShareSurface(old, next_.face(face))) continue;
      if (SurfaceKind(old.shape()) == naming::Geometry::kPlane ||
          std::ranges::any_of(next_.incidence().edges_of(face), is_old)) {
        successors->second.push_back(face);
      }
    }
    return successors->second;
  }

  int HostOf(const Shore& shore, int old_host) {
    if (const int itself = next_.Find(old_.face(old_host)); itself >= 0) return itself;
    int host = -1;
    for (const int face : Successors(old_host)) {
      const TopAbs_State state = context_->FClass2d(next_.face(face).shape())
                                     .Perform(shore.at, /*RecadreOnPeriodic=*/false);
      if (state == TopAbs_OUT) continue;
      if (host >= 0) return -1;
      host = face;
    }
    return host;
  }

  int EdgeOf(const Notch& notch, int old_edge) const {
    const TopoDS_Edge& old = old_.incidence().edge(old_edge);
    int edge = next_.incidence().Find(old);
    if (edge < 0) edge = next_.EdgeAlong(old, notch.from, notch.to);
    if (edge < 0) return -1;
    double first = 0, last = 0;
    BRep_Tool::Range(next_.incidence().edge(edge), first, last);
    if ((notch.from < first + kSameParameter) != notch.before.IsNull() ||
        (notch.to > last - kSameParameter) != notch.after.IsNull()) {
      return -1;
    }
    const auto is_as_before = [&](const Incidence::Use& use) {
      return std::ranges::any_of(old_.incidence().uses(old_edge), [&](const Incidence::Use& was) {
        return was.orientation == use.orientation && CanCut(use.face, was.face) &&
               ShareSurface(old_.face(was.face), next_.face(use.face));
      });
    };
    return std::ranges::all_of(next_.incidence().uses(edge), is_as_before) ? edge : -1;
  }

  const Mainland &old_, &next_;
  std::map<int, std::vector<int>> successors_;
  const Handle(IntTools_Context) context_ = new IntTools_Context;
};

}  // namespace

std::optional<Berths> Moor(const Berths& berths, const Mainland& old, const Mainland& next) {
  if (berths.empty()) return berths;
  if (!next.is_one_shell()) return std::nullopt;
  Harbour harbour(old, next);
  Berths moored;
  for (const auto& berth : berths) {
    std::optional<Berth> one = harbour.Moor(*berth);
    if (!one) return std::nullopt;
    moored.push_back(std::make_shared<Berth>(*std::move(one)));
  }
  return moored;
}

}  // namespace toponym::kernel::islands
