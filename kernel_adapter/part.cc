#include "kernel_adapter/part.h"

#include <BRepBndLib.hxx>
#include <gp_Ax3.hxx>
#include <gp_Trsf.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/solid.h"

namespace toponym::kernel {

Part::Part() : data_(std::make_shared<Data>()) {}

bool Part::empty() const { return data_->solids.empty(); }

double Part::Volume() const { return VolumeOf(data_->solids); }

std::pair<double, double> Part::Extent(const Frame& plane, bool tight) const {
  gp_Trsf into_plane;
  into_plane.SetTransformation(gp_Ax3(ToPoint(plane.origin), ToDirection(plane.normal)));
  Bnd_Box box;
  if (tight) {
    BRepBndLib::AddOptimal(CompoundOf(data_->solids).Moved(into_plane), box,
                           /*useTriangulation=*/false, /*useShapeTolerance=*/false);
    box.SetGap(0);
  } else {
    for (const auto& solid : data_->solids) {
      Bnd_Box own = solid->Box();
      own.Add(data_->overhang);
      box.Add(own.Transformed(into_plane));
    }
  }
  return {box.CornerMin().Z(), box.CornerMax().Z()};
}

bool Part::ConsumedAnything() const { return !data_->consumed.IsEmpty(); }

}  // namespace toponym::kernel
