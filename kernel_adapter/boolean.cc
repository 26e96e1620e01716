#include "kernel_adapter/boolean.h"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <vector>

#include <BRepAlgoAPI_BooleanOperation.hxx>
#include <BRepClass3d_SolidClassifier.hxx>
#include <BRep_Tool.hxx>

#include "kernel_adapter/copy.h"
#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/guard.h"
#include "kernel_adapter/internal/heritage.h"
#include "kernel_adapter/internal/inlay.h"
#include "kernel_adapter/internal/surface.h"
#include "kernel_adapter/spare_core.h"
#include "naming/status_macros.h"

namespace toponym::kernel {
namespace {

// Near-coincidences that defeat the exact algorithm often yield to a looser one.
constexpr std::array kFuzziness = {0.0, 1e-5, 1e-4, 1e-3};

TopTools_ListOfShape ShapesOf(const Solids& solids) {
  TopTools_ListOfShape shapes;
  for (const auto& solid : solids) shapes.Append(solid->shape);
  return shapes;
}

// Those of `solids` whose box meets that of `other`.
Solids Near(Solids solids, const Solid& other) {
  const Bnd_Box box = other.Box();
  std::erase_if(solids, [&](const auto& solid) { return solid->Box().IsOut(box); });
  return solids;
}

// Areas are dear, and a face's loops go wrong only where its edges are approximate.
bool HasInvertedFace(const std::shared_ptr<const Solid>& solid) {
  constexpr double kExact = 1e-6;
  return std::ranges::any_of(solid->faces, [](const auto& face) {
    return BRep_Tool::MaxTolerance(face->shape(), TopAbs_EDGE) > kExact && face->Area().amount < 0;
  });
}

// Where a union goes wrong, the kernel can hand back its solids side by side, one within the other.
bool Overlap(const Solids& solids) {
  constexpr double kWellInside = 1e-3;
  const auto holds_some_of = [](const Solid& outer, const Solid& inner) {
    BRepClass3d_SolidClassifier classifier(outer.shape);
    return std::ranges::any_of(inner.faces, [&](const auto& face) {
      classifier.Perform(ToPoint(face->Inner().point), kWellInside);
      return classifier.State() == TopAbs_IN;
    });
  };
  std::vector<Bnd_Box> boxes;
  boxes.reserve(solids.size());
  for (const auto& solid : solids) boxes.push_back(solid->Box());
  for (size_t second = 1; second < solids.size(); ++second) {
    for (size_t first = 0; first < second; ++first) {
      if (boxes[first].IsOut(boxes[second])) continue;
      const Solid &a = *solids[first], &b = *solids[second];
      if (a.faces.size() < b.faces.size() ? holds_some_of(b, a) : holds_some_of(a, b)) return true;
    }
  }
  return false;
}

// A full validity check costs more than the operation. A failed one nearly always loses a solid,
// leaves one open or turns one inside out, which shows here.
bool IsPlausible(const Solids& result, const Solids& arguments, const Solids& tools,
                 Operation operation) {
  if (std::ranges::any_of(result, HasInvertedFace) &&
      std::ranges::none_of(arguments, HasInvertedFace)) {
    return false;
  }
  const double volume = VolumeOf(result), before = VolumeOf(arguments), tool = VolumeOf(tools);
  const double slack = 1e-3 * before + 1e-5 * tool;
  if (operation == Operation::kIntersect) return volume <= std::min(before, tool) + slack;
  if (operation == Operation::kCut) {
    return volume <= before + slack && volume >= before - tool - slack;
  }
  const auto fits = [&](const auto& solid) { return solid->Volume().amount <= volume + slack; };
  return volume <= before + tool + slack && std::ranges::all_of(arguments, fits) &&
         std::ranges::all_of(tools, fits) && (!Overlap(result) || Overlap(arguments));
}

// On a few flat and round faces, two threads are slower than one.
bool IsLaborious(const Solids& solids) {
  constexpr size_t kManyFaces = 30;
  const auto is_hard = [](const auto& face) {
    return SurfaceKind(face->shape()) > naming::Geometry::kCylinder;
  };
  size_t faces = 0;
  for (const auto& solid : solids) {
    faces += solid->faces.size();
    if (faces >= kManyFaces || std::ranges::any_of(solid->faces, is_hard)) return true;
  }
  return false;
}

class Combination {
 public:
  Combination(Operation operation, Route route, Part::Data& result)
      : operation_(operation), route_(route), result_(result) {}

  void Keep(const Solids& solids) {
    result_.solids.insert(result_.solids.end(), solids.begin(), solids.end());
  }

  void Drop(const Solid& solid) {
    NoteConsumed(solid, [](const TopoDS_Shape&) { return true; });
  }

  absl::Status Run(const Solids& arguments, const Solids& tools) {
    if (route_ == Route::kShortest && Guarded([&] { return Shortcut(arguments, tools); }).ok()) {
      return absl::OkStatus();
    }
    absl::Status status;
    for (const double fuzziness : kFuzziness) {
      status = Guarded([&] { return Attempt(arguments, tools, fuzziness); });
      if (!absl::IsFailedPrecondition(status)) break;
    }
    return status;
  }

 private:
  static absl::Status Failure() {
    return absl::FailedPreconditionError("the kernel cannot combine this solid with the part");
  }

  absl::Status Shortcut(const Solids& arguments, const Solids& tools) {
    if (operation_ == Operation::kIntersect || arguments.size() != 1) return Failure();
    const std::optional<Inlay> inlay =
        Inlaid(*arguments.front(), tools, operation_ == Operation::kCut);
    if (!inlay) return Failure();
    const TopTools_ListOfShape none;
    const History history = [&](const TopoDS_Shape& old) -> const auto& {
      return inlay->images.IsBound(old) ? inlay->images(old) : none;
    };
    return Accept(inlay->solid, history, arguments, tools);
  }

  absl::Status Attempt(const Solids& arguments, const Solids& tools, double fuzziness) {
    constexpr std::array kOperations = {BOPAlgo_FUSE, BOPAlgo_CUT, BOPAlgo_COMMON};
    BRepAlgoAPI_BooleanOperation boolean;
    boolean.SetOperation(kOperations[static_cast<int>(operation_)]);
    boolean.SetArguments(ShapesOf(arguments));
    boolean.SetTools(ShapesOf(tools));
    boolean.SetNonDestructive(true);
    boolean.SetCheckInverted(false);
    boolean.SetRunParallel(HasSpareCore() && (IsLaborious(arguments) || IsLaborious(tools)));
    boolean.SetFuzzyValue(fuzziness);
    boolean.Build();
    if (boolean.HasErrors()) return Failure();
    const History history = [&](const TopoDS_Shape& old) -> const auto& {
      return boolean.Modified(old);
    };
    RETURN_IF_ERROR(Accept(boolean.Shape(), history, arguments, tools));
    for (const auto& solid : arguments) {
      NoteConsumed(*solid, [&](const TopoDS_Shape& old) { return boolean.IsDeleted(old); });
    }
    return absl::OkStatus();
  }

  absl::Status Accept(const TopoDS_Shape& shape, const History& history, const Solids& arguments,
                      const Solids& tools) {
    Heritage heritage(shape);
    for (const auto& solid : arguments) heritage.Follow(solid, history, true);
    for (const auto& solid : tools) heritage.Follow(solid, history, operation_ == Operation::kAdd);
    ASSIGN_OR_RETURN(const Solids solids, heritage.Settle());
    if (!IsPlausible(solids, arguments, tools, operation_)) return Failure();
    Keep(solids);
    return absl::OkStatus();
  }

  template <typename IsGone>
  void NoteConsumed(const Solid& solid, IsGone is_gone) {
    for (const TopAbs_ShapeEnum type : {TopAbs_FACE, TopAbs_EDGE, TopAbs_VERTEX}) {
      for (const TopoDS_Shape& shape : SubShapes(solid.shape, type)) {
        if (is_gone(shape)) result_.consumed.Add(shape);
      }
    }
  }

  const Operation operation_;
  const Route route_;
  Part::Data& result_;
};

// A solid goes to the kernel only if it comes near one of another group. The first is the part's.
absl::Status Add(const std::vector<Solids>& groups, Combination& combination) {
  std::vector<std::pair<size_t, Bnd_Box>> boxes;
  for (size_t group = 0; group < groups.size(); ++group) {
    for (const auto& solid : groups[group]) boxes.emplace_back(group, solid->Box());
  }
  Solids arguments, tools;
  std::optional<size_t> first;
  for (size_t group = 0; group < groups.size(); ++group) {
    for (const auto& solid : groups[group]) {
      const Bnd_Box box = solid->Box();
      const auto is_near = [&](const auto& one) {
        return one.first != group && !one.second.IsOut(box);
      };
      if (std::ranges::none_of(boxes, is_near)) {
        combination.Keep({solid});
        continue;
      }
      if (!first) first = group;
      (first == group ? arguments : tools).push_back(solid);
    }
  }
  return first ? combination.Run(arguments, tools) : absl::OkStatus();
}

}  // namespace

absl::StatusOr<Part> Combine(const Part& part, std::span<const Part> tools, Operation operation,
                             Route route) {
  const Part tool = Gather(tools);
  const Solids& solids = part.data().solids;
  auto data = std::make_shared<Part::Data>(Part::Data{.sources = part.data().sources});
  data->sources.insert(data->sources.end(), tool.data().sources.begin(), tool.data().sources.end());
  if (operation != Operation::kIntersect) {
    data->parent = &part.data();
    for (const auto& solid : tool.data().solids) data->region.push_back(solid->Box());
  }
  Combination combination(operation, route, *data);
  if (operation == Operation::kAdd) {
    std::vector<Solids> groups = {solids};
    for (const Part& one : tools) groups.push_back(one.data().solids);
    RETURN_IF_ERROR(Add(groups, combination));
    return Part(std::move(data));
  }
  for (const auto& solid : solids) {
    if (const Solids near = Near(tool.data().solids, *solid); !near.empty()) {
      RETURN_IF_ERROR(combination.Run({solid}, near));
    } else if (operation == Operation::kCut) {
      combination.Keep({solid});
    } else {
      combination.Drop(*solid);
    }
  }
  return Part(std::move(data));
}

}  // namespace toponym::kernel
