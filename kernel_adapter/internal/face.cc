#include "kernel_adapter/internal/face.h"

#include <cmath>

#include <BRepBndLib.hxx>
#include <BRep_Tool.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/inner_point.h"
#include "kernel_adapter/internal/surface.h"
#include "naming/name.h"

namespace toponym::kernel {
namespace {

// Whether it is narrower than its edges are uncertain, as the tip of a cusp can be. Its two borders
// may then change places, and the sign of its area means nothing.
bool IsSliver(const Face& face, double area) {
  return area <= 2 * BRep_Tool::MaxTolerance(face.shape(), TopAbs_EDGE) *
                     std::sqrt(face.Box().SquareExtent());
}

void Place(const TopoDS_Face& face, naming::Carrier& carrier) {
  const BRepAdaptor_Surface surface(face, /*R=*/false);
  const Bnd_Box box = BoxOf(face);
  carrier.surface = SurfaceKind(face);
  carrier.middle = CentreOf(box);
  if (carrier.surface == naming::Geometry::kCylinder) {
    const gp_Ax1 axis = surface.Cylinder().Axis();
    carrier.middle =
        carrier.middle - Reject(carrier.middle - ToVec3(axis.Location()), ToVec3(axis.Direction()));
  } else if (carrier.surface == naming::Geometry::kPlane) {
    carrier.normal = OutwardNormal(surface, {0, 0});
    const Vec3 on_plane = ToVec3(surface.Value(0, 0));
    carrier.middle = on_plane + Reject(carrier.middle - on_plane, carrier.normal);
  }
}

}  // namespace

std::shared_ptr<const Source> SourceBook::Enter(naming::Carrier carrier, const TopoDS_Face& face) {
  std::shared_ptr<Source>& source = by_key_[carrier.key];
  if (source == nullptr) {
    if (!face.IsNull()) Place(face, carrier);
    for (const std::string& alias : feature_.aliases) {
      carrier.aliases.push_back(naming::EscapeId(alias) +
                                carrier.key.substr(carrier.key.find('.')));
      carrier.matched = true;
    }
    source = std::make_shared<Source>(Source{std::move(carrier)});
  }
  if (!face.IsNull()) source->footprint.push_back(face);
  return source;
}

void SourceBook::AppendTo(Sources& sources) const {
  for (const auto& [key, source] : by_key_) sources.push_back(source);
}

const Bnd_Box& Face::Box() const {
  if (!box_) box_ = BoxOf(shape_);
  return *box_;
}

const FaceIntegrals& Face::Integrals() const {
  if (!integrals_) integrals_.emplace(shape_, Box());
  return *integrals_;
}

Mass Face::Area() const {
  const Mass area = Integrals().Area();
  if (area.amount >= 0 || !IsSliver(*this, -area.amount)) return area;
  return {-area.amount, -area.amount * CentreOf(Box())};
}

const SurfacePoint& Face::Inner() const {
  if (!inner_) inner_ = InnerPoint(shape_);
  return *inner_;
}

Bnd_Box BoxOf(const TopoDS_Shape& shape) {
  Bnd_Box box;
  BRepBndLib::Add(shape, box, /*useTriangulation=*/false);
  return box;
}

}  // namespace toponym::kernel
