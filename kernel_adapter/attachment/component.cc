#include "kernel_adapter/attachment/component.h"

#include <algorithm>
#include <utility>

#include <BOPAlgo_BuilderFace.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepLib.hxx>
#include <BRep_Builder.hxx>
#include <gp_Pln.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/heritage.h"
#include "kernel_adapter/internal/section.h"
#include "kernel_adapter/internal/survey_data.h"
#include "naming/blend_carriers.h"
#include "naming/name.h"
#include "naming/ranges.h"

namespace toponym::kernel::attachment {
namespace {

using Border = Component::Border;

Border BorderOf(const std::string& curve, const TopoDS_Edge& edge, const Author& author) {
  const auto known = author.curves.find(curve);
  Identity detail = known == author.curves.end() ? Identity{curve} : known->second;
  detail.id = naming::EscapeId(detail.id);
  for (std::string& alias : detail.aliases) alias = naming::EscapeId(alias);
  const bool matched = !detail.aliases.empty();
  return {edge, std::move(detail), matched};
}

// An edge that lies on such a side itself is abridged, so that keys do not grow with depth.
std::string DetailOf(const std::string& key) {
  const size_t open = key.find('(');
  const std::string detail = key.substr(open + 1, key.size() - open - 2);
  return std::ranges::count(detail, '|') > 1 ? "#" + naming::Digest(detail) : detail;
}

// A blend is named after an edge too, and has the same needs.
Border BorderOf(naming::EntityId edge, const naming::Complex& complex, const Author& author) {
  const naming::BlendCarriers blend(complex, {}, author.feature.id, author.rank);
  const std::vector<naming::Carrier> carriers = blend.OfEdge(edge);
  Border border{.detail = {DetailOf(carriers.front().key)}, .matched = carriers.front().matched};
  std::vector<std::string>& aliases = border.detail.aliases;
  for (const naming::Carrier& carrier : carriers) {
    naming::AddOnce(aliases, DetailOf(carrier.key));
    for (const std::string& alias : carrier.aliases) naming::AddOnce(aliases, DetailOf(alias));
  }
  std::erase(aliases, border.detail.id);
  return border;
}

// Oriented as they go round the face. Those between two of its patches are left out.
std::vector<Border> BordersOf(naming::EntityId face, const Survey& survey, const Author& author) {
  ShapeMap<Border> known;
  for (const naming::EntityId edge : survey.complex()[face].edges) {
    const Border border = BorderOf(edge, survey.complex(), author);
    for (const TopoDS_Shape& piece : survey.data().shapes[Index(edge)]) known.Bind(piece, border);
  }
  std::vector<Border> borders;
  for (const TopoDS_Shape& patch : survey.data().shapes[Index(face)]) {
    for (const TopoDS_Shape& edge : SubShapes(patch, TopAbs_EDGE)) {
      if (!known.IsBound(edge)) continue;
      borders.push_back(known(edge));
      borders.back().edge = TopoDS::Edge(edge);
    }
  }
  return borders;
}

// One face that the borders bound, made of copies of them.
Component Within(std::vector<Border> borders, const Frame& frame) {
  const BRep_Builder builder;
  TopoDS_Compound all;
  builder.MakeCompound(all);
  for (const Border& border : borders) builder.Add(all, border.edge);
  const BRepBuilderAPI_Copy copy(all);
  TopTools_ListOfShape edges;
  for (Border& border : borders) {
    border.edge = TopoDS::Edge(copy.ModifiedShape(border.edge).Oriented(border.edge.Orientation()));
    edges.Append(border.edge);
  }
  const TopoDS_Face plane = BRepBuilderAPI_MakeFace(
      gp_Pln(gp_Ax3(ToPoint(frame.origin), ToDirection(frame.normal), ToDirection(frame.x))));
  BRepLib::BuildPCurveForEdgesOnPlane(edges, plane);
  BOPAlgo_BuilderFace faces;
  faces.SetFace(plane);
  faces.SetShapes(edges);
  faces.Perform();
  if (faces.Areas().Extent() != 1) throw Standard_Failure("the face's edges bound no one region");
  std::ranges::stable_sort(borders, {}, [](const Border& one) { return one.detail.id; });
  return {TopoDS::Face(faces.Areas().First()), std::move(borders)};
}

}  // namespace

std::vector<Component> ComponentsOf(const Profile& profile, const Author& author) {
  std::vector<Component> components;
  for (const Region& region : profile.regions) {
    const Section section = SectionOf(profile.frame, region);
    Component& component = components.emplace_back(Component{section.face});
    for (const auto& [curve, edge] : section.edges) {
      component.borders.push_back(BorderOf(curve, edge, author));
    }
  }
  return components;
}

std::vector<Component> ComponentsOf(const FaceProfile& profile, const Author& author) {
  std::vector<naming::EntityId> faces = profile.faces.faces;
  naming::SortUnique(faces);
  std::vector<Component> components;
  components.reserve(faces.size());
  for (const naming::EntityId face : faces) {
    components.push_back(Within(BordersOf(face, profile.faces.survey, author), profile.frame));
  }
  return components;
}

}  // namespace toponym::kernel::attachment
