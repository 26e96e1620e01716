// Between the kernel's types and plain ones.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_CONVERT_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_CONVERT_H_

#include <vector>

#include <Bnd_Box.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Vertex.hxx>
#include <gp_Dir.hxx>
#include <gp_Pnt.hxx>
#include <gp_Vec.hxx>

#include "kernel_adapter/frame.h"

namespace toponym::kernel {

template <typename Triple>
Vec3 ToVec3(const Triple& triple) {
  return {triple.X(), triple.Y(), triple.Z()};
}

inline gp_Pnt ToPoint(Vec3 v) { return {v.x, v.y, v.z}; }
inline gp_Vec ToVector(Vec3 v) { return {v.x, v.y, v.z}; }
inline gp_Dir ToDirection(Vec3 v) { return {v.x, v.y, v.z}; }

inline Vec3 CentreOf(const Bnd_Box& box) {
  return 0.5 * (ToVec3(box.CornerMin()) + ToVec3(box.CornerMax()));
}

// Each once, oriented as its first use in `shape`.
inline std::vector<TopoDS_Shape> SubShapes(const TopoDS_Shape& shape, TopAbs_ShapeEnum type) {
  TopTools_IndexedMapOfShape map;
  TopExp::MapShapes(shape, type, map);
  std::vector<TopoDS_Shape> shapes;
  shapes.reserve(map.Extent());
  for (int i = 1; i <= map.Extent(); ++i) shapes.push_back(map(i));
  return shapes;
}

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_CONVERT_H_
