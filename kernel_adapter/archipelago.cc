#include "kernel_adapter/archipelago.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>

#include <absl/container/flat_hash_set.h>
#include <absl/status/statusor.h>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/guard.h"
#include "kernel_adapter/islands/joining.h"
#include "kernel_adapter/islands/mooring.h"
#include "kernel_adapter/islands/parting.h"
#include "naming/ranges.h"

namespace toponym::kernel {
namespace {

using islands::Berths;
using islands::Island;

// Wider than the loosest tolerance of a Boolean.
constexpr double kClearance = 0.01;

// `work` returns an optional. What the kernel throws is one more reason to fall back.
template <typename Work>
auto OrNone(const Work& work) {
  using Result = decltype(work());
  return Guarded([&]() -> absl::StatusOr<Result> { return work(); }).value_or(Result());
}

double LargestSide(const Box& box) {
  const Vec3 size = box.high - box.low;
  return std::max({size.x * size.y, size.y * size.z, size.z * size.x});
}

// Whatever lands in an island's box joins it. So one that is large and has many faces, as the
// cavity of a housing, serves later features better as part of the mainland.
bool IsCrowded(const Island& island, const Box& mainland) {
  const auto faces = static_cast<double>(std::max<size_t>(island.faces.size(), 2));
  return faces * LargestSide(island.box) > 2 * LargestSide(mainland);
}

size_t BytesGained(const Part& view, const Part& next) {
  constexpr size_t kSharedFace = 600, kNewFace = 2500, kEdgeOfNewFace = 400, kSource = 16;
  absl::flat_hash_set<const Face*> old;
  for (const auto& solid : view.data().solids) {
    for (const auto& face : solid->faces) old.insert(face.get());
  }
  size_t bytes = kSource * next.data().sources.size();
  for (const auto& solid : next.data().solids) {
    for (const auto& face : solid->faces) {
      bytes += old.contains(face.get()) ? kSharedFace : kNewFace;
      if (old.contains(face.get())) continue;
      for (TopExp_Explorer edges(face->shape(), TopAbs_EDGE); edges.More(); edges.Next()) {
        bytes += kEdgeOfNewFace;
      }
    }
  }
  return bytes;
}

std::optional<Archipelago::Change> Divide(const islands::Mainland& mainland,
                                          const Archipelago::Islands& seen, const Part& view,
                                          const Part& next, const std::vector<Box>& region) {
  std::optional<islands::Parting> parting = islands::Parted(mainland, seen, view, next, region);
  if (!parting) return std::nullopt;
  const auto is_crowded = [&](const auto& one) { return IsCrowded(*one->island, mainland.box()); };
  if (std::ranges::none_of(parting->added, is_crowded)) {
    return Archipelago::Change{std::move(parting->taken), std::move(parting->added)};
  }
  const std::optional<Part> grown =
      parting->taken.size() == seen.size() ? next : islands::Join(mainland, parting->added);
  if (!grown) return std::nullopt;
  return Archipelago::Change{.taken = std::move(parting->taken),
                             .mainland = std::make_shared<islands::Mainland>(*grown)};
}

}  // namespace

Archipelago::Archipelago() {
  static const Mainland kNone = std::make_shared<islands::Mainland>(Part());
  mainland_ = kNone;
}

Archipelago::Islands Archipelago::All() const {
  Islands all;
  all.reserve(berths_.size());
  for (const auto& berth : berths_) all.push_back(berth->island);
  return all;
}

Archipelago::Islands Archipelago::In(const Neighbourhood& neighbourhood) const {
  std::vector<size_t> marks;
  for (const std::string& key : neighbourhood.kin) marks.push_back(islands::KinMark(key));
  for (const std::string& key : neighbourhood.cut) marks.push_back(islands::CutMark(key));
  naming::SortUnique(marks);
  Islands some;
  for (const auto& berth : berths_) {
    const Island& island = *berth->island;
    const auto meets = [&](const Box& box) { return island.box.Meets(box); };
    if (std::ranges::any_of(neighbourhood.boxes, meets) || naming::Intersect(marks, island.marks)) {
      some.push_back(berth->island);
    }
  }
  return some;
}

size_t Archipelago::CountFaces(const Islands& islands) const {
  size_t count = 0;
  for (const auto& solid : mainland_->part().data().solids) count += solid->faces.size();
  for (const auto& island : islands) count += island->faces.size();
  return count;
}

std::optional<Part> Archipelago::With(const Islands& islands) const {
  if (islands.empty()) return mainland_->part();
  if (whole_ && islands.size() == size()) return whole_;
  Berths berths;
  for (const auto& berth : berths_) {
    if (berths.size() == islands.size()) break;
    if (berth->island == islands[berths.size()]) berths.push_back(berth);
  }
  if (berths.size() == 1 && berths.front()->alone) return berths.front()->alone;
  return OrNone([&] {
    std::optional<Part> part = islands::Join(*mainland_, berths);
    // The operations' own changes of volume must add up.
    if (part && berths.size() == size() && std::abs(part->Volume() - volume_) > 1e-5 * volume_) {
      part.reset();
    }
    return part;
  });
}

// A hole's faces pass the mainland's box by the noise in their last digits, which is left out.
Box Archipelago::Overhang() const {
  const Box inside = mainland_->box().Grown(1e-5);
  Box overhang = mainland_->box();
  for (const auto& berth : berths_) {
    if (!inside.Holds(berth->island->extent)) overhang.Add(berth->island->extent);
  }
  return overhang;
}

Part Archipelago::Hull() const {
  if (berths_.empty()) return mainland_->part();
  auto data = std::make_shared<Part::Data>(Part::Data{.solids = mainland_->part().data().solids});
  const auto [low, high] = Overhang();
  data->overhang.Update(low.x, low.y, low.z, high.x, high.y, high.z);
  return Part(std::move(data));
}

std::optional<Archipelago::Change> Archipelago::Commit(const Islands& seen, const Part& view,
                                                       const Part& next, bool divide) {
  const std::optional<std::vector<Box>> region = RegionBetween(view, next);
  const bool saw_all = seen.size() == size();
  if (!saw_all) {
    const auto was_seen = [&](const auto& island) { return naming::Contains(seen, island); };
    if (!region || !std::ranges::all_of(In({*region}), was_seen)) return std::nullopt;
  }
  const auto apply = [&](std::optional<Change> change) {
    if (!change) return change;
    change->volume = next.Volume() - view.Volume();
    change->bytes = BytesGained(view, next);
    if (!Apply(*change)) return std::optional<Change>();
    if (saw_all) {
      whole_ = change->whole = next;
      change->all = All();
    }
    return change;
  };
  if (divide && region && mainland_->is_one_shell()) {
    if (auto change =
            apply(OrNone([&] { return Divide(*mainland_, seen, view, next, *region); }))) {
      return change;
    }
  }
  return apply(Change{.taken = seen, .mainland = std::make_shared<islands::Mainland>(next)});
}

bool Archipelago::Apply(const Change& change) {
  const auto is_taken = [&](const auto& one) {
    return naming::Contains(change.taken, one->island);
  };
  if (change.mainland == nullptr) {
    if (!change.taken.empty()) std::erase_if(berths_, is_taken);
    berths_.insert(berths_.end(), change.added.begin(), change.added.end());
  } else {
    Berths others = berths_;
    std::erase_if(others, is_taken);
    std::optional<Berths> moored =
        OrNone([&] { return islands::Moor(others, *mainland_, *change.mainland); });
    if (!moored) return false;
    berths_ = *std::move(moored);
    mainland_ = change.mainland;
  }
  whole_ = change.whole && change.all == All() ? change.whole : std::nullopt;
  volume_ += change.volume;
  return true;
}

std::vector<Box> RegionOf(std::span<const Part> tools) {
  std::vector<Box> region;
  for (const Part& tool : tools) {
    for (const auto& solid : tool.data().solids) {
      region.push_back(islands::ToBox(solid->Box()).Grown(kClearance));
    }
  }
  return region;
}

std::optional<std::vector<Box>> RegionBetween(const Part& before, const Part& next) {
  if (next.data().parent != &before.data() || next.data().region.empty()) return std::nullopt;
  std::vector<Box> region;
  for (const Bnd_Box& box : next.data().region) {
    region.push_back(islands::ToBox(box).Grown(kClearance));
  }
  return region;
}

double Slack(const Part& part) {
  double slack = 0;
  for (const auto& solid : part.data().solids) {
    for (TopExp_Explorer edges(solid->shape, TopAbs_EDGE); edges.More(); edges.Next()) {
      slack += BRep_Tool::Tolerance(TopoDS::Edge(edges.Current()));
      for (TopoDS_Iterator ends(edges.Current()); ends.More(); ends.Next()) {
        slack += BRep_Tool::Tolerance(TopoDS::Vertex(ends.Value()));
      }
    }
  }
  return slack;
}

}  // namespace toponym::kernel
