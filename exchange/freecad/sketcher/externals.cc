#include "exchange/freecad/sketcher/externals.h"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "exchange/freecad/landmarks.h"
#include "modeling/sketch/projection.h"
#include "modeling/sketch/shadow.h"
#include "naming/status_macros.h"

namespace toponym::freecad {
namespace {

// Files from 1.0 on store the projected curves, after the sketch's two axes.
constexpr char kStoredCurves[] = "ExternalGeo";

// From 1.1 on, a face may stand for all its edges.
std::vector<Link> SourcesOf(const Object& sketch, const Project& project) {
  const std::vector<Link> links = sketch.Links("ExternalGeometry");
  std::vector<Link> sources = links;
  for (const Link& link : links) {
    if (!sketch.Has(kStoredCurves) || !link.sub.starts_with("Face")) continue;
    for (const Link& edge : project.BordersOf(link).value_or(std::vector<Link>{})) {
      sources.push_back(edge);
    }
  }
  return sources;
}

bool IsDefining(pugi::xml_node geometry) {
  const auto extensions = geometry.child("GeoExtensions").children();
  return std::any_of(extensions.begin(), extensions.end(), [](pugi::xml_node extension) {
    return std::string_view(extension.attribute("Flags").value()) == "1";
  });
}

// A line counts as endless, as it does for constraints.
bool Covers(const Figure& built, const Figure& stored) {
  if (!built.curve || !stored.curve) return Drift(built, stored) <= kSamePlace;
  const auto gap = [&](double fraction) {
    const Vec2 point = stored.curve->At(fraction);
    if (!built.curve->is_line()) return built.curve->DistanceTo(point);
    return std::abs(Cross(built.curve->TangentAt(0), point - built.curve->from()));
  };
  return std::max({gap(0), gap(0.4), gap(1)}) <= kSamePlace;
}

class Importer {
 public:
  Importer(const Object& object, v1::Sketch& sketch, Conversion& conversion)
      : object_(object),
        frame_(object.PlacementIn("Placement").Frame()),
        sketch_(sketch),
        conversion_(conversion) {}

  std::vector<std::optional<External>> Run() {
    const std::vector<Link> links = SourcesOf(object_, conversion_.project());
    std::vector<absl::StatusOr<Source>> sources;
    sources.reserve(links.size());
    for (const Link& link : links) sources.push_back(SourceOf(link));
    if (object_.Has(kStoredCurves)) {
      AddStored(sources);
    } else {
      for (size_t i = 0; i < links.size(); ++i) AddLinked(links[i], sources[i]);
    }
    return std::move(externals_);
  }

 private:
  struct Source {
    v1::Curve curve;
    Figure figure;
  };

  std::string NextId() const { return absl::StrCat("external", externals_.size() + 1); }

  absl::Status Aim(const Link& link, v1::Curve::Projection& projection) {
    const Object& source = *link.object;
    if (const std::string* keepsake = conversion_.KeepsakeOf(link, &object_)) {
      projection.set_sketch(*keepsake);
      projection.set_curve(link.sub);
    } else if (source.IsSketch()) {
      ASSIGN_OR_RETURN(*projection.mutable_sketch(), conversion_.IdOf(source));
      ASSIGN_OR_RETURN(*projection.mutable_curve(), conversion_.MemberOf(link));
    } else if (source.IsSolid() && link.sub.starts_with("Edge")) {
      ASSIGN_OR_RETURN(*projection.mutable_edge(), conversion_.Bind(link));
    } else if (link.sub.starts_with("Vertex") || source.type().ends_with("Point")) {
      ASSIGN_OR_RETURN(*projection.mutable_point(), LocationOf(link, conversion_));
    } else if (source.type().ends_with("Line")) {
      ASSIGN_OR_RETURN(*projection.mutable_axis(), AxisOf(link, conversion_));
    } else {
      ASSIGN_OR_RETURN(*projection.mutable_plane(), PlaneOf(link, conversion_));
    }
    return absl::OkStatus();
  }

  absl::StatusOr<Source> SourceOf(const Link& link) {
    Source source;
    RETURN_IF_ERROR(Aim(link, *source.curve.mutable_project()));
    v1::Curve::Projection unsaved;
    ASSIGN_OR_RETURN(source.figure, modeling::Project(source.curve, unsaved, frame_, link.Text(),
                                                      conversion_.bench()));
    source.figure.drawn.clear();
    return source;
  }

  void Follow(Source source, const Figure& stored, bool is_defining) {
    source.figure.id = NextId();
    source.curve.set_id(NextId());
    source.curve.mutable_project()->set_profile(is_defining);
    *sketch_.add_curves() = std::move(source.curve);
    externals_.emplace_back(External{stored, std::move(source.figure)});
  }

  void Fix(Figure stored, bool is_defining, absl::string_view cause) {
    stored.id = NextId();
    conversion_.ledger().Simplified(
        object_, absl::StrCat(stored.id, " is fixed where it is stored: ", cause));
    AddFixed(stored, sketch_);
    sketch_.mutable_curves()->rbegin()->set_construction(!is_defining);
    stored.projected = true;
    externals_.emplace_back(External{stored, stored});
  }

  void Miss(absl::string_view cause) {
    conversion_.ledger().Simplified(object_, absl::StrCat(NextId(), " is left out: ", cause));
    externals_.emplace_back();
  }

  // None for a plane or an axis, which has no ends to be told apart.
  std::optional<Figure> ShadowOf(const Link& link) const {
    if (link.object->IsDatum() || link.object->IsOrigin()) return std::nullopt;
    const absl::StatusOr<kernel::Element> element = conversion_.project().ElementAt(link);
    if (!element.ok() || element->kind == naming::Kind::kFace) return std::nullopt;
    if (!element->curve) return Figure{.at = modeling::ShadowOf(element->point, frame_)};
    Figure figure = modeling::ShadowOf("", *element->curve, frame_);
    if (figure.curve && figure.curve->turn() < 0) figure.curve = figure.curve->Reversed();
    return figure;
  }

  void AddLinked(const Link& link, const absl::StatusOr<Source>& source) {
    const std::optional<Figure> stored = ShadowOf(link);
    if (source.ok() && (!stored || Covers(source->figure, *stored))) {
      Follow(*source, stored.value_or(source->figure), false);
    } else if (stored) {
      Fix(*stored, false,
          source.ok() ? link.Text() + " has moved" : std::string{source.status().message()});
    } else {
      Miss(source.status().message());
    }
  }

  void AddStored(std::vector<absl::StatusOr<Source>> sources) {
    size_t position = 0;
    for (const pugi::xml_node geometry : object_.Value(kStoredCurves).children("Geometry")) {
      if (position++ < 2) continue;
      const absl::StatusOr<v1::Curve> curve = CurveOf(geometry, NextId());
      const absl::StatusOr<Figure> stored = curve.ok() ? FigureOf(*curve) : curve.status();
      if (!stored.ok()) {
        Miss(stored.status().message());
        continue;
      }
      const auto source = std::ranges::find_if(
          sources, [&](const auto& one) { return one.ok() && Covers(one->figure, *stored); });
      if (source == sources.end()) {
        Fix(*stored, IsDefining(geometry), "nothing that it links to lies there");
        continue;
      }
      Follow(**source, *stored, IsDefining(geometry));
      // Of several that lie alike, the next curve takes the next.
      std::rotate(sources.begin(), source + 1, sources.end());
    }
  }

  const Object& object_;
  const kernel::Frame frame_;
  v1::Sketch& sketch_;
  Conversion& conversion_;
  std::vector<std::optional<External>> externals_;
};

}  // namespace

std::vector<std::optional<External>> AddExternals(const Object& object, v1::Sketch& sketch,
                                                  Conversion& conversion) {
  return Importer(object, sketch, conversion).Run();
}

void KeepExternals(const Object& sketch, const Object& solid, Conversion& conversion) {
  v1::Feature keepsake;
  std::vector<Link> kept;
  for (const Link& link : SourcesOf(sketch, conversion.project())) {
    if (link.object != &solid || std::ranges::count(kept, link.sub, &Link::sub) > 0) continue;
    if (!link.sub.starts_with("Edge")) {
      KeepLandmark(link, conversion);
    } else if (const absl::StatusOr<v1::Reference> edge = conversion.Bind(link); edge.ok()) {
      v1::Curve& curve = *keepsake.mutable_sketch()->add_curves();
      curve.set_id(link.sub);
      *curve.mutable_project()->mutable_edge() = *edge;
      kept.push_back(link);
    }
  }
  if (kept.empty()) return;
  keepsake.set_id(conversion.ledger().NewId(solid.label() + " for " + sketch.label()));
  *keepsake.mutable_sketch()->mutable_plane() = FixedPlane(sketch.PlacementIn("Placement").Frame());
  if (!conversion.rebuild().Add(keepsake).ok()) return;
  for (const Link& link : kept) conversion.AddKeepsake(link, &sketch, keepsake.id());
}

void AddFixed(const Figure& figure, v1::Sketch& sketch) {
  v1::Curve& curve = *sketch.add_curves() = modeling::Transcribe(figure);
  curve.set_construction(true);
  v1::Constraint& pin = *sketch.add_constraints();
  pin.set_kind(v1::Constraint::FIXED);
  pin.add_of(figure.id);
}

}  // namespace toponym::freecad
