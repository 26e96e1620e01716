#include "kernel_adapter/internal/solid.h"

#include <BRep_Builder.hxx>

namespace toponym::kernel {

Mass Solid::Volume() const {
  Mass volume;
  for (const auto& face : faces) volume += face->Cone(apex);
  return volume;
}

Bnd_Box Solid::Box() const {
  Bnd_Box box;
  for (const auto& face : faces) box.Add(face->Box());
  return box;
}

double VolumeOf(const Solids& solids) {
  double volume = 0;
  for (const auto& solid : solids) volume += solid->Volume().amount;
  return volume;
}

TopoDS_Compound CompoundOf(const Solids& solids) {
  const BRep_Builder builder;
  TopoDS_Compound compound;
  builder.MakeCompound(compound);
  for (const auto& solid : solids) builder.Add(compound, solid->shape);
  return compound;
}

}  // namespace toponym::kernel
