#include "kernel_adapter/blend.h"

#include <algorithm>
#include <numbers>
#include <set>

#include <BRepFilletAPI_MakeChamfer.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <TopTools_IndexedDataMapOfShapeListOfShape.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/guard.h"
#include "kernel_adapter/internal/soundness.h"
#include "kernel_adapter/internal/surface.h"
#include "kernel_adapter/internal/survey_data.h"
#include "kernel_adapter/internal/workpiece.h"
#include "naming/blend_carriers.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::kernel {
namespace {

using naming::EntityId;
using Kind = BlendShape::Kind;

struct Order {
  const Survey& survey;
  std::span<const BlendEdge> edges;
  const BlendShape& shape;
  const Author& author;
};

// One of the kernel's edges, and the position in the order of the entity that it is part of.
struct Crease {
  size_t position;
  TopoDS_Edge edge;
};

// What blending one solid gave.
struct Outcome {
  Solids solids;
  SourceBook book;
  // With those that tangency carried along.
  std::vector<EntityId> edges;
  std::vector<Bnd_Box> region;
};

absl::Status TooLarge(const Order& order) {
  const BlendShape& shape = order.shape;
  std::string size =
      absl::StrCat(shape.kind == Kind::kFillet ? "a radius" : "a distance", " of ", shape.size);
  if (shape.kind == Kind::kTwoDistances) absl::StrAppend(&size, " by ", shape.second);
  if (shape.kind == Kind::kDistanceAndAngle) absl::StrAppend(&size, " at ", shape.second, "°");
  return absl::FailedPreconditionError(size + " does not fit between the faces at these edges");
}

// As they are listed, since the kernel's result depends on the order that it is given.
std::vector<Crease> CreasesOf(const Order& order, const Workpiece& workpiece) {
  std::vector<Crease> creases;
  for (const TopoDS_Shape& edge : SubShapes(workpiece.solid->shape, TopAbs_EDGE)) {
    const EntityId* entity = workpiece.entities.Seek(edge);
    if (entity == nullptr) continue;
    const size_t position =
        std::ranges::find(order.edges, *entity, &BlendEdge::edge) - order.edges.begin();
    if (position < order.edges.size()) creases.push_back({position, TopoDS::Edge(edge)});
  }
  std::ranges::stable_sort(creases, {}, &Crease::position);
  return creases;
}

TopoDS_Face FirstFace(const Order& order, const Workpiece& workpiece, const Crease& crease) {
  for (const auto& face : workpiece.solid->faces) {
    const EntityId* entity = workpiece.entities.Seek(face->shape());
    if (entity == nullptr || *entity != order.edges[crease.position].first_face) continue;
    for (const TopoDS_Shape& edge : SubShapes(face->shape(), TopAbs_EDGE)) {
      if (edge.IsSame(crease.edge)) return face->shape();
    }
  }
  throw Standard_Failure("the first face does not border the edge");
}

void Add(const Order& order, const Workpiece&, const Crease& crease,
         BRepFilletAPI_MakeFillet& maker) {
  maker.Add(order.shape.size, crease.edge);
}

void Add(const Order& order, const Workpiece& workpiece, const Crease& crease,
         BRepFilletAPI_MakeChamfer& maker) {
  const BlendShape& shape = order.shape;
  if (shape.kind == Kind::kChamfer) {
    maker.Add(shape.size, crease.edge);
  } else if (shape.kind == Kind::kTwoDistances) {
    maker.Add(shape.size, shape.second, crease.edge, FirstFace(order, workpiece, crease));
  } else {
    maker.AddDA(shape.size, shape.second / 180 * std::numbers::pi, crease.edge,
                FirstFace(order, workpiece, crease));
  }
}

bool IsFreeform(const TopoDS_Face& face) {
  return SurfaceKind(face) == naming::Geometry::kFreeformSurface;
}

// Puts the faces of a finished blend on carriers.
class Christening {
 public:
  Christening(const Order& order, const Workpiece& workpiece, BRepFilletAPI_LocalOperation& maker)
      : order_(order),
        workpiece_(workpiece),
        maker_(maker),
        heritage_(maker.Shape()),
        outcome_{.book = SourceBook(order.author.feature)} {
    TopExp::MapShapesAndAncestors(maker.Shape(), TopAbs_EDGE, TopAbs_FACE, faces_at_);
  }

  absl::StatusOr<Outcome> Run() {
    const std::vector<TopoDS_Edge> spine = Spine();
    const naming::BlendCarriers carriers(order_.survey.complex(), outcome_.edges,
                                         order_.author.feature.id, order_.author.rank);
    heritage_.Follow(
        workpiece_.solid,
        [&](const TopoDS_Shape& old) -> const auto& { return maker_.Modified(old); }, true);
    for (const TopoDS_Edge& edge : spine) {
      const EntityId* entity = workpiece_.entities.Seek(edge);
      if (entity == nullptr) continue;
      Give(Proper(maker_.Generated(edge), *entity), carriers.OfEdge(*entity));
    }
    for (const TopoDS_Edge& edge : spine) {
      for (const TopoDS_Shape& vertex : SubShapes(edge, TopAbs_VERTEX)) {
        const EntityId* entity = workpiece_.entities.Seek(vertex);
        if (entity != nullptr) Give(maker_.Generated(vertex), {carriers.OfVertex(*entity)});
      }
    }
    NameByNeighbours(carriers);
    absl::StatusOr<Solids> solids = heritage_.Settle();
    if (!solids.ok() || solids->size() != 1 || fresh_.IsEmpty() ||
        !IsSound(*workpiece_.solid, *solids->front(), fresh_) ||
        DropsTooMuch(*workpiece_.solid, *solids->front())) {
      return TooLarge(order_);
    }
    outcome_.solids = *std::move(solids);
    outcome_.region = RegionOf(spine);
    return std::move(outcome_);
  }

 private:
  using Neighbours = std::vector<std::vector<std::string>>;

  std::vector<TopoDS_Edge> Spine() {
    std::vector<TopoDS_Edge> spine;
    for (int contour = 1; contour <= maker_.NbContours(); ++contour) {
      for (int i = 1; i <= maker_.NbEdges(contour); ++i) {
        spine.push_back(maker_.Edge(contour, i));
        const EntityId* entity = workpiece_.entities.Seek(spine.back());
        if (entity != nullptr) outcome_.edges.push_back(*entity);
      }
    }
    return spine;
  }

  // The keys of those neighbours that have carriers so far.
  Neighbours KeysRound(const TopoDS_Shape& face) const {
    Neighbours neighbours;
    for (const TopoDS_Shape& edge : SubShapes(face, TopAbs_EDGE)) {
      for (const TopoDS_Shape& other : faces_at_.FindFromKey(edge)) {
        std::vector<std::string> keys;
        for (const auto& source : heritage_.SourcesOf(other)) keys.push_back(source->carrier.key);
        if (!keys.empty()) neighbours.push_back(std::move(keys));
      }
    }
    return neighbours;
  }

  bool JoinsTheFacesOf(EntityId edge, const TopoDS_Shape& face) const {
    const naming::Complex& complex = order_.survey.complex();
    const Neighbours neighbours = KeysRound(face);
    const auto is_met = [&](naming::CarrierId id) {
      return std::ranges::any_of(
          neighbours, [&](const auto& keys) { return naming::Contains(keys, complex[id].key); });
    };
    return std::ranges::all_of(complex[edge].uses, [&](const naming::Use& use) {
      return std::ranges::any_of(complex[use.face].carriers, is_met);
    });
  }

  // Where a blend runs off one of its faces, the kernel goes on with a patch on another surface and
  // says that the same edge made it. Such a patch is left out, to be named by its neighbours.
  TopTools_ListOfShape Proper(const TopTools_ListOfShape& generated, EntityId edge) const {
    if (generated.Size() < 2) return generated;
    std::vector<TopoDS_Face> all, joining;
    for (const TopoDS_Shape& face : generated) {
      if (!heritage_.Has(face)) continue;
      all.push_back(TopoDS::Face(face));
      if (JoinsTheFacesOf(edge, face)) joining.push_back(all.back());
    }
    if (joining.empty()) joining = all;
    if (!std::ranges::all_of(joining, IsFreeform)) std::erase_if(joining, IsFreeform);
    TopTools_ListOfShape proper;
    for (const TopoDS_Face& face : all) {
      const auto continues = [&](const TopoDS_Face& other) {
        return IsSameSurface(BRepAdaptor_Surface(face, /*R=*/false),
                             BRepAdaptor_Surface(other, /*R=*/false));
      };
      if (std::ranges::any_of(joining, continues)) proper.Append(face);
    }
    return proper;
  }

  void Give(const TopTools_ListOfShape& faces, const std::vector<naming::Carrier>& carriers) {
    for (const TopoDS_Shape& face : faces) {
      if (heritage_.Has(face) && heritage_.SourcesOf(face).empty()) Give(face, carriers);
    }
  }

  void Give(const TopoDS_Shape& face, const std::vector<naming::Carrier>& carriers) {
    for (const naming::Carrier& carrier : carriers) {
      heritage_.Give(face, outcome_.book.Enter(carrier, TopoDS::Face(face)));
    }
    fresh_.Add(face);
  }

  // What a blend adds or removes is bounded by its own faces and by strips of the old ones. A flat
  // strip lies between an edge and its blend, but a curved one can bulge beyond them.
  std::vector<Bnd_Box> RegionOf(const std::vector<TopoDS_Edge>& spine) {
    std::vector<Bnd_Box> region;
    for (const TopoDS_Edge& edge : spine) {
      Bnd_Box& box = region.emplace_back(BoxOf(edge));
      for (const TopoDS_Shape& face : maker_.Generated(edge)) box.Add(BoxOf(face));
    }
    const auto widen = [&](const Solid& solid, const Solid& other) {
      const std::set<std::shared_ptr<const Face>> shared(other.faces.begin(), other.faces.end());
      for (const auto& face : solid.faces) {
        const bool is_fresh = fresh_.Contains(face->shape());
        if (shared.contains(face)) continue;
        if (!is_fresh && SurfaceKind(face->shape()) == naming::Geometry::kPlane) continue;
        for (Bnd_Box& box : region) {
          if (!box.IsOut(face->Box())) box.Add(face->Box());
        }
        if (is_fresh) region.push_back(face->Box());
      }
    };
    widen(*workpiece_.solid, *outcome_.solids.front());
    widen(*outcome_.solids.front(), *workpiece_.solid);
    return region;
  }

  // For the patches that close a blend's end, which the history omits or `Proper` leaves out.
  void NameByNeighbours(const naming::BlendCarriers& carriers) {
    const std::vector<TopoDS_Face> orphans = heritage_.AdoptOrphans();
    std::vector<Neighbours> neighbours;
    neighbours.reserve(orphans.size());
    for (const TopoDS_Face& orphan : orphans) neighbours.push_back(KeysRound(orphan));
    for (size_t i = 0; i < orphans.size(); ++i) {
      if (!neighbours[i].empty()) Give(orphans[i], {carriers.OfPatch(neighbours[i])});
    }
  }

  const Order& order_;
  const Workpiece& workpiece_;
  BRepFilletAPI_LocalOperation& maker_;
  Heritage heritage_;
  TopTools_IndexedDataMapOfShapeListOfShape faces_at_;
  TopTools_MapOfShape fresh_;
  Outcome outcome_;
};

template <typename Maker>
absl::StatusOr<Outcome> BlendWith(const Order& order, const Workpiece& workpiece) {
  Maker maker(workpiece.solid->shape);
  for (const Crease& crease : CreasesOf(order, workpiece)) {
    if (maker.Contour(crease.edge) == 0) Add(order, workpiece, crease, maker);
    if (maker.Contour(crease.edge) == 0) {
      return absl::FailedPreconditionError("the faces at one of its edges meet smoothly already");
    }
  }
  maker.Build();
  if (!maker.IsDone()) return TooLarge(order);
  return Christening(order, workpiece, maker).Run();
}

absl::StatusOr<Outcome> Attempt(const Order& order, const Workpiece& workpiece) {
  return Guarded([&]() -> absl::StatusOr<Outcome> {
    try {
      return order.shape.kind == Kind::kFillet
                 ? BlendWith<BRepFilletAPI_MakeFillet>(order, workpiece)
                 : BlendWith<BRepFilletAPI_MakeChamfer>(order, workpiece);
    } catch (const Standard_OutOfMemory&) {
      throw;
    } catch (const Standard_Failure&) {
      return TooLarge(order);  // What the kernel says of it helps nobody.
    }
  });
}

// The kernel's history calls surviving edges deleted, so this goes by the complex instead.
void NoteConsumed(const Survey& survey, std::span<const EntityId> edges, Part::Data& result) {
  const auto consume = [&](EntityId entity) {
    for (const TopoDS_Shape& shape : survey.data().shapes[Index(entity)])
      result.consumed.Add(shape);
  };
  for (EntityId edge : edges) {
    consume(edge);
    if (const auto& ends = survey.complex()[edge].ends) std::ranges::for_each(*ends, consume);
  }
}

}  // namespace

absl::StatusOr<Part> Blend(const Survey& survey, std::span<const BlendEdge> edges,
                           const BlendShape& shape, const Author& author) {
  std::vector<EntityId> entities;
  for (const BlendEdge& one : edges) {
    entities.push_back(one.edge);
    if (survey.complex()[one.edge].uses.size() > 2) {
      return absl::FailedPreconditionError("more than two faces meet at one of its edges");
    }
  }
  const Order order{survey, edges, shape, author};
  const auto attempt = [&](const Workpiece& workpiece) { return Attempt(order, workpiece); };
  auto data = std::make_shared<Part::Data>(
      Part::Data{.sources = survey.part().data().sources, .parent = &survey.part().data()});
  for (const auto& solid : survey.part().data().solids) {
    if (!HasAny(*solid, survey, entities)) {
      data->solids.push_back(solid);
      continue;
    }
    const Workpiece workpiece = WorkpieceOf(survey, solid);
    ASSIGN_OR_RETURN(const Outcome outcome,
                     UnifiedOrNot(workpiece, attempt, IsPatchedAt(workpiece, entities)));
    data->solids.push_back(outcome.solids.front());
    outcome.book.AppendTo(data->sources);
    data->region.insert(data->region.end(), outcome.region.begin(), outcome.region.end());
    NoteConsumed(survey, outcome.edges, *data);
  }
  return Part(std::move(data));
}

}  // namespace toponym::kernel
