#include "kernel_adapter/internal/section.h"

#include <cmath>
#include <numbers>

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GC_MakeArcOfCircle.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_Circle.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Plane.hxx>
#include <Precision.hxx>
#include <gp_Circ.hxx>

#include "kernel_adapter/internal/convert.h"

namespace toponym::kernel {
namespace {

struct Stretch {
  Handle(Geom_Curve) curve;
  double first, last;
};

Stretch Whole(const Handle(Geom_Curve) & curve) {
  return {curve, curve->FirstParameter(), curve->LastParameter()};
}

Stretch StretchOf(const Frame& frame, const Ellipse& ellipse) {
  Vec3 major = frame.At(ellipse.major) - frame.origin;
  Vec3 minor = frame.At(ellipse.minor) - frame.origin;
  double start = ellipse.start;
  if (Norm(major) < Norm(minor)) {  // The kernel wants the longer axis first.
    major = std::exchange(minor, -major);
    start -= std::numbers::pi / 2;
  }
  const gp_Ax2 axes(ToPoint(frame.At(ellipse.centre)), ToDirection(Cross(major, minor)),
                    ToDirection(major));
  if (Norm(major) - Norm(minor) <= Precision::Confusion()) {
    return {new Geom_Circle(axes, Norm(major)), start, start + ellipse.turn};
  }
  return {new Geom_Ellipse(axes, Norm(major), Norm(minor)), start, start + ellipse.turn};
}

template <typename Item>
NCollection_Array1<Item> ToArray(const std::vector<Item>& items) {
  NCollection_Array1<Item> array(1, static_cast<int>(items.size()));
  for (int i = 0; i < array.Size(); ++i) array(i + 1) = items[i];
  return array;
}

Stretch StretchOf(const Frame& frame, const Spline& spline) {
  std::vector<gp_Pnt> poles;
  poles.reserve(spline.poles.size());
  for (const Vec2 pole : spline.poles) poles.push_back(ToPoint(frame.At(pole)));
  const Handle(Geom_Curve) curve =
      new Geom_BSplineCurve(ToArray(poles), ToArray(spline.weights), ToArray(spline.knots),
                            ToArray(spline.multiplicities), spline.degree, spline.periodic);
  if (spline.reversed) curve->Reverse();
  return Whole(curve);
}

Stretch StretchOf(const Frame& frame, const Segment& segment, const gp_Pnt& end) {
  if (segment.ellipse) return StretchOf(frame, *segment.ellipse);
  if (segment.spline) return StretchOf(frame, *segment.spline);
  return Whole(
      GC_MakeArcOfCircle(ToPoint(frame.At(segment.from)), ToPoint(frame.At(*segment.through)), end)
          .Value());
}

void Cover(const TopoDS_Vertex& vertex, const gp_Pnt& point) {
  BRep_Builder().UpdateVertex(vertex, 1.01 * BRep_Tool::Pnt(vertex).Distance(point));
}

TopoDS_Edge EdgeOf(const Frame& frame, const Segment& segment, const TopoDS_Vertex& from,
                   const TopoDS_Vertex& to) {
  if (!segment.through) return BRepBuilderAPI_MakeEdge(from, to);
  const auto [curve, first, last] = StretchOf(frame, segment, BRep_Tool::Pnt(to));
  Cover(from, curve->Value(first));
  Cover(to, curve->Value(last));
  return BRepBuilderAPI_MakeEdge(curve, from, to, first, last);
}

TopoDS_Edge CircleEdge(const Frame& frame, const Segment& circle, bool is_hole) {
  const Vec3 from = frame.At(circle.from), centre = 0.5 * (from + frame.At(*circle.through));
  const gp_Ax2 axes(ToPoint(centre), ToDirection(frame.normal), ToDirection(from - centre));
  TopoDS_Edge edge = BRepBuilderAPI_MakeEdge(gp_Circ(axes, Distance(from, centre)));
  if (is_hole) edge.Reverse();
  return edge;
}

TopoDS_Vertex VertexAt(const Frame& frame, Vec2 point) {
  return BRepBuilderAPI_MakeVertex(ToPoint(frame.At(point)));
}

CurveEdges EdgesBetween(const Frame& frame, std::span<const Segment> segments, TopoDS_Vertex from,
                        const TopoDS_Vertex& end) {
  CurveEdges edges;
  for (size_t i = 0; i < segments.size(); ++i) {
    const TopoDS_Vertex to = i + 1 < segments.size() ? VertexAt(frame, segments[i + 1].from) : end;
    edges.emplace_back(segments[i].id, EdgeOf(frame, segments[i], from, to));
    from = to;
  }
  return edges;
}

Outline Wired(CurveEdges edges, bool closed) {
  const BRep_Builder builder;
  TopoDS_Wire wire;
  builder.MakeWire(wire);
  for (const auto& [id, edge] : edges) builder.Add(wire, edge);
  wire.Closed(closed);
  return {wire, std::move(edges)};
}

}  // namespace

Outline LoopOutline(const Frame& frame, const Loop& loop, bool is_hole) {
  const Segment& first = loop.front();
  if (loop.size() == 1 && !first.ellipse && !first.spline) {
    return Wired({{first.id, CircleEdge(frame, first, is_hole)}}, true);
  }
  const TopoDS_Vertex start = VertexAt(frame, first.from);
  return Wired(EdgesBetween(frame, loop, start, start), true);
}

Outline ChainOutline(const Frame& frame, std::span<const Segment> chain, Vec2 end) {
  return Wired(
      EdgesBetween(frame, chain, VertexAt(frame, chain.front().from), VertexAt(frame, end)), false);
}

Section SectionOf(const Frame& frame, const Region& region) {
  const BRep_Builder builder;
  const gp_Ax3 axes(ToPoint(frame.origin), ToDirection(frame.normal), ToDirection(frame.x));
  Section section;
  builder.MakeFace(section.face, new Geom_Plane(axes), Precision::Confusion());
  for (const Loop& loop : region) {
    const Outline& outline =
        section.loops.emplace_back(LoopOutline(frame, loop, &loop != &region.front()));
    builder.Add(section.face, outline.wire);
    section.edges.insert(section.edges.end(), outline.edges.begin(), outline.edges.end());
  }
  return section;
}

}  // namespace toponym::kernel
