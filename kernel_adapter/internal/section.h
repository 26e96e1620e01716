// A profile's curves as the kernel's edges, wires and faces. These may throw: call them `Guarded`.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_SECTION_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_SECTION_H_

#include <span>
#include <string>
#include <utility>
#include <vector>

#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Wire.hxx>

#include "kernel_adapter/profile.h"

namespace toponym::kernel {

// The id of the curve under each edge, in the order of the segments.
using CurveEdges = std::vector<std::pair<std::string, TopoDS_Edge>>;

// Neighbours share their vertex, and each edge is oriented as its segment runs.
struct Outline {
  TopoDS_Wire wire;
  CurveEdges edges;
};

// A region as a face whose normal is the frame's.
struct Section {
  TopoDS_Face face;
  // The outer one first.
  std::vector<Outline> loops;
  // Those of all loops.
  CurveEdges edges;
};

// A lone circle runs counter-clockwise unless it is a hole.
Outline LoopOutline(const Frame& frame, const Loop& loop, bool is_hole = false);

// An open chain, whose last segment ends at `end`.
Outline ChainOutline(const Frame& frame, std::span<const Segment> chain, Vec2 end);

Section SectionOf(const Frame& frame, const Region& region);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_SECTION_H_
