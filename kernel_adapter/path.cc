#include "kernel_adapter/path.h"

#include <algorithm>

#include "kernel_adapter/internal/convert.h"
#include "kernel_adapter/internal/guard.h"
#include "kernel_adapter/internal/path_data.h"
#include "kernel_adapter/internal/section.h"
#include "kernel_adapter/internal/survey_data.h"
#include "naming/blend_carriers.h"
#include "naming/name.h"
#include "naming/status_macros.h"

namespace toponym::kernel {
namespace {

// Gaps this small are closed. The edges of an imported part can have them.
constexpr double kGap = 1e-3;

// Adds the legs that follow on from the end of `chain`, taking them from `loose`.
absl::Status Extend(Strands& chain, Strands& loose) {
  while (true) {
    const Vec3 tip = chain.back().trace.At(1);
    const auto is_at = [&](const Strand& leg, double end) {
      return Distance(leg.trace.At(end), tip) <= kGap;
    };
    const auto touches = [&](const Strand& leg) { return is_at(leg, 0) || is_at(leg, 1); };
    const auto next = std::ranges::find_if(loose, touches);
    if (next == loose.end()) return absl::OkStatus();
    if (std::ranges::count_if(loose, touches) > 1 || is_at(chain.front(), 0) ||
        next->trace.is_closed()) {
      return absl::FailedPreconditionError(
          absl::StrCat("its path branches where ", chain.back().id, " meets ", next->id));
    }
    const Trace trace = is_at(*next, 0) ? next->trace : next->trace.Reversed();
    gp_Trsf snap;
    snap.SetTranslation(ToVector(tip - trace.At(0)));
    chain.push_back({next->id, trace.Moved(snap)});
    loose.erase(next);
  }
}

absl::StatusOr<std::shared_ptr<const Path::Data>> Chained(Strands loose) {
  std::ranges::stable_sort(loose, {}, &Strand::id);
  Strands chain = {loose.front()};
  loose.erase(loose.begin());
  RETURN_IF_ERROR(Extend(chain, loose));
  chain = Reversed(chain);
  RETURN_IF_ERROR(Extend(chain, loose));
  if (!loose.empty()) {
    return absl::FailedPreconditionError(absl::StrCat(
        "its path is not one chain: ", loose.front().id, " is not joined to ", chain.front().id));
  }
  const bool closed = Distance(chain.front().trace.At(0), chain.back().trace.At(1)) <= kGap;
  return std::make_shared<const Path::Data>(Path::Data{std::move(chain), closed});
}

Trace TraceOf(const Leg& leg) {
  const bool is_closed = Distance(leg.frame.At(leg.segment.from), leg.frame.At(leg.end)) <= kGap &&
                         leg.segment.through;
  const Outline outline = is_closed ? LoopOutline(leg.frame, {leg.segment})
                                    : ChainOutline(leg.frame, {&leg.segment, 1}, leg.end);
  return Trace::Of(outline.edges.front().second);
}

// As a blend on it would call it, which depends on nothing but its faces.
std::string NameOfEdge(const naming::Complex& complex, naming::EntityId edge) {
  const std::string feature = "path";
  const std::string key = naming::BlendCarriers(complex, {}, feature, 0).OfEdge(edge).front().key;
  const size_t start = key.find('(') + 1;
  return key.substr(start, key.size() - start - 1);
}

}  // namespace

absl::StatusOr<Path> Path::Through(std::span<const Leg> legs) {
  return Guarded([&]() -> absl::StatusOr<Path> {
    Strands loose;
    for (const Leg& leg : legs) loose.push_back({naming::EscapeId(leg.segment.id), TraceOf(leg)});
    ASSIGN_OR_RETURN(auto data, Chained(std::move(loose)));
    return Path(std::move(data));
  });
}

absl::StatusOr<Path> Path::Along(const Survey& survey, std::span<const naming::EntityId> edges) {
  return Guarded([&]() -> absl::StatusOr<Path> {
    Strands loose;
    for (const naming::EntityId edge : edges) {
      const std::string name = NameOfEdge(survey.complex(), edge);
      for (const TopoDS_Shape& link : survey.data().shapes[Index(edge)]) {
        loose.push_back({name, Trace::Of(TopoDS::Edge(link))});
      }
    }
    ASSIGN_OR_RETURN(auto data, Chained(std::move(loose)));
    return Path(std::move(data));
  });
}

}  // namespace toponym::kernel
