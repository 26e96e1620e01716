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
#include <StepRepr_RepresentationItem.hxx>
#include <TransferBRep.hxx>
#include <TransferBRep_ShapeMapper.hxx>
#include <Transfer_FinderProcess.hxx>
#include <Transfer_SimpleBinderOfTransient.hxx>
#include <Transfer_TransientListBinder.hxx>
#include <XSControl_TransferWriter.hxx>
#include <XSControl_WorkSession.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/guard.h"
#include "kernel_adapter/internal/solid.h"
#include "kernel_adapter/internal/step_file.h"
#include "kernel_adapter/internal/survey_data.h"
#include "naming/ranges.h"

namespace toponym::kernel {
namespace {

using Triangle = std::array<Vec3, 3>;

std::string TextOf(const Handle(StepData_StepModel) & model) {
  StepData_StepWriter text(model);
  text.SendModel(Handle(StepData_Protocol)::DownCast(model->Protocol()));
  std::ostringstream stream;
  text.Print(stream);
  return stream.str();
}

// The writer may make several records of one shape, and wraps a solid in a representation.
void AddRecords(STEPControl_Writer& writer, const TopoDS_Shape& shape,
                std::vector<std::int64_t>& records) {
  const Handle(Transfer_FinderProcess) process = writer.WS()->TransferWriter()->FinderProcess();
  const auto add = [&](const Handle(Standard_Transient) & result) {
    if (result.IsNull() || !result->IsKind(STANDARD_TYPE(StepRepr_RepresentationItem))) return;
    if (const int number = writer.Model()->Number(result))
      naming::AddOnce<std::int64_t>(records, number);
  };
  for (Handle(Transfer_Binder) binder = process->Find(TransferBRep::ShapeMapper(process, shape));
       !binder.IsNull(); binder = binder->NextResult()) {
    const auto one = Handle(Transfer_SimpleBinderOfTransient)::DownCast(binder);
    if (!one.IsNull()) add(one->Result());
    const auto many = Handle(Transfer_TransientListBinder)::DownCast(binder);
    for (int i = 1; !many.IsNull() && i <= many->NbTransients(); ++i) add(many->Transient(i));
  }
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

absl::StatusOr<StepExport> ExportStep(const Survey& survey) {
  return Guarded([&]() -> absl::StatusOr<StepExport> {
    PrepareStep();
    const Solids& solids = survey.part().data().solids;
    // Writing changes the shape, which other states share.
    BRepBuilderAPI_Copy copy(CompoundOf(solids));
    STEPControl_Writer writer;
    if (writer.Transfer(copy.Shape(), STEPControl_AsIs) != IFSelect_RetDone) {
      return absl::FailedPreconditionError("the kernel cannot write this part as STEP");
    }
    StepExport exported{.content = TextOf(writer.Model())};
    const auto add = [&](const TopoDS_Shape& shape, std::vector<std::int64_t>& records) {
      AddRecords(writer, copy.ModifiedShape(shape), records);
    };
    for (const std::vector<TopoDS_Shape>& shapes : survey.data().shapes) {
      std::vector<std::int64_t>& records = exported.of_entity.emplace_back();
      for (const TopoDS_Shape& shape : shapes) add(shape, records);
    }
    for (const auto& solid : solids) {
      for (const auto& source : solid->sources)
        add(solid->shape, exported.on_carrier[source->carrier.key]);
      for (const auto& face : solid->faces) {
        for (const auto& source : face->sources())
          add(face->shape(), exported.on_carrier[source->carrier.key]);
      }
    }
    return exported;
  });
}

absl::StatusOr<std::string> ExportStl(const Part& part, double tolerance) {
  return Guarded([&]() -> absl::StatusOr<std::string> {
    // Meshing changes the shape, which other states share.
    const TopoDS_Shape shape = BRepBuilderAPI_Copy(CompoundOf(part.data().solids)).Shape();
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
