#include "kernel_adapter/internal/step_file.h"

#include <algorithm>
#include <optional>
#include <sstream>
#include <string_view>

#include <BRep_Tool.hxx>
#include <Interface_Check.hxx>
#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPControl_Controller.hxx>
#include <STEPControl_Reader.hxx>
#include <ShapeFix_Solid.hxx>
#include <StepData_StepModel.hxx>
#include <StepShape_EdgeCurve.hxx>
#include <StepShape_FaceSurface.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>
#include <StepShape_VertexPoint.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Solid.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/str_cat.h>

#include "kernel_adapter/internal/convert.h"
#include "naming/status_macros.h"

namespace toponym::kernel {
namespace {

absl::Status Unreadable(absl::string_view why) {
  return absl::FailedPreconditionError(absl::StrCat("the file ", why));
}

// The kernel's parser gives up on a long string, and takes a doubled apostrophe before a comma for
// the end of one. It needs neither kind, so they are emptied. Lines keep their numbers.
std::string WithoutHardStrings(std::string_view text) {
  constexpr size_t kLongest = 1000;
  std::string plain;
  while (!text.empty()) {
    size_t end = text.find_first_of("'/", 1);
    if (text.starts_with("/*")) {
      end = std::min(text.find("*/", 2), text.size()) + 2;
    } else if (text.starts_with('\'')) {
      end = 0;
      while (text.substr(end).starts_with('\''))
        end = std::min(text.find('\'', end + 1), text.size() - 1) + 1;
    }
    const std::string_view token = text.substr(0, end);
    text.remove_prefix(token.size());
    if (token.starts_with('\'') &&
        (token.size() > kLongest || std::ranges::count(token, '\'') > 2)) {
      plain.append("''").append(std::ranges::count(token, '\n'), '\n');
    } else {
      plain += token;
    }
  }
  return plain;
}

// From the first keyword to the last. The kernel's parser says nothing useful about the rest.
absl::StatusOr<std::string> Body(const std::string& content) {
  constexpr absl::string_view kFirst = "ISO-10303-21", kLast = "END-ISO-10303-21";
  constexpr size_t kLongestPreamble = 4096;
  if (absl::StripAsciiWhitespace(content).empty()) return Unreadable("is empty");
  if (absl::StartsWith(content, "PK\x03\x04") || absl::StartsWith(content, "\x1f\x8b")) {
    return Unreadable("is compressed: unpack it first");
  }
  const size_t first = content.find(kFirst.data()), last = content.rfind(kLast.data());
  if (first > kLongestPreamble) {
    return Unreadable("is no STEP file: it does not start with ISO-10303-21");
  }
  if (last == std::string::npos || last < first) {
    return Unreadable(absl::StrCat("is cut short: it stops after ", content.size(),
                                   " bytes, before END-ISO-10303-21"));
  }
  return absl::StrCat(WithoutHardStrings(content.substr(first, last - first)), kLast, ";\n");
}

std::string FirstFault(const Handle(StepData_StepModel) & model) {
  if (model.IsNull() || !model->GlobalCheck()->HasFailed()) return "";
  return std::string(absl::StripAsciiWhitespace(model->GlobalCheck()->CFail(1)));
}

std::optional<TopAbs_ShapeEnum> KindOf(const Handle(Standard_Transient) & record) {
  if (record->IsKind(STANDARD_TYPE(StepShape_ManifoldSolidBrep))) return TopAbs_SOLID;
  if (record->IsKind(STANDARD_TYPE(StepShape_FaceSurface))) return TopAbs_FACE;
  if (record->IsKind(STANDARD_TYPE(StepShape_EdgeCurve))) return TopAbs_EDGE;
  if (record->IsKind(STANDARD_TYPE(StepShape_VertexPoint))) return TopAbs_VERTEX;
  return std::nullopt;
}

// Returns how many of the file's faces did not come through.
int TraceRecords(STEPControl_Reader& reader, StepFile& file) {
  const Handle(StepData_StepModel) model = reader.StepModel();
  const Handle(Transfer_TransientProcess) process =
      reader.WS()->TransferReader()->TransientProcess();
  int lost = 0;
  for (int i = 1; i <= model->NbEntities(); ++i) {
    const std::optional<TopAbs_ShapeEnum> kind = KindOf(model->Value(i));
    if (!kind) continue;
    const TopoDS_Shape shape = TransferBRep::ShapeResult(process, model->Value(i));
    if (shape.IsNull()) {
      lost += kind == TopAbs_FACE ? 1 : 0;
      continue;
    }
    for (const TopoDS_Shape& image : SubShapes(shape, *kind)) {
      file.records.emplace(image.TShape().get(), model->IdentLabel(model->Value(i)));
    }
  }
  return lost;
}

// Some programs write a solid as a closed shell. Returns how many shells are open.
int CollectSolids(const TopoDS_Shape& shape, StepFile& file) {
  file.solids = SubShapes(shape, TopAbs_SOLID);
  int open = 0;
  for (TopExp_Explorer shells(shape, TopAbs_SHELL, TopAbs_SOLID); shells.More(); shells.Next()) {
    if (BRep_Tool::IsClosed(shells.Current())) {
      file.solids.push_back(ShapeFix_Solid().SolidFromShell(TopoDS::Shell(shells.Current())));
    } else {
      ++open;
    }
  }
  return open;
}

}  // namespace

void PrepareStep() {
  Message::DefaultMessenger()->ChangePrinters().Clear();
  STEPControl_Controller::Init();  // Settings made before this are ignored.
  Interface_Static::SetCVal("xstep.cascade.unit", "MM");
  Interface_Static::SetCVal("write.step.unit", "MM");
  Interface_Static::SetCVal("write.step.schema", "AP242DIS");
  Interface_Static::SetIVal("write.step.assembly", 0);
}

absl::StatusOr<StepFile> ReadStepFile(const std::string& content) {
  ASSIGN_OR_RETURN(const std::string body, Body(content));
  PrepareStep();
  std::istringstream stream(body);
  STEPControl_Reader reader;
  const bool parsed = reader.ReadStream("", stream) == IFSelect_RetDone;
  const std::string fault = FirstFault(reader.StepModel());
  const std::string cause = fault.empty() ? "" : absl::StrCat(" (", fault, ")");
  if (!parsed) return Unreadable(absl::StrCat("is not valid STEP", cause));
  reader.TransferRoots();

  StepFile file;
  const int open = reader.NbShapes() > 0 ? CollectSolids(reader.OneShape(), file) : 0;
  if (file.solids.empty()) {
    return Unreadable(
        absl::StrCat("holds no solid", open > 0 ? ", only open surfaces" : "", cause));
  }
  if (const int lost = TraceRecords(reader, file); lost > 0 && !fault.empty()) {
    file.warnings.push_back(absl::StrCat(lost, " of the file's faces cannot be read", cause));
  }
  if (open > 0) {
    file.warnings.push_back(absl::StrCat("open surfaces in the file are left out: ", open));
  }
  return file;
}

}  // namespace toponym::kernel
