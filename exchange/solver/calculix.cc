#include "exchange/solver/calculix.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_format.h>
#include <absl/strings/str_join.h>

#include "exchange/solver/bodies.h"
#include "modeling/coordinates.h"
#include "modeling/errors.h"
#include "modeling/tags/units.h"
#include "naming/status_macros.h"

namespace toponym::exchange {
namespace {

using modeling::Failure;
using modeling::Refusal;
using naming::Vec3;
using Condition = v1::BoundaryCondition;

constexpr size_t kTriangleNodes = 6;
constexpr size_t kTetrahedronNodes = 10;

// CalculiX reads 20 characters of a number, and silently drops the rest.
std::string Number(double number) { return absl::StrFormat("%.11e", number); }

double InBaseUnit(double value, const Condition& condition) {
  return modeling::ToBase(value, condition.unit(), modeling::QuantityOf(condition));
}

absl::StatusOr<std::string> MaterialCards(const v1::Material& material) {
  const double modulus = material.has_youngs_modulus() ? material.youngs_modulus() : 210'000;
  const double ratio = material.has_poissons_ratio() ? material.poissons_ratio() : 0.3;
  // W/(m K) is also mW/(mm K).
  const double conductivity = material.has_conductivity() ? material.conductivity() : 50;
  const auto is_positive = [](double number) { return number > 0 && std::isfinite(number); };
  if (!is_positive(modulus)) return Refusal("material.youngsModulus", "it must be positive");
  if (!is_positive(conductivity)) return Refusal("material.conductivity", "it must be positive");
  if (!is_positive(ratio + 1) || ratio >= 0.5) {
    return Refusal("material.poissonsRatio", "it must be above -1 and below 0.5");
  }
  return absl::StrCat("*MATERIAL, NAME=PART\n*ELASTIC\n", Number(modulus), ", ", Number(ratio),
                      "\n*CONDUCTIVITY\n", Number(conductivity),
                      "\n*SOLID SECTION, ELSET=EALL, MATERIAL=PART\n");
}

class Deck {
 public:
  Deck(const Study& study, const GmshMesh& mesh)
      : study_(study), mesh_(mesh), solids_(mesh.groups.at(study.part)) {
    for (const Group& group : study.groups) {
      conditions_[group.tag.boundary_condition().type()].push_back(&group);
    }
    // The corners of faces 1 to 4 of a C3D10.
    constexpr std::array<std::array<int, 3>, 4> kFaces = {
        {{0, 1, 2}, {0, 3, 1}, {1, 3, 2}, {2, 3, 0}}};
    for (int i = 0; i < std::ssize(solids_); ++i) {
      for (int face = 0; const auto& [a, b, c] : kFaces) {
        sides_[Sorted({solids_[i][a], solids_[i][b], solids_[i][c]})] = {i + 1, ++face};
      }
    }
  }

  absl::StatusOr<std::string> Write(const std::string& material) {
    const bool is_static =
        Has(Condition::FIXED) || Has(Condition::FORCE) || Has(Condition::PRESSURE);
    const bool is_thermal = Has(Condition::TEMPERATURE) || Has(Condition::HEAT_FLUX);
    if (!is_static && !is_thermal) return Failure("the model has no boundary condition");
    const Bodies bodies(mesh_, solids_);
    if (is_static) RETURN_IF_ERROR(bodies.CheckHeldBy(NodesOf(conditions_[Condition::FIXED])));
    if (is_thermal) {
      RETURN_IF_ERROR(bodies.CheckTemperedBy(NodesOf(conditions_[Condition::TEMPERATURE])));
    }
    text_ = "** Written by Toponym, in mm, N, MPa and degC. To solve it: ccx part\n";
    WriteMesh();
    for (const Group& group : study_.groups) WriteNodeSet(group);
    text_ += material;
    if (is_thermal) text_ += "*INITIAL CONDITIONS, TYPE=TEMPERATURE\nNALL, 20\n";
    if (is_static) RETURN_IF_ERROR(WriteStaticStep());
    if (is_thermal) RETURN_IF_ERROR(WriteThermalStep());
    return std::move(text_);
  }

 private:
  using Corners = std::array<int, 3>;
  // The numbers of an element and of one of its faces.
  using Side = std::pair<int, int>;

  static Corners Sorted(Corners corners) {
    std::ranges::sort(corners);
    return corners;
  }

  bool Has(Condition::Type type) { return !conditions_[type].empty(); }

  const std::vector<Element>& ElementsOf(const Group& group) const {
    return mesh_.groups.at(group.name);
  }

  std::set<int> NodesOf(const std::vector<const Group*>& groups) const {
    std::set<int> nodes;
    for (const Group* group : groups) {
      for (const Element& one : ElementsOf(*group)) nodes.insert(one.begin(), one.end());
    }
    return nodes;
  }

  void WriteMesh() {
    text_ += "*NODE, NSET=NALL\n";
    for (const auto& [number, at] : mesh_.nodes) {
      absl::StrAppend(&text_, number, ", ", Number(at.x), ", ", Number(at.y), ", ", Number(at.z),
                      "\n");
    }
    text_ += "*ELEMENT, TYPE=C3D10, ELSET=EALL\n";
    for (int number = 0; Element element : solids_) {
      std::swap(element[8], element[9]);  // The one place where the two programs' orders differ.
      absl::StrAppend(&text_, ++number, ", ", absl::StrJoin(element, ", "), "\n");
    }
  }

  // A tag that is no boundary condition may be younger than the mesh.
  void WriteNodeSet(const Group& group) {
    constexpr int kPerLine = 10;
    if (!mesh_.groups.contains(group.name)) return;
    absl::StrAppend(&text_, "** ", Remark(group), "\n*NSET, NSET=", group.name);
    for (int count = 0; const int node : NodesOf({&group})) {
      absl::StrAppend(&text_, count++ % kPerLine == 0 ? "\n" : ", ", node);
    }
    text_ += "\n";
  }

  // What each node takes of an even load: its shape function, summed over the element.
  void AddWeights(const Element& element, std::map<int, double>& weights) const {
    const auto at = [&](int k) { return mesh_.nodes.at(element[k]); };
    if (element.size() == 1) {
      weights[element[0]] += 1;
    } else if (element.size() == kTriangleNodes) {
      const auto area = [&](int a, int b, int c) {
        return Norm(Cross(at(b) - at(a), at(c) - at(a))) / 2;
      };
      const double total = area(0, 3, 5) + area(3, 1, 4) + area(5, 4, 2) + area(3, 4, 5);
      for (const int middle : {3, 4, 5}) weights[element[middle]] += total / 3;
    } else {
      const double length = Distance(at(0), at(2)) + Distance(at(2), at(1));
      for (const int k : {0, 1, 2}) weights[element[k]] += (k == 2 ? 4 : 1) * length / 6;
    }
  }

  void WriteForces() {
    std::map<int, Vec3> forces;
    for (const Group* group : conditions_[Condition::FORCE]) {
      const Condition& force = group->tag.boundary_condition();
      std::map<int, double> weights;
      for (const Element& element : ElementsOf(*group)) AddWeights(element, weights);
      double total = 0;
      for (const auto& [node, weight] : weights) total += weight;
      const Vec3 density = InBaseUnit(1 / total, force) * modeling::VectorOf(force.vector());
      for (const auto& [node, weight] : weights) forces[node] = forces[node] + weight * density;
    }
    if (!forces.empty()) text_ += "*CLOAD\n";
    for (const auto& [node, force] : forces) {
      for (int axis = 1; const double component : {force.x, force.y, force.z}) {
        if (component != 0)
          absl::StrAppend(&text_, node, ", ", axis, ", ", Number(component), "\n");
        ++axis;
      }
    }
  }

  absl::Status WriteSurfaceLoads(Condition::Type type, const char* card, const char* label,
                                 double factor) {
    std::map<Side, double> loads;
    for (const Group* group : conditions_[type]) {
      const Condition& load = group->tag.boundary_condition();
      for (const Element& triangle : ElementsOf(*group)) {
        const auto side = triangle.size() == kTriangleNodes
                              ? sides_.find(Sorted({triangle[0], triangle[1], triangle[2]}))
                              : sides_.end();
        if (side == sides_.end())
          return Refusal("mesh", group->name, " is not on the part's faces");
        loads[side->second] += factor * InBaseUnit(load.value(), load);
      }
    }
    if (!loads.empty()) absl::StrAppend(&text_, card, "\n");
    for (const auto& [side, load] : loads) {
      absl::StrAppend(&text_, side.first, ", ", label, side.second, ", ", Number(load), "\n");
    }
    return absl::OkStatus();
  }

  void Print(Condition::Type type, const char* request) {
    for (const Group* group : conditions_[type]) {
      absl::StrAppend(&text_, "*NODE PRINT, NSET=", group->name, request, "\n");
    }
  }

  absl::Status WriteStaticStep() {
    text_ += "*STEP\n*STATIC\n*BOUNDARY\n";
    for (const Group* group : conditions_[Condition::FIXED]) text_ += group->name + ", 1, 3\n";
    WriteForces();
    RETURN_IF_ERROR(WriteSurfaceLoads(Condition::PRESSURE, "*DLOAD", "P", 1));
    Print(Condition::FIXED, ", TOTALS=ONLY\nRF");
    Print(Condition::FORCE, "\nU");
    Print(Condition::PRESSURE, "\nU");
    text_ += "*NODE FILE\nU\n*EL FILE\nS\n*END STEP\n";
    return absl::OkStatus();
  }

  absl::Status WriteThermalStep() {
    constexpr double kToMilliwattsPerSquareMillimetre = 1e-3;
    text_ += "*STEP\n*HEAT TRANSFER, STEADY STATE\n*BOUNDARY\n";
    for (const Group* group : conditions_[Condition::TEMPERATURE]) {
      const Condition& temperature = group->tag.boundary_condition();
      absl::StrAppend(&text_, group->name, ", 11, 11, ",
                      Number(InBaseUnit(temperature.value(), temperature)), "\n");
    }
    RETURN_IF_ERROR(
        WriteSurfaceLoads(Condition::HEAT_FLUX, "*DFLUX", "S", kToMilliwattsPerSquareMillimetre));
    Print(Condition::TEMPERATURE, ", TOTALS=ONLY\nRFL");
    Print(Condition::HEAT_FLUX, "\nNT");
    text_ += "*NODE FILE\nNT\n*END STEP\n";
    return absl::OkStatus();
  }

  const Study& study_;
  const GmshMesh& mesh_;
  const std::vector<Element>& solids_;
  std::map<Condition::Type, std::vector<const Group*>> conditions_;
  std::map<Corners, Side> sides_;
  std::string text_;
};

absl::Status CheckMesh(const Study& study, const GmshMesh& mesh) {
  const auto solids = mesh.groups.find(study.part);
  const auto is_solid = [](const Element& element) { return element.size() == kTetrahedronNodes; };
  if (solids == mesh.groups.end() || !std::ranges::all_of(solids->second, is_solid)) {
    return Refusal("mesh", "it has no tetrahedra in a group ", study.part, ". Gmsh failed, or the ",
                   "part or its boundary conditions have changed. Export and mesh it again.");
  }
  for (const auto& [name, tag] : study.groups) {
    if (tag.has_boundary_condition() && !mesh.groups.contains(name)) {
      return Refusal("mesh", "it has no group ", name);
    }
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<std::string> CalculixDeck(const Study& study, const GmshMesh& mesh,
                                         const v1::Material& material) {
  ASSIGN_OR_RETURN(const std::string cards, MaterialCards(material));
  RETURN_IF_ERROR(CheckMesh(study, mesh));
  return Deck(study, mesh).Write(cards);
}

}  // namespace toponym::exchange
