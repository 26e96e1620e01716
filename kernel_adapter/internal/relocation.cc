#include "kernel_adapter/internal/relocation.h"

#include <utility>

namespace toponym::kernel {
namespace {

naming::Carrier Moved(const naming::Carrier& old, const TopoDS_Face& to) {
  naming::Carrier moved = SourceBook({}).Enter(old, to)->carrier;
  if (old.surface != naming::Geometry::kPlane || moved.surface != old.surface) return moved;
  // Both are of the feature's whole face, of which `to` may be a scrap that faces the other way.
  moved.middle = moved.middle + Reject(old.middle - moved.middle, moved.normal);
  if (Dot(moved.normal, old.normal) < 0) moved.normal = -moved.normal;
  moved.x_direction = Unit(Reject(old.x_direction, moved.normal));
  return moved;
}

}  // namespace

Sources Relocation::Move(const Face& from, const TopoDS_Face& to) {
  Sources sources;
  for (const auto& old : from.sources()) {
    std::shared_ptr<Source>& source = by_key_[old->carrier.key];
    if (source == nullptr) source = std::make_shared<Source>(Source{Moved(old->carrier, to)});
    source->footprint.push_back(to);
    sources.push_back(source);
  }
  return sources;
}

void Relocation::PrependTo(Sources& sources) const {
  Sources all;
  for (const auto& [key, source] : by_key_) all.push_back(source);
  all.insert(all.end(), sources.begin(), sources.end());
  sources = std::move(all);
}

}  // namespace toponym::kernel
