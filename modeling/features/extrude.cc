#include <algorithm>
#include <cmath>

#include "kernel_adapter/sweep.h"
#include "modeling/errors.h"
#include "modeling/features/attachment.h"
#include "modeling/features/feature.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

// The heights of the caps above the sketch.
struct Span {
  double start, end;
};

absl::Status Check(const v1::Feature& feature, const Scope& scope, const std::string& path) {
  const v1::Extrude& extrude = feature.extrude();
  RETURN_IF_ERROR(scope.FindSketch(extrude.sketch(), path + ".sketch").status());
  if (extrude.has_length() == extrude.has_to()) return Refusal(path, "give either length or to");
  if (extrude.has_back_length() && (extrude.symmetric() || extrude.has_to())) {
    return Refusal(path + ".backLength", "it goes with neither symmetric nor to");
  }
  if (extrude.has_from() && !extrude.has_to()) return Refusal(path + ".from", "it needs to");
  if (extrude.has_from() && !extrude.from().all()) return Refusal(path + ".from", "it is no limit");
  if (extrude.has_to() && !extrude.to().all()) return Refusal(path + ".to", "it is no limit");
  return absl::OkStatus();
}

absl::StatusOr<Span> Blind(const v1::Extrude& extrude) {
  const double length = (extrude.reverse() ? -1 : 1) * extrude.length().number_value();
  const Span span =
      extrude.symmetric()
          ? Span{-length / 2, length / 2}
          : Span{-std::copysign(1, length) * extrude.back_length().number_value(), length};
  if (std::abs(span.end - span.start) <= kResolution) return Failure("its length is zero");
  return span;
}

absl::StatusOr<Span> ThroughAll(const v1::Extrude& extrude, const kernel::Frame& frame,
                                const kernel::Part& part) {
  const bool adds = extrude.operation() <= v1::Boolean::ADD;
  auto [low, high] = part.empty() ? std::pair(0.0, 0.0) : part.Extent(frame, /*tight=*/adds);
  if (!adds) {  // The caps stay clear of the part, so they are in no name.
    const double margin = 1 + 0.1 * (high - low);
    low = std::min(low, 0.0) - margin;
    high = std::max(high, 0.0) + margin;
  }
  Span span = extrude.reverse() ? Span{high, low} : Span{low, high};
  if (!extrude.has_from() && !extrude.symmetric()) span.start = 0;
  if ((extrude.reverse() ? -1 : 1) * (span.end - span.start) <= kResolution) {
    return Failure("it goes through all, but no part lies in that direction");
  }
  return span;
}

absl::Status Build(const v1::Feature& feature, v1::Feature&, Workbench& bench) {
  const v1::Extrude& extrude = feature.extrude();
  ASSIGN_OR_RETURN(const BuiltSketch* sketch, bench.Sketch(extrude.sketch()));
  ASSIGN_OR_RETURN(const kernel::Profile profile,
                   ProfileOf(extrude.sketch(), sketch->frame, sketch->curves));
  ASSIGN_OR_RETURN(const Span span, extrude.has_to()
                                        ? ThroughAll(extrude, sketch->frame, bench.part())
                                        : Blind(extrude));
  ASSIGN_OR_RETURN(const kernel::Part tool, kernel::Extrude(profile, span.start, span.end,
                                                            AuthorOf(extrude.operation(), bench)));
  return Attach(tool, extrude.operation(), bench);
}

}  // namespace

const FeatureKind kExtrude = {v1::Feature::kExtrude, "extrude", Check, Build};

}  // namespace toponym::modeling
