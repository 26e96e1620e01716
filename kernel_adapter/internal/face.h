// One face of the kernel, with its carriers and what has been measured of it.
#ifndef TOPONYM_KERNEL_ADAPTER_INTERNAL_FACE_H_
#define TOPONYM_KERNEL_ADAPTER_INTERNAL_FACE_H_

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <Bnd_Box.hxx>
#include <TopoDS_Face.hxx>

#include "kernel_adapter/internal/quadrature.h"
#include "kernel_adapter/part.h"
#include "naming/carrier.h"

namespace toponym::kernel {

// A carrier, and the faces that its feature made on it.
struct Source {
  naming::Carrier carrier;
  std::vector<TopoDS_Face> footprint;
};

using Sources = std::vector<std::shared_ptr<const Source>>;

// Collects the carriers of one feature, one for each key.
class SourceBook {
 public:
  explicit SourceBook(Identity feature) : feature_(std::move(feature)) {}

  // `face` is null for the carrier of a solid. Otherwise it gives the carrier its surface and
  // place.
  std::shared_ptr<const Source> Enter(naming::Carrier carrier, const TopoDS_Face& face = {});

  void AppendTo(Sources& sources) const;

 private:
  Identity feature_;
  std::map<std::string, std::shared_ptr<Source>> by_key_;
};

struct SurfacePoint {
  Vec3 point;
  Vec3 normal;  // Outward.
};

// A face that a feature leaves alone is shared with the next state, and so is measured only once.
class Face {
 public:
  // `shape` is oriented as in its solid.
  Face(TopoDS_Face shape, Sources sources)
      : shape_(std::move(shape)), sources_(std::move(sources)) {}

  const TopoDS_Face& shape() const { return shape_; }
  const Sources& sources() const { return sources_; }

  // The same face, with what has been measured of it, on other carriers.
  Face On(Sources sources) const {
    Face face = *this;
    face.sources_ = std::move(sources);
    return face;
  }

  const Bnd_Box& Box() const;
  Mass Area() const;
  // The signed volume between the face and `apex`. Those of a solid's faces add up to its own.
  Mass Cone(Vec3 apex) const { return Integrals().Cone(apex); }
  // Well away from the border.
  const SurfacePoint& Inner() const;

 private:
  const FaceIntegrals& Integrals() const;

  TopoDS_Face shape_;
  Sources sources_;
  mutable std::optional<Bnd_Box> box_;
  mutable std::optional<FaceIntegrals> integrals_;
  mutable std::optional<SurfacePoint> inner_;
};

// Never too small, and the same whether or not the shape has been meshed.
Bnd_Box BoxOf(const TopoDS_Shape& shape);

}  // namespace toponym::kernel

#endif  // TOPONYM_KERNEL_ADAPTER_INTERNAL_FACE_H_
