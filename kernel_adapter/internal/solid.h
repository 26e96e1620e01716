// What a part is made of.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_SOLID_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_SOLID_H_

#include <memory>
#include <vector>

#include <TopTools_MapOfShape.hxx>
#include <TopoDS_Compound.hxx>

#include "kernel_adapter/internal/face.h"
#include "kernel_adapter/part.h"

namespace toponym::kernel {

struct Solid {
  TopoDS_Shape shape;
  std::vector<std::shared_ptr<const Face>> faces;
  // The carriers that name the solid itself.
  Sources sources;
  // A point near it, passed on from state to state so that volumes subtract with the same errors.
  Vec3 apex;

  Mass Volume() const;
  Bnd_Box Box() const;
};

using Solids = std::vector<std::shared_ptr<const Solid>>;

struct Part::Data {
  Solids solids;
  // Every carrier that a feature has made, whether or not a face is left on it.
  Sources sources;
  // The faces, edges and vertices of the state before that have no image in this one.
  TopTools_MapOfShape consumed;
  // If the operation knows them: that state, for comparing only, and boxes round all that differs.
  const Data* parent = nullptr;
  std::vector<Bnd_Box> region;
  // For a stand-in that lacks some of the part: a box round that.
  Bnd_Box overhang;
};

double VolumeOf(const Solids& solids);
TopoDS_Compound CompoundOf(const Solids& solids);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_SOLID_H_
