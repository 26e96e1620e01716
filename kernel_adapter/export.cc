#include "kernel_adapter/export.h"

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <sstream>

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Poly_Triangulation.hxx>
#include <STEPControl_Writer.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/guard.h"
#include "kernel_adapter/internal/solid.h"
#include "kernel_adapter/internal/step_file.h"

namespace toponym::kernel {
namespace {

using Triangle = std::array<Vec3, 3>;

// Meshing and writing both change the shape, which other states share.
TopoDS_Shape CopyOf(const Part& part) {
  return BRepBuilderAPI_Copy(CompoundOf(part.data().solids)).Shape();
}

// False if the face has no mesh.
bool AddTriangles(const TopoDS_Face& face, std::vector<Triangle>& triangles) {
  TopLoc_Location location;
  const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, location);
  if (mesh.IsNull()) return false;
  for (int i = 1; i <= mesh->NbTriangles(); ++i) {
    Triangle triangle;
    for (int corner = 0; corner < 3; ++corner) {
      triangle[corner] = ToVec3(mesh->Node(mesh->Triangle(i)(corner + 1)).Transformed(location));
    }
    if (face.Orientation() == TopAbs_REVERSED) std::swap(triangle[1], triangle[2]);
    triangles.push_back(triangle);
  }
  return true;
}

std::string BinaryStl(const std::vector<Triangle>& triangles) {
  std::string bytes = "Toponym, millimetres";
  bytes.resize(80, ' ');
  const auto put_word = [&](std::uint32_t word) {
    for (int shift = 0; shift < 32; shift += 8) bytes += static_cast<char>(word >> shift);
  };
  put_word(triangles.size());
  for (const auto& [a, b, c] : triangles) {
    for (const Vec3 v : {Unit(Cross(b - a, c - a)), a, b, c}) {
      for (const double x : {v.x, v.y, v.z}) {
        put_word(std::bit_cast<std::uint32_t>(static_cast<float>(x)));
      }
    }
    bytes.append(2, '\0');
  }
  return bytes;
}

}  // namespace

absl::StatusOr<std::string> ExportStep(const Part& part) {
  return Guarded([&]() -> absl::StatusOr<std::string> {
    PrepareStep();
    STEPControl_Writer writer;
    if (writer.Transfer(CopyOf(part), STEPControl_AsIs) != IFSelect_RetDone) {
      return absl::FailedPreconditionError("the kernel cannot write this part as STEP");
    }
    StepData_StepWriter text(writer.Model());
    text.SendModel(Handle(StepData_Protocol)::DownCast(writer.Model()->Protocol()));
    std::ostringstream stream;
    text.Print(stream);
    return stream.str();
  });
}

absl::StatusOr<std::string> ExportStl(const Part& part, double tolerance) {
  return Guarded([&]() -> absl::StatusOr<std::string> {
    const TopoDS_Shape shape = CopyOf(part);
    if (tolerance == 0) tolerance = 1e-3 * std::sqrt(BoxOf(shape).SquareExtent());
    const BRepMesh_IncrementalMesh mesher(shape, tolerance);
    std::vector<Triangle> triangles;
    for (const TopoDS_Shape& face : SubShapes(shape, TopAbs_FACE)) {
      if (!AddTriangles(TopoDS::Face(face), triangles)) {
        return absl::FailedPreconditionError("the kernel cannot mesh one of the part's faces");
      }
    }
    return BinaryStl(triangles);
  });
}

}  // namespace toponym::kernel
