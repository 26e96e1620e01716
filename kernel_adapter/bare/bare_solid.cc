#include "kernel_adapter/bare/bare_solid.h"

#include <algorithm>
#include <limits>

#include <BRepAdaptor_Curve.hxx>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepFilletAPI_MakeChamfer.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepGProp.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <GProp_GProps.hxx>
#include <STEPControl_Reader.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <gp_Circ.hxx>

namespace toponym::kernel {
namespace {

gp_XYZ Coordinates(naming::Vec3 v) { return {v.x, v.y, v.z}; }

TopoDS_Wire Ring(const gp_Ax2& axis, double radius) {
  return BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(gp_Circ(axis, radius)));
}

template <typename Boolean>
void Apply(TopTools_ListOfShape& tools, TopoDS_Shape& solid) {
  TopTools_ListOfShape arguments;
  arguments.Append(solid);
  Boolean operation;
  operation.SetArguments(arguments);
  operation.SetTools(tools);
  if (!solid.IsNull()) operation.Build();
  solid = solid.IsNull() ? tools.First() : operation.Shape();
  tools.Clear();
}

template <typename Blend>
void Apply(double size, const TopoDS_Edge& edge, TopoDS_Shape& solid) {
  Blend blend(solid);
  blend.Add(size, edge);
  solid = blend.Shape();
}

}  // namespace

struct BareSolid::Shapes {
  TopoDS_Shape solid;
  TopTools_ListOfShape tools;
  TopoDS_Edge edge;
};

BareSolid::BareSolid() : shapes_(std::make_unique<Shapes>()) {}
BareSolid::~BareSolid() = default;

void BareSolid::Box(naming::Vec3 low, naming::Vec3 high) {
  shapes_->tools.Append(BRepPrimAPI_MakeBox(gp_Pnt(Coordinates(low)), Coordinates(high)).Shape());
}

void BareSolid::Tube(naming::Vec3 base, naming::Vec3 rise, double radius, double bore) {
  const gp_Ax2 axis(Coordinates(base), Coordinates(rise));
  BRepBuilderAPI_MakeFace profile(Ring(axis, radius), /*OnlyPlane=*/true);
  if (bore > 0) profile.Add(TopoDS::Wire(Ring(axis, bore).Reversed()));
  shapes_->tools.Append(BRepPrimAPI_MakePrism(profile.Face(), gp_Vec(Coordinates(rise))).Shape());
}

void BareSolid::Add() { Apply<BRepAlgoAPI_Fuse>(shapes_->tools, shapes_->solid); }
void BareSolid::Cut() { Apply<BRepAlgoAPI_Cut>(shapes_->tools, shapes_->solid); }

void BareSolid::Pick(naming::Vec3 point) {
  double least = std::numeric_limits<double>::infinity();
  for (TopExp_Explorer edges(shapes_->solid, TopAbs_EDGE); edges.More(); edges.Next()) {
    const BRepAdaptor_Curve curve(TopoDS::Edge(edges.Current()));
    const double first = curve.FirstParameter(), last = curve.LastParameter();
    const double distance = curve.Value((first + last) / 2).Distance(Coordinates(point));
    if (distance < least) shapes_->edge = curve.Edge();
    least = std::min(least, distance);
  }
}

void BareSolid::Fillet(double radius) {
  Apply<BRepFilletAPI_MakeFillet>(radius, shapes_->edge, shapes_->solid);
}

void BareSolid::Chamfer(double distance) {
  Apply<BRepFilletAPI_MakeChamfer>(distance, shapes_->edge, shapes_->solid);
}

void BareSolid::ReadStep(const std::string& path) {
  STEPControl_Reader reader;
  reader.ReadFile(path.c_str());
  reader.TransferRoots();
  shapes_->solid = reader.OneShape();
}

double BareSolid::Volume() const {
  GProp_GProps properties;
  BRepGProp::VolumeProperties(shapes_->solid, properties);
  return properties.Mass();
}

}  // namespace toponym::kernel
