#include "kernel_adapter/survey.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepClass3d_SolidClassifier.hxx>
#include <BRepExtrema_DistShapeShape.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/guard.h"
#include "kernel_adapter/internal/solid.h"
#include "kernel_adapter/internal/survey_data.h"
#include "naming/status_macros.h"

namespace toponym::kernel {
namespace {

using naming::EntityId;

constexpr size_t kMostNearby = 3;
constexpr double kOnBoundary = 1e-6;

double DistanceTo(const std::vector<TopoDS_Shape>& shapes, const TopoDS_Vertex& vertex) {
  double least = std::numeric_limits<double>::infinity();
  for (const TopoDS_Shape& shape : shapes) {
    const BRepExtrema_DistShapeShape distance(vertex, shape);
    if (distance.IsDone()) least = std::min(least, distance.Value());
  }
  return least;
}

// The entities of a kind by the distance of their boxes, which is never more than their own.
std::vector<Nearby> ByBoxDistance(const Survey::Data& data, naming::Kind kind, Vec3 point) {
  Bnd_Box here;
  here.Set(ToPoint(point));
  std::vector<Nearby> bounds;
  for (int i = 0; i < data.complex.size(); ++i) {
    if (data.complex[EntityId{i}].kind != kind) continue;
    Bnd_Box box;
    for (const TopoDS_Shape& shape : data.shapes[i]) box.Add(BoxOf(shape));
    bounds.push_back({EntityId{i}, box.Distance(here)});
  }
  std::ranges::stable_sort(bounds, {}, &Nearby::distance);
  return bounds;
}

}  // namespace

absl::StatusOr<Survey> Survey::Of(const Part& part) {
  ASSIGN_OR_RETURN(Data data, Guarded([&] { return SurveyPart(part); }));
  return Survey(std::make_shared<Data>(std::move(data)));
}

Survey Survey::With(naming::Guidance guidance) const {
  return Survey(std::make_shared<Data>(
      Data{part(), naming::Complex(complex()).With(std::move(guidance)), data_->shapes}));
}

const Part& Survey::part() const { return data_->part; }

const naming::Complex& Survey::complex() const { return data_->complex; }

absl::StatusOr<std::vector<Nearby>> Survey::Nearest(naming::Kind kind, Vec3 point,
                                                    double reach) const {
  return Guarded([&]() -> absl::StatusOr<std::vector<Nearby>> {
    const TopoDS_Vertex vertex = BRepBuilderAPI_MakeVertex(ToPoint(point));
    std::vector<Nearby> nearest;
    for (const auto [entity, bound] : ByBoxDistance(*data_, kind, point)) {
      if (bound > reach) break;
      const double distance = DistanceTo(data_->shapes[Index(entity)], vertex);
      if (distance > reach || !std::isfinite(distance)) continue;
      nearest.insert(std::ranges::upper_bound(nearest, distance, {}, &Nearby::distance),
                     {entity, distance});
      if (nearest.size() < kMostNearby) continue;
      nearest.resize(kMostNearby);
      reach = nearest.back().distance;
    }
    return nearest;
  });
}

absl::StatusOr<Location> Survey::Locate(Vec3 point) const {
  return Guarded([&]() -> absl::StatusOr<Location> {
    Location location = Location::kOutside;
    for (const auto& solid : part().data().solids) {
      Bnd_Box box = solid->Box();
      box.Enlarge(kOnBoundary);
      if (box.IsOut(ToPoint(point))) continue;
      const TopAbs_State state =
          BRepClass3d_SolidClassifier(solid->shape, ToPoint(point), kOnBoundary).State();
      if (state == TopAbs_IN) return Location::kInside;
      if (state == TopAbs_ON) location = Location::kOn;
    }
    return location;
  });
}

std::vector<EntityId> Survey::ConsumedBy(const Part& next) const {
  const auto is_gone = [&](const TopoDS_Shape& one) { return next.data().consumed.Contains(one); };
  std::vector<EntityId> consumed;
  for (int i = 0; i < complex().size(); ++i) {
    if (std::ranges::all_of(data_->shapes[i], is_gone)) consumed.push_back(EntityId{i});
  }
  return consumed;
}

}  // namespace toponym::kernel
