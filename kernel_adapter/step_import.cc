#include "kernel_adapter/step_import.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include <gp_Cone.hxx>
#include <gp_Cylinder.hxx>
#include <gp_Sphere.hxx>
#include <gp_Torus.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/guard.h"
#include "kernel_adapter/internal/solid.h"
#include "kernel_adapter/internal/step_file.h"
#include "kernel_adapter/internal/surface.h"
#include "kernel_adapter/internal/survey_data.h"
#include "naming/matching/describe.h"
#include "naming/ranges.h"
#include "naming/status_macros.h"

namespace toponym::kernel {

struct StepImport::Data {
  StepFile file;
  bool keep_split_faces = false;
  Strangers strangers;
  // In the order of the strangers.
  Solids solids;
  std::vector<std::vector<std::shared_ptr<const Face>>> patches;
};

namespace {

using naming::EntityId;
using naming::Geometry;
using naming::matching::Surface;

// A part to survey before its carriers are known. Each patch is on one of its own, whose rank is
// its position among all patches.
class Provisional {
 public:
  explicit Provisional(bool keep_split_faces) : keep_split_faces_(keep_split_faces) {}

  // False if it has no volume.
  bool Add(const TopoDS_Shape& shape) {
    Solid solid = Bare(shape);
    if (solid.Volume().amount < 0) solid = Bare(shape.Reversed());
    if (solid.Volume().amount <= 0) return false;
    for (auto& face : solid.faces) {
      face = std::make_shared<Face>(face->On({Enter(std::ssize(patches_))}));
      patches_.push_back(face);
    }
    solid.sources = {Enter(-1 - std::ssize(data_->solids))};
    data_->solids.push_back(std::make_shared<Solid>(std::move(solid)));
    return true;
  }

  Part part() const { return Part(data_); }
  const std::shared_ptr<const Face>& PatchOn(const naming::Carrier& carrier) const {
    return patches_[carrier.rank];
  }
  const std::shared_ptr<const Solid>& SolidOn(const naming::Carrier& carrier) const {
    return data_->solids[-1 - carrier.rank];
  }

 private:
  static Solid Bare(const TopoDS_Shape& shape) {
    Solid solid{.shape = shape};
    for (const TopoDS_Shape& face : SubShapes(shape, TopAbs_FACE)) {
      solid.faces.push_back(std::make_shared<Face>(TopoDS::Face(face), Sources{}));
    }
    if (!solid.faces.empty()) solid.apex = CentreOf(solid.Box());
    return solid;
  }

  std::shared_ptr<const Source> Enter(int rank) {
    return data_->sources.emplace_back(std::make_shared<Source>(
        Source{{.key = std::to_string(rank), .rank = rank, .fixed = keep_split_faces_}}));
  }

  bool keep_split_faces_;
  std::shared_ptr<Part::Data> data_ = std::make_shared<Part::Data>();
  std::vector<std::shared_ptr<const Face>> patches_;
};

Surface SurfaceOf(const Face& patch, Vec3 centroid) {
  const BRepAdaptor_Surface adaptor(patch.shape(), /*R=*/false);
  const naming::Sweep sweep = OwnSweep(patch.shape());
  Surface surface{SurfaceKind(patch.shape()), sweep.direction, sweep.origin};
  surface.is_rotary = sweep.motion == naming::Sweep::Motion::kRotary;
  if (surface.geometry == Geometry::kCylinder) {
    surface.origin = ToVec3(adaptor.Cylinder().Location());
    surface.sizes = {adaptor.Cylinder().Radius()};
  } else if (surface.geometry == Geometry::kCone) {
    surface.sizes = {std::abs(adaptor.Cone().SemiAngle()) * 180 / std::numbers::pi};
  } else if (surface.geometry == Geometry::kSphere) {
    surface.origin = ToVec3(adaptor.Sphere().Location());
    surface.sizes = {adaptor.Sphere().Radius()};
  } else if (surface.geometry == Geometry::kTorus) {
    surface.sizes = {adaptor.Torus().MinorRadius(), adaptor.Torus().MajorRadius()};
  }
  if (surface.sizes.empty() && !surface.is_rotary) return surface;

  // From the nearest point of the centre, the axis or a torus's spine.
  Vec3 outward = Reject(patch.Inner().point - surface.origin, surface.axis);
  if (surface.geometry == Geometry::kTorus) {
    outward = patch.Inner().point - surface.origin - surface.sizes.back() * Unit(outward);
  } else if (surface.geometry != Geometry::kSphere) {
    surface.origin = centroid - Reject(centroid - surface.origin, surface.axis);
  }
  surface.hollow = !surface.sizes.empty() && Dot(outward, patch.Inner().normal) < 0;
  return surface;
}

// The steps fall between round numbers, so that noise in the last digit does not change the order.
std::vector<EntityId> InPlaceOrder(const naming::Complex& complex, naming::Kind kind) {
  std::vector<EntityId> ids;
  for (int i = 0; i < complex.size(); ++i) {
    if (complex[EntityId{i}].kind == kind) ids.push_back(EntityId{i});
  }
  std::ranges::stable_sort(ids, {}, [&](EntityId id) {
    const naming::Entity& entity = complex[id];
    const Vec3 at = entity.centroid,
               n = entity.geometry == Geometry::kPlane ? entity.direction : Vec3{};
    std::array place = {at.x, at.y, at.z, std::sqrt(std::abs(entity.measure)), n.x, n.y, n.z};
    for (double& value : place) value = std::floor(value * 1e3 + 0.4371);
    return place;
  });
  return ids;
}

void AddRecords(const StepFile& file, const TopoDS_Shape& shape, Records& records) {
  for (auto [entry, last] = file.records.equal_range(shape.TShape().get()); entry != last;
       ++entry) {
    naming::AddOnce(records, entry->second);
  }
}

Sources Enter(const std::vector<Label>& labels, const Records& records, const TopoDS_Face& patch,
              SourceBook& book) {
  const auto reaches = [&](const Label& label) {
    return label.patches.empty() || naming::Intersect(label.patches, records);
  };
  const bool any_reaches = std::ranges::any_of(labels, reaches);
  Sources sources;
  for (const Label& label : labels) {
    if (any_reaches && !reaches(label)) continue;
    if (label.is_placed) book.Enter(label.carrier);
    sources.push_back(book.Enter(label.carrier, patch));
  }
  return sources;
}

}  // namespace

absl::StatusOr<StepImport> StepImport::Read(const std::string& content, bool keep_split_faces) {
  return Guarded([&]() -> absl::StatusOr<StepImport> {
    auto data = std::make_shared<Data>(Data{.keep_split_faces = keep_split_faces});
    ASSIGN_OR_RETURN(data->file, ReadStepFile(content));
    Provisional provisional(keep_split_faces);
    for (const TopoDS_Shape& shape : data->file.solids) {
      if (!provisional.Add(shape))
        data->file.warnings.emplace_back("a solid with no volume is left out");
    }
    if (provisional.part().empty())
      return absl::FailedPreconditionError("the file's solids have no volume");
    ASSIGN_OR_RETURN(const Survey::Data survey, SurveyPart(provisional.part()));
    const naming::Complex& complex = survey.complex;

    Strangers& strangers = data->strangers;
    const std::vector<EntityId> faces = InPlaceOrder(complex, naming::Kind::kFace);
    std::map<EntityId, int> positions;
    for (const EntityId face : faces) positions.emplace(face, positions.size());
    for (const EntityId face : faces) {
      std::vector<std::shared_ptr<const Face>>& patches = data->patches.emplace_back();
      Records& records = strangers.face_records.emplace_back();
      for (const naming::CarrierId carrier : complex[face].carriers) {
        AddRecords(data->file, patches.emplace_back(provisional.PatchOn(complex[carrier]))->shape(),
                   records);
      }
      strangers.faces.push_back(naming::matching::Describe(
          complex, face, SurfaceOf(*patches.front(), complex[face].centroid),
          [&](EntityId id) { return positions.at(id); }));
    }
    strangers.solid_of.resize(faces.size());
    for (const EntityId id : InPlaceOrder(complex, naming::Kind::kSolid)) {
      for (const naming::Use& use : complex[id].uses) {
        strangers.solid_of[positions.at(use.face)] = static_cast<int>(data->solids.size());
      }
      const auto& solid =
          data->solids.emplace_back(provisional.SolidOn(complex[complex[id].carriers.front()]));
      strangers.solids.push_back({.area = complex[id].measure, .centroid = complex[id].centroid});
      AddRecords(data->file, solid->shape, strangers.solid_records.emplace_back());
    }
    return StepImport(std::move(data));
  });
}

const Strangers& StepImport::strangers() const { return data_->strangers; }

const std::vector<std::string>& StepImport::warnings() const { return data_->file.warnings; }

absl::StatusOr<Part> StepImport::Labelled(const Labels& labels, const Identity& feature) const {
  return Guarded([&]() -> absl::StatusOr<Part> {
    auto part = std::make_shared<Part::Data>();
    SourceBook book(feature);
    std::map<const Face*, Sources> sources;
    for (size_t face = 0; face < data_->patches.size(); ++face) {
      // Faces with a source in common would be one, and the pieces of a face have its carrier.
      if (data_->keep_split_faces) std::exchange(book, SourceBook(feature)).AppendTo(part->sources);
      for (const auto& patch : data_->patches[face]) {
        Records records;
        AddRecords(data_->file, patch->shape(), records);
        sources[patch.get()] = Enter(labels.faces[face], records, patch->shape(), book);
      }
    }
    for (size_t i = 0; i < data_->solids.size(); ++i) {
      Solid solid = *data_->solids[i];
      solid.sources = Enter(labels.solids[i], {}, {}, book);
      for (auto& face : solid.faces)
        face = std::make_shared<Face>(face->On(sources.at(face.get())));
      part->solids.push_back(std::make_shared<Solid>(std::move(solid)));
    }
    book.AppendTo(part->sources);
    return Part(std::move(part));
  });
}

std::multimap<std::int64_t, EntityId> StepImport::EntitiesByRecord(const Survey& survey) const {
  std::multimap<std::int64_t, EntityId> entities;
  for (int i = 0; i < survey.complex().size(); ++i) {
    Records records;
    for (const TopoDS_Shape& shape : survey.data().shapes[i])
      AddRecords(data_->file, shape, records);
    for (const std::int64_t record : records) entities.emplace(record, EntityId{i});
  }
  return entities;
}

}  // namespace toponym::kernel
