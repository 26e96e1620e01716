#include "kernel_adapter/internal/face.h"

#include <cmath>

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepBndLib.hxx>
#include <BRepGProp_Domain.hxx>
#include <BRepGProp_Face.hxx>
#include <BRepGProp_Sinert.hxx>
#include <BRepGProp_Vinert.hxx>
#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/inner_point.h"
#include "kernel_adapter/internal/quadrature.h"
#include "kernel_adapter/internal/surface.h"
#include "naming/name.h"

namespace toponym::kernel {
namespace {

constexpr double kRelativeError = 1e-7;

// Fixed-order quadrature is exact enough only where nothing is piecewise.
bool IsSimple(const TopoDS_Face& face) {
  if (SurfaceKind(face) == naming::Geometry::kFreeformSurface) return false;
  for (TopExp_Explorer edges(face, TopAbs_EDGE); edges.More(); edges.Next()) {
    if (BRepAdaptor_Curve2d(TopoDS::Edge(edges.Current()), face).GetType() > GeomAbs_Ellipse) {
      return false;
    }
  }
  return true;
}

template <typename Integral>
Mass Integrate(const TopoDS_Face& face, Vec3 about) {
  Integral integral;
  integral.SetLocation(ToPoint(about));
  BRepGProp_Face surface(face);
  BRepGProp_Domain domain(face);
  if (IsSimple(face)) {
    integral.Perform(surface, domain);
  } else {
    integral.Perform(surface, domain, kRelativeError);
  }
  return {integral.Mass(), integral.Mass() * ToVec3(integral.CentreOfMass())};
}

Mass ConeOver(const Face& face, Vec3 apex) {
  if (IsSweptFreeform(face.shape())) return SweptCone(face.shape(), apex);
  const BRepAdaptor_Surface surface(face.shape(), /*R=*/false);
  if (surface.GetType() != GeomAbs_Plane) return Integrate<BRepGProp_Vinert>(face.shape(), apex);
  const Vec3 reach = face.Area().Centroid() - apex;
  const double volume = face.Area().amount * Dot(reach, OutwardNormal(surface, {0, 0})) / 3;
  return {volume, volume * (apex + 0.75 * reach)};
}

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
  carrier.middle = 0.5 * (ToVec3(box.CornerMin()) + ToVec3(box.CornerMax()));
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

const Mass& Face::Area() const {
  if (!area_) {
    area_ = IsSweptFreeform(shape_)
                ? SweptArea(shape_)
                : Integrate<BRepGProp_Sinert>(shape_, ToVec3(Box().CornerMin()));
    if (area_->amount < 0 && IsSliver(*this, -area_->amount)) {
      const Vec3 middle = 0.5 * (ToVec3(Box().CornerMin()) + ToVec3(Box().CornerMax()));
      area_ = {-area_->amount, -area_->amount * middle};
    }
  }
  return *area_;
}

const Mass& Face::Cone(Vec3 apex) const {
  if (!cone_ || Distance(apex, apex_) > 0) {
    cone_ = ConeOver(*this, apex);
  }
  apex_ = apex;
  return *cone_;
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
