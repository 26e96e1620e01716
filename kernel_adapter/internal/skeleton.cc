#include "kernel_adapter/internal/skeleton.h"

#include <algorithm>

#include <BRepAdaptor_Curve.hxx>

#include "kernel_adapter/internal/convert.h"

namespace toponym::kernel {
namespace {

// Imported intersection curves are approximate, and can kink by a degree or two at a joint.
constexpr double kSmoothCosine = 0.998;

// The start or the end of a link.
struct Tip {
  int link;
  bool is_end;

  bool operator==(const Tip&) const = default;
};

class Tracer {
 public:
  explicit Tracer(const Patchwork& patchwork) : patchwork_(patchwork) {
    for (const std::vector<Patchwork::Flank>& flanks : patchwork.edges()) AddLink(flanks);
    for (const std::vector<Tip>& tips : tips_at_) is_joint_.push_back(IsJoint(tips));
  }

  Skeleton Trace() {
    Skeleton skeleton;
    std::vector<int> position(tips_at_.size(), -1);
    for (int vertex = 0; vertex < std::ssize(tips_at_); ++vertex) {
      if (is_joint_[vertex]) continue;
      position[vertex] = static_cast<int>(skeleton.vertices.size());
      skeleton.vertices.push_back(TopoDS::Vertex(vertices_(vertex + 1)));
    }
    traced_.assign(links_.size(), false);
    // Open chains first; what is left then is rings.
    for (const bool from_joints : {false, true}) {
      for (int vertex = 0; vertex < std::ssize(tips_at_); ++vertex) {
        if (is_joint_[vertex] != from_joints) continue;
        for (const Tip tip : tips_at_[vertex]) {
          if (traced_[tip.link]) continue;
          Chain& chain = skeleton.chains.emplace_back();
          const int last = Follow(tip, chain);
          if (!from_joints) chain.ends = {position[vertex], position[last]};
        }
      }
    }
    return skeleton;
  }

 private:
  int GroupOf(const Patchwork::Flank& flank) const { return patchwork_.GroupOf(flank.patch); }

  void AddLink(std::vector<Patchwork::Flank> flanks) {
    const auto group = [&](const Patchwork::Flank& flank) { return GroupOf(flank); };
    std::ranges::stable_sort(flanks, {}, group);
    const auto of_one_face = [&](const auto& a, const auto& b) { return group(a) == group(b); };
    flanks.erase(std::unique(flanks.begin(), flanks.end(), of_one_face), flanks.end());
    if (flanks.size() < 2) return;
    const TopoDS_Edge edge = TopoDS::Edge(flanks.front().edge.Oriented(TopAbs_FORWARD));
    const std::array ends = {TopExp::FirstVertex(edge), TopExp::LastVertex(edge)};
    if (ends[0].IsNull() || ends[1].IsNull()) return;
    const std::array indexes = {vertices_.Add(ends[0]) - 1, vertices_.Add(ends[1]) - 1};
    tips_at_.resize(vertices_.Extent());
    const int link = static_cast<int>(links_.size());
    tips_at_[indexes[0]].push_back({link, false});
    tips_at_[indexes[1]].push_back({link, true});
    links_.push_back({std::move(flanks)});
    ends_.push_back(indexes);
  }

  // Away from the vertex.
  Vec3 Heading(Tip tip) const {
    const BRepAdaptor_Curve curve(links_[tip.link].edge());
    const double first = curve.FirstParameter(), last = curve.LastParameter();
    const double inset = 1e-4 * (last - first);
    const Vec3 tangent = Unit(ToVec3(curve.DN(tip.is_end ? last - inset : first + inset, 1)));
    return tip.is_end ? -tangent : tangent;
  }

  bool IsJoint(const std::vector<Tip>& tips) const {
    const auto group = [&](const Patchwork::Flank& flank) { return GroupOf(flank); };
    return tips.size() == 2 &&
           std::ranges::equal(links_[tips[0].link].flanks, links_[tips[1].link].flanks, {}, group,
                              group) &&
           Dot(Heading(tips[0]), Heading(tips[1])) < -kSmoothCosine;
  }

  // Returns the vertex at which the chain ends.
  int Follow(Tip tip, Chain& chain) {
    while (true) {
      traced_[tip.link] = true;
      chain.links.push_back({links_[tip.link].flanks, !tip.is_end});
      const Tip arrival{tip.link, !tip.is_end};
      const int vertex = ends_[tip.link][arrival.is_end ? 1 : 0];
      if (!is_joint_[vertex]) return vertex;
      tip = tips_at_[vertex][tips_at_[vertex][0] == arrival ? 1 : 0];
      if (traced_[tip.link]) return vertex;
    }
  }

  const Patchwork& patchwork_;
  std::vector<Link> links_;
  std::vector<std::array<int, 2>> ends_;
  TopTools_IndexedMapOfShape vertices_;
  std::vector<std::vector<Tip>> tips_at_;
  std::vector<bool> is_joint_, traced_;
};

}  // namespace

Skeleton SkeletonOf(const Patchwork& patchwork) { return Tracer(patchwork).Trace(); }

}  // namespace toponym::kernel
