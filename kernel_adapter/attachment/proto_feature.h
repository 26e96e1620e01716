// The sweep of one component, at any length.
//
// While limits are being applied its faces have draft carriers, which say what each face is through
// every split and Boolean operation. `Settle` gives those that are left their real ones.
#ifndef TOPONYM_KERNEL_ADAPTER_ATTACHMENT_PROTO_FEATURE_H_
#define TOPONYM_KERNEL_ADAPTER_ATTACHMENT_PROTO_FEATURE_H_

#include <memory>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "kernel_adapter/attachment/component.h"
#include "kernel_adapter/attachment/course.h"
#include "kernel_adapter/internal/solid.h"

namespace toponym::kernel::attachment {

using SourcePtr = std::shared_ptr<const Source>;
using SolidPtr = std::shared_ptr<const Solid>;

bool IsOn(const Face& face, const SourcePtr& source);
Part PartOf(Solids solids);

class ProtoFeature {
 public:
  // Refers to its arguments, which must outlive it. `index` is the component's.
  ProtoFeature(const Component& component, int index, const Course& course, const Author& author);

  const Course& course() const { return course_; }
  const Face& profile() const { return profile_; }

  const SourcePtr& start() const { return start_; }
  const SourcePtr& end() const { return end_; }
  // For a cap that only stands in for a sweep without end.
  const SourcePtr& loose() const { return loose_; }
  // Null unless the face is swept from the profile's border.
  SourcePtr SideUnder(const Face& face) const;

  // The solid over a stretch, with its caps on these carriers.
  absl::StatusOr<SolidPtr> Over(Stretch stretch, const SourcePtr& first, const SourcePtr& last);

  // A face that is no side is a `start` if the sweep enters through it, and else an `end`.
  //
  // Between two planes a revolution has two wedges, and `ahead` is the first plane's normal. The
  // wedge that the sweep enters against it has the caps `start(opposite)` and `end(opposite)`.
  Solids Settle(Solids solids, Vec3 ahead, SourceBook& book) const;

 private:
  struct Side {
    TopoDS_Edge edge;
    SourcePtr source;
    // One that it has swept. A line on the axis sweeps none.
    TopoDS_Face face;
  };

  naming::Carrier CarrierFor(const char* role, const std::string& detail = "") const;
  SourcePtr Cap(const char* role) const;
  SourcePtr RoleOf(const Face& face) const;
  bool IsEnteredAgainst(const Solid& solid, Vec3 ahead) const;
  absl::StatusOr<SolidPtr> Straight(Stretch stretch, const SourcePtr& first, const SourcePtr& last);
  // For a stretch on one side of the profile.
  absl::StatusOr<SolidPtr> Tapered(Stretch stretch, const SourcePtr& first, const SourcePtr& last);

  const Course& course_;
  const Author& author_;
  const std::string body_;
  const Face profile_;
  const SourcePtr start_, end_, loose_, solid_;
  std::vector<Side> sides_;
};

}  // namespace toponym::kernel::attachment

#endif  // TOPONYM_KERNEL_ADAPTER_ATTACHMENT_PROTO_FEATURE_H_
