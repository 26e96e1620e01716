#include "kernel_adapter/islands/joining.h"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include <BOPAlgo_BuilderFace.hxx>
#include <BOPTools_AlgoTools.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>

#include <absl/container/flat_hash_set.h>

namespace toponym::kernel::islands {
namespace {

using Faces = std::vector<std::shared_ptr<const Face>>;
using Edges = std::vector<TopoDS_Edge>;

// What the islands do to one face of the mainland.
struct Landing {
  std::vector<TopoDS_Shape> borders;
  bool has_only_holes = true;
};

// None if two notches overlap.
std::optional<Edges> PiecesLeft(const TopoDS_Edge& edge, std::vector<Notch> notches) {
  std::ranges::sort(notches, {}, &Notch::from);
  double first = 0, last = 0;
  BRep_Tool::Range(edge, first, last);
  if (!notches.front().before.IsNull()) {
    notches.insert(notches.begin(), {.to = first, .after = TopExp::FirstVertex(edge)});
  }
  if (!notches.back().after.IsNull()) {
    notches.push_back({.from = last, .before = TopExp::LastVertex(edge)});
  }
  Edges pieces;
  for (size_t i = 1; i < notches.size(); ++i) {
    const Notch &start = notches[i - 1], &end = notches[i];
    if (start.after.IsNull() || end.before.IsNull() || end.from <= start.to) return std::nullopt;
    BOPTools_AlgoTools::MakeSplitEdge(edge, start.after, start.to, end.before, end.from,
                                      pieces.emplace_back());
  }
  return pieces;
}

TopoDS_Face Pierced(const TopoDS_Face& host, const Landing& landing) {
  const BRep_Builder builder;
  TopoDS_Shape face = host.EmptyCopied();
  for (TopoDS_Iterator wires(host); wires.More(); wires.Next()) builder.Add(face, wires.Value());
  for (const TopoDS_Shape& hole : landing.borders) builder.Add(face, hole);
  return TopoDS::Face(face);
}

void AddNew(const Sources& more, Sources& sources, absl::flat_hash_set<const Source*>& known) {
  for (const auto& source : more) {
    if (known.insert(source.get()).second) sources.push_back(source);
  }
}

class Joiner {
 public:
  explicit Joiner(const Mainland& mainland) : mainland_(mainland) {}

  std::optional<Faces> Run(const Berths& berths) {
    std::map<int, std::vector<Notch>> notches;
    for (const auto& berth : berths) {
      for (size_t i = 0; i < berth->hosts.size(); ++i) {
        Landing& landing = landings_[berth->hosts[i]];
        landing.borders.push_back(berth->island->shores[i].border);
        landing.has_only_holes &= landing.borders.back().ShapeType() == TopAbs_WIRE;
      }
      for (size_t i = 0; i < berth->edges.size(); ++i) {
        notches[berth->edges[i]].push_back(berth->island->notches[i]);
      }
    }
    for (auto& [edge, own] : notches) {
      std::optional<Edges> left = PiecesLeft(mainland_.incidence().edge(edge), std::move(own));
      if (!left) return std::nullopt;
      pieces_[edge] = *std::move(left);
      for (const Incidence::Use& use : mainland_.incidence().uses(edge)) {
        landings_[use.face].has_only_holes = false;
      }
    }
    for (int face = 0; face < std::ssize(mainland_.solid().faces); ++face) AddHost(face);
    for (const auto& berth : berths) {
      faces_.insert(faces_.end(), berth->island->faces.begin(), berth->island->faces.end());
    }
    if (!Incidence(faces_).IsOneClosedShell()) return std::nullopt;
    return std::move(faces_);
  }

 private:
  void AddHost(int index) {
    const Face& host = mainland_.face(index);
    const auto landing = landings_.find(index);
    if (landing == landings_.end()) {
      faces_.push_back(mainland_.solid().faces[index]);
    } else if (landing->second.has_only_holes) {
      faces_.push_back(
          std::make_shared<Face>(Pierced(host.shape(), landing->second), host.sources()));
    } else {
      Rebuild(host, landing->second);
    }
  }

  // As a Boolean does, from all the edges that now bound it. It may fall into pieces, or be gone.
  void Rebuild(const Face& host, const Landing& landing) {
    const TopAbs_Orientation side = host.shape().Orientation();
    TopTools_ListOfShape edges;
    for (TopExp_Explorer old(host.shape(), TopAbs_EDGE); old.More(); old.Next()) {
      const auto pieces = pieces_.find(mainland_.incidence().Find(old.Current()));
      if (pieces == pieces_.end()) {
        edges.Append(old.Current().Composed(side));
        continue;
      }
      for (const TopoDS_Edge& piece : pieces->second) {
        edges.Append(piece.Oriented(old.Current().Orientation()).Composed(side));
      }
    }
    for (const TopoDS_Shape& border : landing.borders) {
      for (TopExp_Explorer added(border, TopAbs_EDGE); added.More(); added.Next()) {
        edges.Append(added.Current().Composed(side));
      }
    }
    if (edges.IsEmpty()) return;
    BOPAlgo_BuilderFace builder;
    builder.SetFace(TopoDS::Face(host.shape().Oriented(TopAbs_FORWARD)));
    builder.SetShapes(edges);
    builder.Perform();
    for (const TopoDS_Shape& area : builder.Areas()) {
      faces_.push_back(std::make_shared<Face>(TopoDS::Face(area.Oriented(side)), host.sources()));
    }
  }

  const Mainland& mainland_;
  std::map<int, Landing> landings_;
  std::map<int, Edges> pieces_;
  Faces faces_;
};

TopoDS_Solid SolidOf(const Faces& faces) {
  const BRep_Builder builder;
  TopoDS_Shell shell;
  builder.MakeShell(shell);
  for (const auto& face : faces) builder.Add(shell, face->shape());
  shell.Closed(true);
  TopoDS_Solid solid;
  builder.MakeSolid(solid);
  builder.Add(solid, shell);
  return solid;
}

}  // namespace

std::optional<Part> Join(const Mainland& mainland, const Berths& berths) {
  std::optional<Faces> faces = Joiner(mainland).Run(berths);
  if (!faces) return std::nullopt;
  auto solid = std::make_shared<Solid>(mainland.solid());
  solid->shape = SolidOf(*faces);
  solid->faces = *std::move(faces);
  auto data = std::make_shared<Part::Data>(Part::Data{.solids = {solid}});
  // Several islands can have one source, and one of them may have joined the mainland.
  absl::flat_hash_set<const Source*> of_part, of_solid;
  AddNew(mainland.part().data().sources, data->sources, of_part);
  AddNew(std::exchange(solid->sources, {}), solid->sources, of_solid);
  for (const auto& berth : berths) {
    AddNew(berth->island->sources, data->sources, of_part);
    AddNew(berth->island->solid_sources, solid->sources, of_solid);
  }
  return Part(std::move(data));
}

}  // namespace toponym::kernel::islands
