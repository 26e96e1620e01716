#include "kernel_adapter/step_import.h"

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/guard.h"
#include "kernel_adapter/internal/patchwork.h"
#include "kernel_adapter/internal/solid.h"
#include "kernel_adapter/internal/step_file.h"
#include "kernel_adapter/internal/surface.h"
#include "naming/name.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::kernel {
namespace {

// A solid whose faces have no carriers yet.
struct Blank {
  Solid solid;
  std::vector<std::vector<int>> groups;
  // Its position among the strangers. Its faces follow it.
  int position = 0;
};

Solid BareSolid(const TopoDS_Shape& shape) {
  Solid solid{.shape = shape};
  for (const TopoDS_Shape& face : SubShapes(shape, TopAbs_FACE)) {
    solid.faces.push_back(std::make_shared<Face>(TopoDS::Face(face), Sources{}));
  }
  if (!solid.faces.empty()) solid.apex = CentreOf(solid.Box());
  return solid;
}

Blank Introduce(Solid solid, const StepFile& file, std::vector<Stranger>& strangers) {
  const int position = static_cast<int>(strangers.size());
  const Mass volume = solid.Volume();
  strangers.push_back({.measure = volume.amount, .centroid = volume.Centroid()});
  std::vector<const Face*> patches;
  for (const auto& face : solid.faces) patches.push_back(face.get());
  const Patchwork patchwork(std::move(patches));
  for (int group = 0; group < std::ssize(patchwork.groups()); ++group) {
    const auto [area, inner] = patchwork.Measure(group);
    Stranger face{.measure = area.amount, .centroid = area.Centroid(), .solid = position};
    for (const int patch : patchwork.groups()[group]) {
      const TopoDS_Face& shape = patchwork.patch(patch).shape();
      face.geometry = SurfaceKind(shape);
      face.direction = OwnSweep(shape).direction;
      const auto label = file.labels.find(shape.TShape().get());
      if (label != file.labels.end()) naming::AddOnce(face.labels, label->second);
    }
    if (face.geometry == naming::Geometry::kPlane) face.direction = inner.normal;
    strangers.push_back(std::move(face));
  }
  return {std::move(solid), patchwork.groups(), position};
}

std::shared_ptr<const Solid> Label(Blank blank, std::span<const std::string> ids,
                                   const Author& author, SourceBook& book) {
  const auto carrier = [&](const char* role, const std::string& id) {
    return naming::Carrier{.key = naming::CarrierKey(author.feature.id, role, naming::EscapeId(id)),
                           .rank = author.rank,
                           .body = absl::StrCat(author.rank, "/", ids[blank.position]),
                           .subtracted = author.subtracts,
                           .fixed = true};
  };
  Solid& solid = blank.solid;
  solid.sources = {book.Enter(carrier("solid", ids[blank.position]))};
  for (size_t group = 0; group < blank.groups.size(); ++group) {
    naming::Carrier of_face = carrier("face", ids[blank.position + 1 + group]);
    for (const int patch : blank.groups[group]) {
      const Face& bare = *solid.faces[patch];
      of_face.sweep = OwnSweep(bare.shape());
      solid.faces[patch] = std::make_shared<Face>(bare.On({book.Enter(of_face, bare.shape())}));
    }
  }
  return std::make_shared<Solid>(std::move(solid));
}

}  // namespace

absl::StatusOr<Import> ImportStep(const std::string& content, const Identify& identify,
                                  const Author& author) {
  return Guarded([&]() -> absl::StatusOr<Import> {
    ASSIGN_OR_RETURN(StepFile file, ReadStepFile(content));
    std::vector<Stranger> strangers;
    std::vector<Blank> blanks;
    for (const TopoDS_Shape& shape : file.solids) {
      Solid solid = BareSolid(shape);
      if (solid.Volume().amount < 0) solid = BareSolid(shape.Reversed());
      if (solid.Volume().amount > 0) {
        blanks.push_back(Introduce(std::move(solid), file, strangers));
      } else {
        file.warnings.emplace_back("a solid with no volume is left out");
      }
    }
    if (blanks.empty()) return absl::FailedPreconditionError("the file's solids have no volume");

    const std::vector<std::string> ids = identify(strangers);
    auto data = std::make_shared<Part::Data>();
    SourceBook book(author.feature);
    for (Blank& blank : blanks) data->solids.push_back(Label(std::move(blank), ids, author, book));
    book.AppendTo(data->sources);
    return Import{Part(std::move(data)), std::move(file.warnings)};
  });
}

}  // namespace toponym::kernel
