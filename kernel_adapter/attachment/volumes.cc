#include "kernel_adapter/attachment/volumes.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "kernel_adapter/attachment/bound.h"
#include "kernel_adapter/attachment/trim.h"
#include "kernel_adapter/internal/surface.h"
#include "naming/status_macros.h"

namespace toponym::kernel::attachment {
namespace {

struct Volume {
  SolidPtr solid;
  // The trimmed sweep that it is a piece of.
  const Solid* sweep;
  Stretch stretch;
  bool is_endless;
};

// A face limit, and the one volume that it bounds.
struct Anchor {
  End end;
  Faces faces;
  const Volume* volume;
  // The part of the face that is on that volume, and its box.
  Faces contact;
  Stretch box;
  std::optional<bool> is_complete;
};

class Chooser {
 public:
  Chooser(ProtoFeature& proto, bool adds) : proto_(proto), course_(proto.course()), adds_(adds) {}

  absl::Status Divide(const SolidPtr& sweep, const Part& part) {
    ASSIGN_OR_RETURN(const Part pieces, Combine(PartOf({sweep}), part,
                                                adds_ ? Operation::kCut : Operation::kIntersect));
    for (const SolidPtr& solid : pieces.data().solids) {
      const bool is_endless =
          std::ranges::any_of(solid->faces, [&](const auto& face) { return IsLoose(*face); });
      volumes_.push_back({solid, sweep.get(), course_.StretchOf(solid->faces), is_endless});
    }
    return absl::OkStatus();
  }

  // The volume that each sweep comes to first, on its way from the other end towards `end`.
  absl::StatusOr<Choice> Next(const Solids& sweeps, End end) const {
    Choice choice;
    for (const SolidPtr& sweep : sweeps) {
      const double origin = course_.StretchOf(sweep->faces).first;
      std::vector<std::pair<double, const Volume*>> queue;
      for (const Volume& volume : volumes_) {
        if (volume.sweep != sweep.get()) continue;
        const Stretch stretch = course_.After(origin, volume.stretch);
        queue.emplace_back(end == End::kTo ? stretch.first : -stretch.last, &volume);
      }
      if (queue.empty()) continue;
      const auto [nearest, volume] = std::ranges::min(queue);
      const auto rivals = std::ranges::count_if(
          queue,
          [limit = nearest + course_.slack()](const auto& one) { return one.first <= limit; });
      if (rivals > 1) return Several(end, "the sweep comes at once to ", rivals);
      if (volume->is_endless) return FailureAt(end, "no face stops the whole profile");
      choice.all.push_back(volume->solid);
    }
    if (choice.all.empty())
      return FailureAt(end, "the sweep meets no ", Stuff(), " in that direction");
    choice.first = choice.last = choice.all;
    return choice;
  }

  absl::StatusOr<Choice> ByFaces(const Limit& from, const Limit& to) {
    ASSIGN_OR_RETURN(std::optional<Anchor> start, AnchorOf(from, End::kFrom, to));
    ASSIGN_OR_RETURN(std::optional<Anchor> end, AnchorOf(to, End::kTo, from));
    const Volume& first = *(start ? start : end).value().volume;
    const Volume& last = *(end ? end : start).value().volume;
    Choice choice{.first = {first.solid}, .last = {last.solid}};
    if (from.kind == Limit::Kind::kNext || to.kind == Limit::Kind::kNext) {
      choice.all = choice.first;
      return choice;
    }
    origin_ = start && end ? first.stretch.first : course_.StretchOf(first.sweep->faces).first;
    std::vector<Anchor> anchors;
    for (std::optional<Anchor>* anchor : {&start, &end}) {
      if (!anchor->has_value()) continue;
      anchors.push_back(**anchor);
      anchors.back().box = course_.After(origin_, anchors.back().box);
    }
    if (start && end && !course_.turns() && end->box.last < start->box.first - course_.slack()) {
      return FailureAt(End::kTo, "the face comes before that of from. Reverse the feature");
    }
    for (const Volume& volume : volumes_) {
      if (volume.sweep != first.sweep || volume.is_endless) continue;
      ASSIGN_OR_RETURN(const bool is_in,
                       &volume == &first || &volume == &last ? true : IsBetween(volume, anchors));
      if (is_in) choice.all.push_back(volume.solid);
    }
    return choice;
  }

 private:
  const char* Stuff() const { return adds_ ? "air" : "material"; }

  template <typename Count>
  absl::Status Several(End end, const char* subject, Count count) const {
    return FailureAt(end, subject, count, " separate volumes of ", Stuff(),
                     ", and there must be one");
  }

  // A revolution that nothing stops comes round to the back of its other limit.
  bool IsLoose(const Face& face) const {
    if (IsOn(face, proto_.loose())) return true;
    if (!course_.turns() || IsOn(face, proto_.start()) == IsOn(face, proto_.end())) return false;
    return course_.Facing(face.Inner()) == (IsOn(face, proto_.start()) ? 1 : -1);
  }

  absl::StatusOr<std::optional<Anchor>> AnchorOf(const Limit& limit, End end, const Limit& other) {
    if (limit.kind != Limit::Kind::kFace) return std::nullopt;
    const Faces faces = FacesOf(*limit.faces);
    std::vector<Anchor> found;
    bool bounds_endless = false;
    for (const Volume& volume : volumes_) {
      Faces contact = volume.solid->faces;
      std::erase_if(contact, [&](const auto& own) {
        return std::ranges::none_of(faces, [&](const auto& face) {
          return !face->Box().IsOut(own->Box()) && Holds(*face, own->Inner().point) &&
                 LiesOn(*own, face->shape());
        });
      });
      if (contact.empty()) continue;
      bounds_endless |= volume.is_endless;
      if (!volume.is_endless)
        found.push_back({end, faces, &volume, contact, course_.StretchOf(contact)});
    }
    if (found.size() > 1) return Several(end, "the face bounds ", found.size());
    if (found.empty()) {
      return FailureAt(end, bounds_endless ? "the volume that the face bounds has no end, since no "
                                             "face stops the whole profile. Use surface"
                                           : "the face bounds no volume of the sweep");
    }
    if (other.kind == Limit::Kind::kNext || other.kind == Limit::Kind::kAll) {
      ASSIGN_OR_RETURN(const bool is_complete, IsComplete(found.front()));
      if (!is_complete) {
        return FailureAt(end,
                         "with next or all the face must cover the whole profile, and does not");
      }
    }
    return found.front();
  }

  absl::StatusOr<bool> IsComplete(Anchor& anchor) {
    if (!anchor.is_complete) {
      ASSIGN_OR_RETURN(anchor.is_complete, IntersectsCompletely(proto_, anchor.faces, anchor.box));
    }
    return *anchor.is_complete;
  }

  // Figure 9: by the boxing planes, or if every face intersects completely, by the faces
  // themselves.
  absl::StatusOr<bool> IsBetween(const Volume& volume, std::vector<Anchor>& anchors) {
    const Stretch own = course_.After(origin_, volume.stretch);
    // How far the volume is clear of the anchor's box, on the side of that end.
    const auto clearance = [&](const Anchor& anchor, bool inwards) {
      const bool is_after = (anchor.end == End::kFrom) == inwards;
      return (is_after ? own.first - anchor.box.last : anchor.box.first - own.last) +
             course_.slack();
    };
    const auto is_within = [&](const Anchor& anchor) { return clearance(anchor, true) >= 0; };
    const auto is_beyond = [&](const Anchor& anchor) { return clearance(anchor, false) >= 0; };
    if (std::ranges::all_of(anchors, is_within)) return true;
    if (std::ranges::any_of(anchors, is_beyond)) return false;
    for (Anchor& anchor : anchors) {
      ASSIGN_OR_RETURN(const bool is_complete, IsComplete(anchor));
      if (!is_complete) return false;
    }
    const Vec3 point = PointOf(volume);
    return std::ranges::all_of(
        anchors, [&](const Anchor& anchor) { return is_within(anchor) || Passes(point, anchor); });
  }

  // One whose path runs inside the sweep, not along its side.
  Vec3 PointOf(const Volume& volume) const {
    const auto merit = [&](const auto& face) {
      return proto_.SideUnder(*face) ? 0 : face->Area().amount;
    };
    return std::ranges::max(volume.solid->faces, {}, merit)->Inner().point;
  }

  // Whether the point's path meets the anchor's face on its way towards the anchor's end.
  bool Passes(Vec3 point, const Anchor& anchor) const {
    const double station = course_.After(origin_, course_.StationOf(point));
    return std::ranges::any_of(anchor.contact, [&](const auto& face) {
      return std::ranges::any_of(course_.Crossings(point, *face), [&](const Crossing& one) {
        return static_cast<int>(anchor.end) * (course_.After(origin_, one.station) - station) > 0;
      });
    });
  }

  ProtoFeature& proto_;
  const Course& course_;
  const bool adds_;
  std::vector<Volume> volumes_;
  // The station from which the order round a revolution is counted.
  double origin_ = 0;
};

}  // namespace

absl::StatusOr<Choice> ChooseVolumes(ProtoFeature& proto, const Solids& sweeps, const Limit& from,
                                     const Limit& to, const Part& part, Operation operation) {
  Chooser chooser(proto, operation == Operation::kAdd);
  for (const SolidPtr& sweep : sweeps) RETURN_IF_ERROR(chooser.Divide(sweep, part));
  if (from.kind == Limit::Kind::kFace || to.kind == Limit::Kind::kFace)
    return chooser.ByFaces(from, to);
  return chooser.Next(sweeps, to.kind == Limit::Kind::kNext ? End::kTo : End::kFrom);
}

}  // namespace toponym::kernel::attachment
