#include "exchange/freecad/part_design/profiles.h"

#include <algorithm>
#include <set>
#include <utility>

#include "exchange/freecad/landmarks.h"
#include "modeling/placement/frames.h"
#include "modeling/sketch/shadow.h"
#include "naming/status_macros.h"

namespace toponym::freecad {
namespace {

using Links = std::vector<Link>;

bool IsFace(const Link& link) { return link.sub.find("Face") != std::string::npos; }

// An edge between two of the faces is no part of their outline.
absl::StatusOr<Links> OutlineOf(const Links& links, const Project& project) {
  if (links.front().sub.empty()) return project.EdgesOf(*links.front().object);
  Links outline;
  for (const Link& link : links) {
    ASSIGN_OR_RETURN(const Links edges, IsFace(link) ? project.BordersOf(link) : Links{link});
    for (const Link& edge : edges) {
      const auto is_same = [&](const Link& other) { return other.sub == edge.sub; };
      if (std::erase_if(outline, is_same) == 0) outline.push_back(edge);
    }
  }
  return outline;
}

// In either sense, unless the links give a face or a flat object.
absl::StatusOr<kernel::Frame> StoredPlane(const Links& links, const Links& outline,
                                          const Project& project) {
  const Link face = links.front().sub.empty() ? Link{links.front().object, "Face1"} : links.front();
  if (const auto element = project.ElementAt(face); element.ok() && element->normal) {
    return modeling::FrameOn({element->point, *element->normal});
  }
  std::vector<Vec3> points;
  for (const Link& edge : outline) {
    ASSIGN_OR_RETURN(const kernel::Element element, project.ElementAt(edge));
    const auto* conic = element.curve ? std::get_if<kernel::SpaceConic>(&*element.curve) : nullptr;
    if (conic != nullptr) {
      return modeling::FrameOn({conic->centre, Unit(Cross(conic->major, conic->minor))});
    }
    points.push_back(element.point);
  }
  Vec3 normal;
  for (size_t i = 2; i < points.size(); ++i) {
    const Vec3 spanned = Cross(points[1] - points[0], points[i] - points[0]);
    if (Norm(spanned) > Norm(normal)) normal = spanned;
  }
  if (Norm(normal) <= kSamePlace) return Failure(face.Text(), " spans no plane");
  return modeling::FrameOn({points[0], Unit(normal)});
}

class Finder {
 public:
  Finder(const Links& links, const Object& user, Conversion& conversion)
      : links_(links), source_(*links.front().object), user_(user), conversion_(conversion) {}

  absl::StatusOr<Profile> Whole() const {
    ASSIGN_OR_RETURN(std::string id, conversion_.IdOf(source_));
    return Profile{std::move(id)};
  }

  absl::StatusOr<Profile> Faces() const {
    Profile profile;
    RETURN_IF_ERROR(conversion_.BindAll(links_, profile.faces));
    return profile;
  }

  absl::StatusOr<Profile> Projected() {
    ASSIGN_OR_RETURN(const Links outline, OutlineOf(links_, conversion_.project()));
    v1::Sketch sketch;
    ASSIGN_OR_RETURN(*sketch.mutable_plane(), FollowedPlane(outline));
    std::set<std::string> seen;
    for (const Link& edge : outline) {
      v1::Curve curve;
      v1::Curve::Projection& projection = *curve.mutable_project();
      projection.set_profile(true);
      if (source_.IsSketch()) {
        projection.set_sketch(sketch.plane().datum());
        ASSIGN_OR_RETURN(*projection.mutable_curve(), conversion_.MemberOf(edge));
      } else {
        ASSIGN_OR_RETURN(*projection.mutable_edge(), conversion_.Bind(edge));
      }
      curve.set_id(source_.IsSketch() ? projection.curve() : edge.sub);
      if (seen.insert(projection.curve() + projection.edge().name()).second) {
        *sketch.add_curves() = std::move(curve);
      }
    }
    return Made(std::move(sketch), "");
  }

  absl::StatusOr<Profile> Frozen() {
    const Project& project = conversion_.project();
    ASSIGN_OR_RETURN(const Links outline, OutlineOf(links_, project));
    ASSIGN_OR_RETURN(const kernel::Frame frame, StoredPlane(links_, outline, project));
    v1::Sketch sketch;
    *sketch.mutable_plane() = FixedPlane(frame);
    for (const Link& edge : outline) {
      ASSIGN_OR_RETURN(const kernel::Element element, project.ElementAt(edge));
      if (!element.curve) continue;
      *sketch.add_curves() = Transcribe(modeling::ShadowOf(edge.sub, *element.curve, frame));
    }
    return Made(std::move(sketch), "its profile is fixed as the file stores " + source_.label());
  }

 private:
  absl::StatusOr<v1::Plane> FollowedPlane(const Links& outline) {
    if (source_.IsSketch()) return PlaneOf({&source_}, conversion_);
    if (IsFace(links_.front())) return PlaneOf(links_.front(), conversion_);
    v1::Plane plane;
    for (const Link& edge : outline) {
      ASSIGN_OR_RETURN(const kernel::Element element, conversion_.project().ElementAt(edge));
      if (element.curve && std::holds_alternative<kernel::SpaceConic>(*element.curve)) {
        plane.Clear();
        ASSIGN_OR_RETURN(*plane.mutable_normal_to(), AxisOf(edge, conversion_));
        break;
      }
      if (plane.through_size() == 3) continue;
      ASSIGN_OR_RETURN(*plane.add_through(), LocationOf(edge, conversion_));
    }
    return plane;
  }

  Profile Made(v1::Sketch sketch, std::string caveat) {
    if (id_.empty()) id_ = conversion_.ledger().NewId(user_.label() + " profile");
    v1::Feature feature;
    feature.set_id(id_);
    *feature.mutable_sketch() = std::move(sketch);
    return {.sketch = id_, .made = {{std::move(feature)}, std::move(caveat)}};
  }

  const Links& links_;
  const Object &source_, &user_;
  Conversion& conversion_;
  std::string id_;
};

}  // namespace

absl::StatusOr<std::vector<Profile>> ProfilesOf(const Links& links, Takes takes, const Object& user,
                                                Conversion& conversion) {
  if (links.empty()) return Failure("it has no profile in this file");
  const Object& source = *links.front().object;
  const bool is_whole = links.front().sub.empty();
  Finder finder(links, user, conversion);
  std::vector<absl::StatusOr<Profile>> ways;
  if (source.IsSketch()) {
    // Before 1.0, a feature took the whole sketch whatever was selected in it.
    ways.push_back(finder.Whole());
    if (!is_whole) ways.push_back(finder.Projected());
  } else {
    if (takes == Takes::kSketchOrFaces && std::ranges::all_of(links, IsFace)) {
      ways.push_back(finder.Faces());
    }
    if (source.IsSolid() && !is_whole) ways.push_back(finder.Projected());
    ways.push_back(finder.Frozen());
  }
  std::vector<Profile> profiles;
  for (absl::StatusOr<Profile>& way : ways) {
    if (way.ok()) profiles.push_back(*std::move(way));
  }
  if (profiles.empty()) return ways.front().status();
  return profiles;
}

absl::StatusOr<Readings> WithProfile(const Object& object, Takes takes, const Features& choices,
                                     const std::function<void(const Profile&, v1::Feature&)>& give,
                                     Conversion& conversion) {
  ASSIGN_OR_RETURN(const std::vector<Profile> profiles,
                   ProfilesOf(object.Links("Profile"), takes, object, conversion));
  Readings readings;
  for (const Profile& profile : profiles) {
    for (const v1::Feature& choice : choices) {
      give(profile, readings.emplace_back(profile.made).features.emplace_back(choice));
    }
  }
  return readings;
}

}  // namespace toponym::freecad
