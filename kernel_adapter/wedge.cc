#include "kernel_adapter/wedge.h"

#include <array>
#include <memory>
#include <utility>

#include <BRepPrimAPI_MakeWedge.hxx>
#include <BRepPrim_Wedge.hxx>
#include <gp_Ax2.hxx>

#include <absl/strings/str_cat.h>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/guard.h"
#include "kernel_adapter/internal/heritage.h"
#include "kernel_adapter/internal/surface.h"
#include "naming/name.h"
#include "naming/status_macros.h"

namespace toponym::kernel {
namespace {

// The kernel's wedge rises along its y, so its z runs against the frame's y.
constexpr std::array<std::pair<BRepPrim_Direction, const char*>, 6> kRoles = {{
    {BRepPrim_YMin, "bottom"},
    {BRepPrim_YMax, "top"},
    {BRepPrim_XMin, "left"},
    {BRepPrim_XMax, "right"},
    {BRepPrim_ZMax, "front"},
    {BRepPrim_ZMin, "back"},
}};

naming::Carrier CarrierFor(const char* role, const Author& author) {
  return {.key = naming::CarrierKey(author.feature.id, role),
          .rank = author.rank,
          .body = absl::StrCat(author.rank, "/0"),
          .subtracted = author.subtracts};
}

absl::StatusOr<Part> Make(const Frame& frame, const WedgeShape& shape, const Author& author) {
  const gp_Ax2 axes(ToPoint(frame.At({0, shape.base.y})), ToDirection(Cross(frame.x, frame.normal)),
                    ToDirection(frame.x));
  BRepPrimAPI_MakeWedge maker(axes, shape.base.x, shape.height, shape.base.y, shape.top_from.x,
                              shape.base.y - shape.top_to.y, shape.top_to.x,
                              shape.base.y - shape.top_from.y);
  Heritage heritage(maker.Solid());
  SourceBook book(author.feature);
  for (const auto& [direction, role] : kRoles) {
    if (!maker.Wedge().HasFace(direction)) continue;
    const TopoDS_Face& face = heritage.Oriented(maker.Wedge().Face(direction));
    naming::Carrier carrier = CarrierFor(role, author);
    if (direction == BRepPrim_YMin || direction == BRepPrim_YMax) {
      carrier.x_direction = frame.x;
    } else {
      const Vec3 normal = OutwardNormal(BRepAdaptor_Surface(face, /*R=*/false), {0, 0});
      carrier.sweep = {.motion = naming::Sweep::Motion::kLinear,
                       .direction = Unit(Reject(frame.normal, normal))};
    }
    heritage.Give(face, book.Enter(std::move(carrier), face));
  }
  auto data = std::make_shared<Part::Data>();
  ASSIGN_OR_RETURN(data->solids, heritage.Settle({book.Enter(CarrierFor("solid", author))}));
  book.AppendTo(data->sources);
  return Part(std::move(data));
}

}  // namespace

absl::StatusOr<Part> Wedge(const Frame& frame, const WedgeShape& shape, const Author& author) {
  return Guarded([&] { return Make(frame, shape, author); });
}

}  // namespace toponym::kernel
