#include "modeling/sketch/projection.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "modeling/errors.h"
#include "modeling/references.h"
#include "modeling/sets.h"
#include "modeling/sketch/problem.h"
#include "modeling/sketch/shadow.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using naming::EntityId;
using naming::Vec3;

// An endless line is drawn this long.
constexpr double kAxisLength = 100;

// Whether two pieces of an edge give a dimension the same answer.
bool Agree(const Figure& a, const Figure& b) {
  if (!a.curve || !b.curve) return !a.curve && !b.curve && Distance(a.at, b.at) <= kResolution;
  if (a.curve->freeform() != nullptr || !a.curve->SharesSupport(*b.curve, kResolution))
    return false;
  return a.curve->is_circular() || Dot(a.curve->TangentAt(0), b.curve->TangentAt(0)) > 0;
}

// The line from the first end of two pieces to the last, or their whole circle.
std::optional<Curve> Spanning(const Curve& a, const Curve& b) {
  if (a.is_circular()) return Curve::Circle(a.id(), a.centre(), a.radius());
  const auto along = [&](Vec2 point) { return Dot(point, a.TangentAt(0)); };
  return Curve::Line(a.id(), std::ranges::min(a.from(), b.from(), {}, along),
                     std::ranges::max(a.to(), b.to(), {}, along));
}

class Projector {
 public:
  Projector(const v1::Curve& curve, const kernel::Frame& frame, const std::string& path,
            Workbench& bench)
      : id_(curve.id()), given_(curve.project()), frame_(frame), path_(path), bench_(bench) {}

  absl::StatusOr<Figure> Run() {
    if (given_.has_edge()) return Edge();
    if (given_.has_plane()) return Trace();
    if (!given_.sketch().empty()) return OfSketch();
    if (given_.has_axis()) {
      ASSIGN_OR_RETURN(const kernel::Axis axis,
                       ResolveAxis(given_.axis(), bench_, path_ + ".axis"));
      return Endless(axis.origin, axis.direction);
    }
    if (given_.has_point()) {
      ASSIGN_OR_RETURN(const Vec3 point, ResolveLocation(given_.point(), bench_, path_ + ".point"));
      return PointAt(point);
    }
    ASSIGN_OR_RETURN(const kernel::Survey survey, bench_.Survey());
    const auto place = [&](EntityId vertex) { return PointAt(survey.complex()[vertex].point); };
    ASSIGN_OR_RETURN(const EntityId vertex,
                     ResolveOne(given_.vertex(), path_ + ".vertex", bench_,
                                [&](EntityId a, EntityId b) { return Agree(place(a), place(b)); }));
    return place(vertex);
  }

 private:
  Figure PointAt(Vec3 point) const { return {.id = id_, .at = ShadowOf(point, frame_)}; }

  Figure Endless(Vec3 origin, Vec3 direction) const {
    return ShadowOf(id_, kernel::SpaceLine{origin, origin + kAxisLength * direction}, frame_);
  }

  absl::StatusOr<Figure> Trace() {
    ASSIGN_OR_RETURN(const kernel::Frame plane,
                     ResolvePlane(given_.plane(), bench_, path_ + ".plane"));
    const Vec3 across = Reject(plane.normal, frame_.normal);
    if (Norm(across) < 1e-6) return Failure(path_, ".plane: it is parallel to the sketch");
    const double reach = Dot(plane.origin - frame_.origin, plane.normal) / Dot(across, across);
    return Endless(frame_.origin + reach * across, Unit(Cross(across, frame_.normal)));
  }

  absl::StatusOr<Figure> OfSketch() {
    ASSIGN_OR_RETURN(const BuiltSketch* sketch, bench_.Sketch(given_.sketch()));
    std::vector<Figure> figures;
    for (const auto* curves : {&sketch->curves, &sketch->construction}) {
      for (const Curve& curve : *curves) figures.push_back({curve.id(), curve});
    }
    for (const SketchPoint& point : sketch->points)
      figures.push_back({.id = point.id, .at = point.at});
    const absl::StatusOr<Figure> source =
        solver::Select(solver::WithAxes(std::move(figures)), given_.curve());
    if (!source.ok()) return Failure(path_, ".curve: ", source.status().message());
    if (!source->curve) return PointAt(sketch->frame.At(source->at));
    return ShadowOf(id_, InSpace(*source->curve, sketch->frame), frame_);
  }

  absl::StatusOr<Figure> Piece(const kernel::Survey& survey, EntityId edge) const {
    const int sense = SenseOf(given_.edge(), edge, survey.complex(), bench_);
    if (sense == 0)
      return Failure(path_, ".edge: ", Describe(given_.edge()), " has no lasting direction");
    ASSIGN_OR_RETURN(const kernel::SpaceCurve curve, kernel::CurveOfEdge(survey, edge));
    return ShadowOf(id_, sense > 0 ? curve : Reversed(curve), frame_);
  }

  absl::StatusOr<Figure> Edge() {
    ASSIGN_OR_RETURN(const kernel::Survey survey, bench_.Survey());
    std::vector<Figure> pieces;
    bool all_agree = true;
    const auto agree = [&](EntityId a, EntityId b) {
      const absl::StatusOr<Figure> of_a = Piece(survey, a), of_b = Piece(survey, b);
      all_agree = all_agree && of_a.ok() && of_b.ok() && Agree(*of_a, *of_b);
      if (all_agree) pieces.insert(pieces.end(), {*of_a, *of_b});
      return all_agree;
    };
    ASSIGN_OR_RETURN(const EntityId first,
                     ResolveOne(given_.edge(), path_ + ".edge", bench_, agree));
    ASSIGN_OR_RETURN(Figure figure, Piece(survey, first));
    if (!all_agree || !figure.curve) return figure;
    for (const Figure& piece : pieces) figure.curve = Spanning(*figure.curve, *piece.curve);
    return figure;
  }

  const std::string& id_;
  const v1::Curve::Projection& given_;
  const kernel::Frame& frame_;
  const std::string& path_;
  Workbench& bench_;
};

// Where it lay when the drawing was made. A circle may since have been cut to an arc, or healed.
Figure Former(const Figure& now, const google::protobuf::RepeatedField<double>& drawn) {
  std::vector<double> unknowns = solver::UnknownsOf(now);
  const bool is_round =
      now.curve && now.curve->is_circular() && (drawn.size() == 3 || drawn.size() == 5);
  if (drawn.size() != std::ssize(unknowns) && !is_round) return now;
  if (std::ranges::equal(drawn, unknowns)) return now;
  std::copy_n(drawn.begin(), std::min<size_t>(drawn.size(), unknowns.size()), unknowns.begin());
  const Figure former = solver::Reshaped(now, unknowns).value_or(now);
  return solver::FormOf(former) == solver::FormOf(now) ? former : now;
}

absl::StatusOr<bool> RunsBack(const Figure& figure, Vec2 start, const std::string& path) {
  if (!figure.curve || figure.curve->is_closed()) return false;
  const double lead = Distance(start, figure.curve->from()) - Distance(start, figure.curve->to());
  if (std::abs(lead) <= kResolution) return Failure(path, ".startNear: both ends are equally near");
  return lead > 0;
}

}  // namespace

absl::StatusOr<Figure> Project(const v1::Curve& curve, v1::Curve::Projection& saved,
                               const kernel::Frame& frame, const std::string& path,
                               Workbench& bench) {
  const v1::Curve::Projection& given = curve.project();
  ASSIGN_OR_RETURN(Figure figure, Projector(curve, frame, path, bench).Run());
  figure.projected = true;
  figure.construction = !given.profile();
  if (!given.start_near().empty()) {
    ASSIGN_OR_RETURN(const bool reverse, RunsBack(figure, ToVec2(given.start_near()), path));
    saved.set_reverse(reverse);
    saved.clear_start_near();
  }
  if (given.drawn().empty()) {
    for (const double unknown : solver::UnknownsOf(figure)) saved.add_drawn(unknown);
  }
  Figure former = Former(figure, given.drawn());
  if (saved.reverse() && figure.curve && !figure.curve->is_circle()) {
    figure.curve = figure.curve->Reversed();
    former.curve = former.curve->Reversed();
  }
  figure.drawn = solver::UnknownsOf(former);
  return figure;
}

}  // namespace toponym::modeling
