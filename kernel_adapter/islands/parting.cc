#include "kernel_adapter/islands/parting.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Curve2d.hxx>
#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>

#include <absl/container/flat_hash_set.h>

#include "naming/generic/disjoint_sets.h"
#include "naming/ranges.h"

namespace toponym::kernel::islands {
namespace {

constexpr int kNone = -1;

// An island in the making.
struct Draft {
  Island island;
  Berth berth;
  Archipelago::Islands forerunners;
  bool is_in_region = false;

  void NoteKin(const Sources& sources) {
    for (const auto& source : sources) {
      island.marks.push_back(KinMark(source->carrier.key));
      for (const std::string& alias : source->carrier.aliases) {
        island.marks.push_back(KinMark(alias));
      }
    }
  }

  bool IsUntouched() const {
    return !is_in_region && forerunners.size() == 1 &&
           std::ranges::is_permutation(island.faces, forerunners.front()->faces);
  }
};

// One draft for each cluster of boxes that meet.
class Drafts {
 public:
  Drafts(const Archipelago::Islands& seen, const std::vector<Box>& region) : boxes_(region) {
    for (const auto& island : seen) boxes_.push_back(island->box);
    const int count = static_cast<int>(boxes_.size());
    naming::generic::DisjointSets clusters(count);
    for (int a = 0; a < count; ++a) {
      for (int b = 0; b < a; ++b) {
        if (boxes_[a].Meets(boxes_[b])) clusters.Join(a, b);
      }
    }
    for (int i = 0; i < count; ++i) {
      Draft& draft = drafts_[clusters.Find(i)];
      owners_.push_back(&draft);
      draft.island.box.Add(boxes_[i]);
      if (i < std::ssize(region)) {
        draft.is_in_region = true;
      } else {
        draft.forerunners.push_back(seen[i - region.size()]);
      }
    }
  }

  // Those in the region first.
  std::map<int, Draft>& all() { return drafts_; }

  // Null unless one draft has them all.
  Draft* Holding(const std::vector<gp_Pnt>& points) {
    Draft* holder = nullptr;
    for (const gp_Pnt& point : points) {
      const Box dot{ToVec3(point), ToVec3(point)};
      size_t tried = 0;
      for (; tried < boxes_.size() && !boxes_[last_].Meets(dot); ++tried) {
        last_ = (last_ + 1) % boxes_.size();
      }
      if (tried == boxes_.size() || (holder != nullptr && holder != owners_[last_])) return nullptr;
      holder = owners_[last_];
    }
    return holder;
  }

 private:
  std::vector<Box> boxes_;
  std::vector<Draft*> owners_;
  std::map<int, Draft> drafts_;
  // Neighbouring points are asked for one after the other.
  size_t last_ = 0;
};

std::vector<gp_Pnt> CornersOf(const TopoDS_Shape& shape) {
  std::vector<gp_Pnt> points;
  for (TopExp_Explorer corners(shape, TopAbs_VERTEX); corners.More(); corners.Next()) {
    points.push_back(BRep_Tool::Pnt(TopoDS::Vertex(corners.Current())));
  }
  return points;
}

std::vector<gp_Pnt> PointsAlong(const TopoDS_Edge& edge, double from, double to) {
  constexpr int kSteps = 4;
  if (BRep_Tool::Degenerated(edge)) return CornersOf(edge);
  const BRepAdaptor_Curve curve(edge);
  std::vector<gp_Pnt> points;
  for (int i = 0; i <= kSteps; ++i) points.push_back(curve.Value(from + (to - from) * i / kSteps));
  return points;
}

std::pair<double, double> RangeOf(const TopoDS_Edge& edge) {
  std::pair<double, double> range;
  BRep_Tool::Range(edge, range.first, range.second);
  return range;
}

gp_Pnt2d MiddleOn(const Face& face, const TopoDS_Shape& edge) {
  const BRepAdaptor_Curve2d curve(TopoDS::Edge(edge), face.shape());
  return curve.Value((curve.FirstParameter() + curve.LastParameter()) / 2);
}

Sources Beyond(Sources later, const Sources& earlier) {
  absl::flat_hash_set<const Source*> known;
  for (const auto& source : earlier) known.insert(source.get());
  std::erase_if(later, [&](const auto& source) { return known.contains(source.get()); });
  return later;
}

// Nothing here rests on the kernel's history. An edge is kept if it lies on the very curve of one
// of the mainland's, between pieces of the same faces; all else is an island's.
class Parter {
 public:
  Parter(const Mainland& mainland, const Solid& next, Drafts& drafts)
      : mainland_(mainland),
        old_(mainland.incidence()),
        faces_(next.faces),
        new_(next.faces),
        drafts_(drafts),
        image_counts_(mainland.solid().faces.size()),
        pieces_(old_.size()) {}

  bool Run() {
    if (!new_.IsOneClosedShell()) return false;
    for (int edge = 0; edge < new_.size(); ++edge) parents_.push_back(ParentOf(new_.edge(edge)));
    for (int face = 0; face < std::ssize(faces_); ++face) {
      if (!FindHost(face)) return false;
    }
    for (int edge = 0; edge < new_.size(); ++edge) {
      is_kept_.push_back(IsKept(edge));
      if (is_kept_.back()) pieces_[parents_[edge]].push_back(new_.edge(edge));
      if (!is_kept_.back() && MergesWithHost(edge)) return false;
    }
    for (int edge = 0; edge < old_.size(); ++edge) {
      if (!AddNotches(edge)) return false;
    }
    for (int face = 0; face < std::ssize(faces_); ++face) {
      if (!(hosts_[face] == kNone ? AddOwnFace(face) : AddShores(face))) return false;
    }
    return true;
  }

 private:
  int ParentOf(const TopoDS_Edge& edge) const {
    if (const int itself = old_.Find(edge); itself != kNone) return itself;
    const auto [from, to] = RangeOf(edge);
    return mainland_.EdgeAlong(edge, from, to);
  }

  // False if it is a piece of two faces.
  bool FindHost(int index) {
    const Face& face = *faces_[index];
    int& host = hosts_.emplace_back(mainland_.Find(face));
    if (host == kNone) {
      for (const int edge : new_.edges_of(index)) {
        if (parents_[edge] == kNone) continue;
        for (const Incidence::Use& use : old_.uses(parents_[edge])) {
          const Face& old = mainland_.face(use.face);
          if (use.face == host || !ShareSurface(face, old)) continue;
          if (host != kNone || face.sources() != old.sources()) return false;
          host = use.face;
        }
      }
    }
    if (host != kNone) ++image_counts_[host];
    return true;
  }

  bool IsKept(int edge) const {
    if (parents_[edge] == kNone) return false;
    Incidence::Uses uses = new_.uses(edge);
    for (Incidence::Use& use : uses) use.face = hosts_[use.face];
    return std::ranges::is_permutation(uses, old_.uses(parents_[edge]));
  }

  bool MergesWithHost(int edge) const {
    const int a = new_.uses(edge).front().face, b = new_.uses(edge).back().face;
    return (hosts_[a] != kNone || hosts_[b] != kNone) && MayMerge(*faces_[a], *faces_[b]);
  }

  bool Cut(int host, Draft& draft) const {
    const Sources& sources = mainland_.face(host).sources();
    draft.island.marks.push_back(CutMark(sources.front()->carrier.key));
    if (image_counts_[host] == 0) draft.NoteKin(sources);
    return mainland_.IsSolitary(host);
  }

  bool AddNotch(int edge, const Notch& notch) {
    Draft* draft = drafts_.Holding(PointsAlong(old_.edge(edge), notch.from, notch.to));
    if (draft == nullptr || notch.to < notch.from - kSameParameter) return false;
    draft->island.notches.push_back(notch);
    draft->berth.edges.push_back(edge);
    return std::ranges::all_of(old_.uses(edge), [&](const Incidence::Use& use) {
      notched_.emplace(use.face, draft);
      return Cut(use.face, *draft);
    });
  }

  bool AddNotches(int index) {
    const TopoDS_Edge& edge = old_.edge(index);
    std::vector<TopoDS_Edge>& pieces = pieces_[index];
    if (pieces.size() == 1 && pieces.front().IsSame(edge)) return true;
    std::ranges::sort(pieces, {}, RangeOf);
    const auto [first, last] = RangeOf(edge);
    Notch notch{.from = first};
    for (const TopoDS_Edge& piece : pieces) {
      notch.to = RangeOf(piece).first;
      notch.after = TopExp::FirstVertex(piece);
      const bool starts_as_before = notch.before.IsNull() && notch.to < first + kSameParameter &&
                                    notch.after.IsSame(TopExp::FirstVertex(edge));
      if (!starts_as_before && !AddNotch(index, notch)) return false;
      notch = {.from = RangeOf(piece).second, .before = TopExp::LastVertex(piece)};
    }
    notch.to = last;
    return (notch.from > last - kSameParameter && notch.before.IsSame(TopExp::LastVertex(edge))) ||
           AddNotch(index, notch);
  }

  // Returns whether it has any.
  bool AddAnchors(const TopoDS_Shape& shape, Draft& draft) const {
    const size_t before = draft.island.anchors.size();
    for (TopExp_Explorer corners(shape, TopAbs_VERTEX); corners.More(); corners.Next()) {
      if (!mainland_.HasVertex(corners.Current())) continue;
      draft.island.anchors.push_back(TopoDS::Vertex(corners.Current()));
    }
    return draft.island.anchors.size() > before;
  }

  bool AddOwnFace(int index) {
    const Face& face = *faces_[index];
    Draft* draft = drafts_.Holding(CornersOf(face.shape()));
    if (draft == nullptr) return false;
    draft->island.faces.push_back(faces_[index]);
    draft->island.extent.Add(ToBox(face.Box()));
    draft->NoteKin(face.sources());
    AddAnchors(face.shape(), *draft);
    return true;
  }

  bool AddShores(int index) {
    const auto is_kept = [&](int edge) { return is_kept_[edge]; };
    if (std::ranges::all_of(new_.edges_of(index), is_kept)) return true;
    for (TopoDS_Iterator wires(faces_[index]->shape()); wires.More(); wires.Next()) {
      std::vector<TopoDS_Shape> added;
      for (TopoDS_Iterator edges(wires.Value()); edges.More(); edges.Next()) {
        if (!is_kept_[new_.Find(edges.Value())]) added.push_back(edges.Value());
      }
      if (added.empty()) continue;
      if (std::ssize(added) == wires.Value().NbChildren() && AddHole(index, wires.Value()))
        continue;
      if (!std::ranges::all_of(added, [&](const auto& edge) { return AddShore(index, edge); })) {
        return false;
      }
    }
    return true;
  }

  // False if the wire may be more than a hole in its host.
  bool AddHole(int index, const TopoDS_Shape& wire) {
    const int host = hosts_[index];
    Draft* draft = drafts_.Holding(CornersOf(wire));
    if (draft == nullptr || image_counts_[host] != 1 || notched_.contains({host, draft}) ||
        AddAnchors(wire, *draft)) {
      return false;
    }
    draft->island.shores.push_back({wire, MiddleOn(*faces_[index], TopoDS_Iterator(wire).Value())});
    draft->berth.hosts.push_back(host);
    return true;
  }

  bool AddShore(int index, const TopoDS_Shape& edge) {
    const auto [from, to] = RangeOf(TopoDS::Edge(edge));
    Draft* draft = drafts_.Holding(PointsAlong(TopoDS::Edge(edge), from, to));
    if (draft == nullptr) return false;
    draft->island.shores.push_back({edge, MiddleOn(*faces_[index], edge)});
    draft->berth.hosts.push_back(hosts_[index]);
    // A face can grow, as at the end of a fillet in a corner.
    draft->island.extent.Add(ToBox(BoxOf(edge)));
    AddAnchors(edge, *draft);
    return Cut(hosts_[index], *draft);
  }

  const Mainland& mainland_;
  const Incidence& old_;
  const std::vector<std::shared_ptr<const Face>>& faces_;
  const Incidence new_;
  Drafts& drafts_;

  // By new edge and by new face: the mainland's, of which it is a piece.
  std::vector<int> parents_, hosts_;
  std::vector<bool> is_kept_;
  // By the mainland's face and by its edge.
  std::vector<int> image_counts_;
  std::vector<std::vector<TopoDS_Edge>> pieces_;
  std::set<std::pair<int, const Draft*>> notched_;
};

// A carrier goes where its feature put it, and that of a solid with the others of its rank.
void ShareOut(const Sources& sources, const Sources& of_solid, std::map<int, Draft>& drafts) {
  std::map<int, Draft*> by_rank;
  const auto give = [&](const std::shared_ptr<const Source>& source, Draft& draft) {
    draft.island.sources.push_back(source);
    if (naming::Contains(of_solid, source)) draft.island.solid_sources.push_back(source);
    by_rank.emplace(source->carrier.rank, &draft);
  };
  Sources unplaced;
  for (const auto& source : sources) {
    Box box;
    if (drafts.size() > 1) {
      for (const TopoDS_Face& print : source->footprint) box.Add(ToBox(BoxOf(print)));
    }
    bool is_placed = false;
    for (auto& [key, draft] : drafts) {
      if (!draft.is_in_region || !draft.island.box.Meets(box)) continue;
      give(source, draft);
      is_placed = true;
    }
    if (!is_placed) unplaced.push_back(source);
  }
  for (const auto& source : unplaced) {
    const auto kin = by_rank.find(source->carrier.rank);
    give(source, kin == by_rank.end() ? drafts.begin()->second : *kin->second);
  }
}

std::shared_ptr<Berth> Finish(Draft draft) {
  Island& island = draft.island;
  for (const auto& old : draft.forerunners) {
    island.sources.insert(island.sources.end(), old->sources.begin(), old->sources.end());
    island.solid_sources.insert(island.solid_sources.end(), old->solid_sources.begin(),
                                old->solid_sources.end());
  }
  draft.NoteKin(island.sources);
  naming::SortUnique(island.marks);
  draft.berth.island = std::make_shared<Island>(std::move(island));
  return std::make_shared<Berth>(std::move(draft.berth));
}

}  // namespace

std::optional<Parting> Parted(const Mainland& mainland, const Archipelago::Islands& seen,
                              const Part& view, const Part& next, const std::vector<Box>& region) {
  if (next.data().solids.size() != 1) return std::nullopt;
  const Solid& solid = *next.data().solids.front();
  Drafts drafts(seen, region);
  if (!Parter(mainland, solid, drafts).Run()) return std::nullopt;
  if (!Beyond(mainland.solid().sources, solid.sources).empty()) return std::nullopt;
  ShareOut(Beyond(next.data().sources, view.data().sources),
           Beyond(solid.sources, view.data().solids.front()->sources), drafts.all());
  Parting parting;
  for (auto& [key, draft] : drafts.all()) {
    if (draft.IsUntouched()) continue;
    parting.taken.insert(parting.taken.end(), draft.forerunners.begin(), draft.forerunners.end());
    if (drafts.all().size() == 1) draft.berth.alone = next;
    parting.added.push_back(Finish(std::move(draft)));
  }
  return parting;
}

}  // namespace toponym::kernel::islands
