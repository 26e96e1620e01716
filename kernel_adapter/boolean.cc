#include "kernel_adapter/boolean.h"

#include <algorithm>
#include <array>

#include <BRepAlgoAPI_BooleanOperation.hxx>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/guard.h"
#include "kernel_adapter/internal/heritage.h"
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

// Those of `solids` whose box meets that of one of `others`, or with `near` false the rest.
Solids Near(Solids solids, const Solids& others, bool near = true) {
  std::vector<Bnd_Box> boxes;
  for (const auto& other : others) boxes.push_back(other->Box());
  std::erase_if(solids, [&](const auto& solid) {
    const Bnd_Box box = solid->Box();
    return near == std::ranges::all_of(boxes, [&](const Bnd_Box& b) { return b.IsOut(box); });
  });
  return solids;
}

// A full validity check costs more than the operation. A failed one nearly always loses a solid,
// leaves one open or turns one inside out, which shows here.
bool IsPlausible(const Solids& result, const Solids& arguments, const Solids& tools,
                 Operation operation) {
  const double volume = VolumeOf(result), before = VolumeOf(arguments), tool = VolumeOf(tools);
  const double slack = 1e-3 * before + 1e-5 * tool;
  if (operation == Operation::kIntersect) return volume <= std::min(before, tool) + slack;
  if (operation == Operation::kCut) {
    return volume <= before + slack && volume >= before - tool - slack;
  }
  const auto fits = [&](const auto& solid) { return solid->Volume().amount <= volume + slack; };
  return volume <= before + tool + slack && std::ranges::all_of(arguments, fits) &&
         std::ranges::all_of(tools, fits);
}

class Combination {
 public:
  Combination(Operation operation, Part::Data& result) : operation_(operation), result_(result) {}

  void Keep(const Solids& solids) {
    result_.solids.insert(result_.solids.end(), solids.begin(), solids.end());
  }

  void Drop(const Solid& solid) {
    NoteConsumed(solid, [](const TopoDS_Shape&) { return true; });
  }

  absl::Status Run(const Solids& arguments, const Solids& tools) {
    absl::Status status;
    for (const double fuzziness : kFuzziness) {
      status = Guarded([&] { return Attempt(arguments, tools, fuzziness); });
      if (!absl::IsFailedPrecondition(status)) break;
    }
    return status;
  }

 private:
  absl::Status Attempt(const Solids& arguments, const Solids& tools, double fuzziness) {
    constexpr std::array kOperations = {BOPAlgo_FUSE, BOPAlgo_CUT, BOPAlgo_COMMON};
    BRepAlgoAPI_BooleanOperation boolean;
    boolean.SetOperation(kOperations[static_cast<int>(operation_)]);
    boolean.SetArguments(ShapesOf(arguments));
    boolean.SetTools(ShapesOf(tools));
    boolean.SetNonDestructive(true);
    boolean.SetCheckInverted(false);
    boolean.SetFuzzyValue(fuzziness);
    boolean.Build();
    constexpr char kFailure[] = "the kernel cannot combine this solid with the part";
    if (boolean.HasErrors()) return absl::FailedPreconditionError(kFailure);

    Heritage heritage(boolean.Shape());
    const History history = [&](const TopoDS_Shape& old) -> const auto& {
      return boolean.Modified(old);
    };
    for (const auto& solid : arguments) heritage.Follow(solid, history, true);
    for (const auto& solid : tools) heritage.Follow(solid, history, operation_ == Operation::kAdd);
    ASSIGN_OR_RETURN(const Solids solids, heritage.Settle());
    if (!IsPlausible(solids, arguments, tools, operation_)) {
      return absl::FailedPreconditionError(kFailure);
    }
    Keep(solids);
    for (const auto& solid : arguments) {
      NoteConsumed(*solid, [&](const TopoDS_Shape& old) { return boolean.IsDeleted(old); });
    }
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
  Part::Data& result_;
};

absl::Status Add(const Solids& solids, const Solids& tools, Combination& combination) {
  combination.Keep(Near(solids, tools, false));
  combination.Keep(Near(tools, solids, false));
  const Solids near = Near(solids, tools);
  return near.empty() ? absl::OkStatus() : combination.Run(near, Near(tools, solids));
}

}  // namespace

absl::StatusOr<Part> Combine(const Part& part, const Part& tool, Operation operation) {
  const Solids &solids = part.data().solids, &tools = tool.data().solids;
  auto data = std::make_shared<Part::Data>(Part::Data{.sources = part.data().sources});
  data->sources.insert(data->sources.end(), tool.data().sources.begin(), tool.data().sources.end());
  Combination combination(operation, *data);
  if (operation == Operation::kAdd) {
    RETURN_IF_ERROR(Add(solids, tools, combination));
    return Part(std::move(data));
  }
  for (const auto& solid : solids) {
    if (const Solids near = Near(tools, {solid}); !near.empty()) {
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
