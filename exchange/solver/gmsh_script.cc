#include "exchange/solver/gmsh_script.h"

#include <array>
#include <cmath>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_format.h>

namespace toponym::exchange {
namespace {

constexpr char kOpening[] = R"(// Written by Toponym, in millimetres. To mesh it: gmsh -3 part.geo
SetFactory("OpenCASCADE");
solids() = ShapeFromFile("part.step");
box() = BoundingBox Volume{solids()};
diagonal = Sqrt((box(3) - box(0))^2 + (box(4) - box(1))^2 + (box(5) - box(2))^2);

Mesh.CharacteristicLengthMax = %s;
Mesh.MeshSizeFromCurvature = 12;
Mesh.ElementOrder = 2;
Mesh.HighOrderOptimize = 1;
Mesh.MshFileVersion = 2.2;

// Adds to found() the one of shapes() that has the measure, centroid and breadth in wanted().
Macro FindShape
  best = 1e22;
  second = 1e22;
  For i In {0 : #shapes() - 1}
    miss = Fabs(measures(i) / wanted(0) - 1) +
      Sqrt((xs(i) - wanted(1))^2 + (ys(i) - wanted(2))^2 + (zs(i) - wanted(3))^2) / wanted(4);
    If (miss < best)
      second = best;
      best = miss;
      nearest = shapes(i);
    ElseIf (miss < second)
      second = miss;
    EndIf
  EndFor
  If (best > 0.02 || second < 10 * best + 1e-9)
    Error("Gmsh has no one shape for the tagged entity at %%g, %%g, %%g", wanted(1), wanted(2), wanted(3));
    Abort;
  EndIf
  found() += nearest;
Return
)";

constexpr char kSurvey[] = R"(
shapes() = %s{:};
For i In {0 : #shapes() - 1}
  measure() = %s;
  measures(i) = measure(0);
  centroid() = %s{shapes(i)};
  xs(i) = centroid(0);
  ys(i) = centroid(1);
  zs(i) = centroid(2);
EndFor
)";

// By dimension.
constexpr std::array kShapes = {"Point", "Curve", "Surface", "Volume"};

std::string Survey(int dimension) {
  const char* shape = kShapes[dimension];
  if (dimension == 0) return absl::StrFormat(kSurvey, shape, "{1}", shape);
  return absl::StrFormat(kSurvey, shape, absl::StrCat("Mass ", shape, "{shapes(i)}"),
                         absl::StrCat("CenterOfMass ", shape));
}

std::string Search(const internal::Gauge::Patch& patch, int dimension) {
  const double measure = dimension == 0 ? 1 : patch.measure();
  const double breadth = dimension == 0 ? 1 : std::pow(measure, 1.0 / dimension);
  return absl::StrFormat("wanted() = {%.12g, %.12g, %.12g, %.12g, %g}; Call FindShape;\n", measure,
                         patch.centroid(0), patch.centroid(1), patch.centroid(2), breadth);
}

// Empty if the group has no entity of this dimension.
std::string Physical(const Group& group, const modeling::Gauges& gauges, int dimension) {
  std::string searches;
  for (const v1::Entity& entity : group.tag.placement().entities()) {
    if (v1::Entity::VERTEX - entity.kind() != dimension) continue;
    for (const auto& patch : gauges.at(entity.id()).patches()) searches += Search(patch, dimension);
  }
  if (searches.empty()) return "";
  return absl::StrCat("\n// ", Remark(group), "\nfound() = {};\n", searches, "Physical ",
                      kShapes[dimension], "(\"", group.name, "\") = {found()};\n");
}

}  // namespace

std::string GmshScript(const Study& study, const modeling::Gauges& gauges, double mesh_size) {
  std::string script =
      absl::StrFormat(kOpening, mesh_size == 0 ? "diagonal / 20" : absl::StrCat(mesh_size));
  for (int dimension = 0; dimension < std::ssize(kShapes); ++dimension) {
    std::string groups;
    for (const Group& group : study.groups) groups += Physical(group, gauges, dimension);
    if (!groups.empty()) script += Survey(dimension) + groups;
  }
  // Last, so that the mesh of a script that has stopped is refused.
  return absl::StrCat(script, "\nPhysical Volume(\"", study.part, "\") = {solids()};\n");
}

}  // namespace toponym::exchange
