#include "kernel_adapter/copy.h"

#include <algorithm>
#include <memory>
#include <unordered_map>
#include <utility>

#include <BRepBuilderAPI_Transform.hxx>
#include <BRep_Builder.hxx>
#include <gp_Trsf.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/guard.h"
#include "kernel_adapter/internal/heritage.h"
#include "naming/status_macros.h"

namespace toponym::kernel {
namespace {

// The sources that take the place of others.
class Substitutes {
 public:
  void Add(const Source& old, Source next) {
    next_[&old] = std::make_shared<const Source>(std::move(next));
  }

  Sources For(Sources sources) const {
    for (std::shared_ptr<const Source>& source : sources) {
      if (const auto found = next_.find(source.get()); found != next_.end()) source = found->second;
    }
    return sources;
  }

 private:
  std::unordered_map<const Source*, std::shared_ptr<const Source>> next_;
};

gp_Trsf ToTransformation(const Placement& placement) {
  const auto& [x, y, z, origin] = placement;
  gp_Trsf transformation;
  transformation.SetValues(x.x, y.x, z.x, origin.x, x.y, y.y, z.y, origin.y, x.z, y.z, z.z,
                           origin.z);
  return transformation;
}

// `mirrored` stays as it is: it undoes the sign of a length, which an edit can change, whereas a
// mirror image is one for good.
naming::Carrier Moved(naming::Carrier carrier, const Placement& placement) {
  carrier.sweep = kernel::Moved(carrier.sweep, placement);
  carrier.x_direction = placement.Vector(carrier.x_direction);
  carrier.normal = placement.Vector(carrier.normal);
  carrier.middle = placement.Point(carrier.middle);
  carrier.fixed = false;
  return carrier;
}

TopoDS_Compound WithFootprints(const Part::Data& part) {
  TopoDS_Compound all = CompoundOf(part.solids);
  for (const auto& source : part.sources) {
    for (const TopoDS_Face& print : source->footprint) BRep_Builder().Add(all, print);
  }
  return all;
}

absl::StatusOr<Part> Transform(const Part::Data& part, const Placement& placement,
                               const Relabel& relabel) {
  // A real copy, since the kernel adds curves to the edges that it works on.
  const BRepBuilderAPI_Transform image(WithFootprints(part), ToTransformation(placement),
                                       /*Copy=*/true);
  Substitutes substitutes;
  for (const auto& source : part.sources) {
    Source copy{Moved(source->carrier, placement)};
    relabel(copy.carrier);
    for (const TopoDS_Face& print : source->footprint) {
      copy.footprint.push_back(TopoDS::Face(image.ModifiedShape(print)));
    }
    substitutes.Add(*source, std::move(copy));
  }
  auto data = std::make_shared<Part::Data>(Part::Data{.sources = substitutes.For(part.sources)});
  for (const auto& solid : part.solids) {
    Heritage heritage(image.ModifiedShape(solid->shape).Oriented(solid->shape.Orientation()));
    for (const auto& face : solid->faces) {
      for (const auto& source : substitutes.For(face->sources())) {
        heritage.Give(image.ModifiedShape(face->shape()), source);
      }
    }
    ASSIGN_OR_RETURN(const Solids solids, heritage.Settle(substitutes.For(solid->sources)));
    data->solids.insert(data->solids.end(), solids.begin(), solids.end());
  }
  return Part(std::move(data));
}

}  // namespace

naming::Sweep Moved(const naming::Sweep& sweep, const Placement& placement) {
  const bool turns_back = sweep.motion == naming::Sweep::Motion::kRotary && placement.Reflects();
  return {sweep.motion, placement.Point(sweep.origin),
          placement.Vector(turns_back ? -sweep.direction : sweep.direction),
          placement.Vector(sweep.start)};
}

absl::StatusOr<Part> Copy(const Part& part, const Placement& placement, const Relabel& relabel) {
  return Guarded([&] { return Transform(part.data(), placement, relabel); });
}

Part Relabelled(const Part& part, int rank, const Relabel& relabel) {
  Substitutes substitutes;
  for (const auto& source : part.data().sources) {
    if (source->carrier.rank != rank) continue;
    Source next = *source;
    relabel(next.carrier);
    substitutes.Add(*source, std::move(next));
  }
  auto data = std::make_shared<Part::Data>(part.data());
  data->sources = substitutes.For(data->sources);
  for (std::shared_ptr<const Solid>& solid : data->solids) {
    Solid next = *solid;
    next.sources = substitutes.For(next.sources);
    for (std::shared_ptr<const Face>& face : next.faces) {
      Sources sources = substitutes.For(face->sources());
      if (sources != face->sources()) face = std::make_shared<Face>(face->On(std::move(sources)));
    }
    solid = std::make_shared<Solid>(std::move(next));
  }
  return Part(std::move(data));
}

std::vector<naming::Carrier> CarriersOf(const Part& part, int rank) {
  std::vector<naming::Carrier> carriers;
  for (const auto& source : part.data().sources) {
    if (source->carrier.rank == rank) carriers.push_back(source->carrier);
  }
  return carriers;
}

std::set<int> RanksOnBoundary(const Part& part) {
  std::set<int> ranks;
  for (const auto& solid : part.data().solids) {
    for (const auto& face : solid->faces) {
      for (const auto& source : face->sources()) ranks.insert(source->carrier.rank);
    }
  }
  return ranks;
}

Part Gather(std::span<const Part> parts) {
  auto data = std::make_shared<Part::Data>();
  for (const Part& part : parts) {
    const Part::Data& own = part.data();
    data->solids.insert(data->solids.end(), own.solids.begin(), own.solids.end());
    data->sources.insert(data->sources.end(), own.sources.begin(), own.sources.end());
  }
  return Part(std::move(data));
}

}  // namespace toponym::kernel
