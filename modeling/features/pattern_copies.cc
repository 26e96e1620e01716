#include "modeling/features/pattern_copies.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <string>
#include <utility>

#include <absl/strings/str_join.h>

#include "kernel_adapter/copy.h"
#include "modeling/errors.h"
#include "modeling/features/pattern_blends.h"
#include "modeling/focus.h"
#include "naming/loss.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using kernel::Operation;
using kernel::Part;
using naming::Vec3;
using Fate = naming::Lineage::Fate;

absl::StatusOr<Journal::Entry> WholePart(Workbench& bench) {
  if (bench.part().empty()) return Failure("there is no part yet for it to repeat");
  const Original whole{ToolUse{bench.part(), Operation::kAdd}, bench.author(), true,
                       bench.most_instances()};
  Journal::Entry entry{{{std::make_shared<Original>(whole), bench.author().rank}}};
  for (const auto& [id, fate] : bench.lineage().features) {
    if (fate == Fate::kBuilt) entry.features.insert(id);
  }
  return entry;
}

// Each once, and those of one original together. A whole part holds all that came before it.
void Tidy(std::vector<Step>& steps) {
  int whole_since = 0;
  for (const Step& step : steps) {
    if (step.original->is_whole_part && step.instances.empty()) {
      whole_since = std::max(whole_since, step.rank);
    }
  }
  std::set<std::pair<const Original*, std::string>> seen;
  std::erase_if(steps, [&](const Step& step) {
    return step.rank < whole_since ||
           !seen.emplace(step.original.get(), step.prefixes.front()).second;
  });
  std::ranges::stable_sort(
      steps, {}, [](const Step& step) { return std::pair(step.original->author.rank, step.rank); });
}

absl::StatusOr<Journal::Entry> Features(const Seed& seed, Workbench& bench) {
  Journal::Entry all;
  std::vector<std::string> missing, failed;
  for (const std::string& id : seed.features) {
    if (const Journal::Entry* entry = bench.DeedsOf(id)) {
      all.steps.insert(all.steps.end(), entry->steps.begin(), entry->steps.end());
      all.features.insert(entry->features.begin(), entry->features.end());
      continue;
    }
    missing.push_back(WhyNotBuilt(id, bench.FateOf(id)));
    if (bench.FateOf(id) != Fate::kSuppressed) failed.push_back(missing.back());
  }
  if (all.steps.empty()) return Failure("it has nothing to repeat: ", absl::StrJoin(missing, "; "));
  for (const std::string& cause : failed) bench.Warn(cause + ", and is not repeated");
  Tidy(all.steps);
  return all;
}

// Of the original that has most.
double CountInstances(const std::vector<Step>& steps, const Layout& layout) {
  std::map<const Original*, double> counts;
  double most = 0;
  for (const Step& step : steps) {
    most = std::max(most, counts[step.original.get()] += step.original->instances);
  }
  for (const int count : layout.counts) most *= count;
  return most;
}

Step CopyOf(const Step& step, naming::Instance instance, const Layout& layout,
            const kernel::Author& pattern) {
  Step copy{step.original,
            pattern.rank,
            step.placement.Then(layout.place(instance.numbers)),
            {instance},
            {}};
  copy.instances.insert(copy.instances.end(), step.instances.begin(), step.instances.end());
  const auto add_prefixes = [&](const std::string& id) {
    instance.pattern = id;
    for (const std::string& inner : step.prefixes) {
      copy.prefixes.push_back(absl::StrCat(Format(instance), ".", inner));
    }
  };
  add_prefixes(pattern.feature.id);
  std::ranges::for_each(pattern.feature.aliases, add_prefixes);
  return copy;
}

// The corners of a box round the part, as the original and each of its copies see them.
std::vector<Vec3> Obstacle(const Part& part, std::span<const Step> copies) {
  std::vector<Vec3> corners = {{}};
  for (const Vec3 axis : {Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}}) {
    const auto [low, high] = part.Extent({.normal = axis}, /*tight=*/false);
    for (const Vec3 corner : std::exchange(corners, {})) {
      corners.insert(corners.end(), {corner + low * axis, corner + high * axis});
    }
  }
  std::vector<Vec3> points = corners;
  for (const Step& copy : copies) {
    for (const Vec3 corner : corners) points.push_back(copy.placement.Preimage(corner));
  }
  return points;
}

// A copy of a tool, and the ranks that its carriers have.
struct Stamp {
  const Step* step;
  int first_rank, end_rank;
};

class Stamper {
 public:
  explicit Stamper(Workbench& bench) : bench_(bench) {}

  absl::Status Run(std::span<const Step> copies) {
    const auto& use = std::get<ToolUse>(copies.front().original->deed);
    Part tool = use.tool;
    if (use.lengthen && !bench_.Hull().empty()) {
      ASSIGN_OR_RETURN(tool, use.lengthen(Obstacle(bench_.Hull(), copies)));
    }
    for (const Step& copy : copies) {
      ASSIGN_OR_RETURN(tools_.emplace_back(), Place(tool, copy));
    }
    const std::span<const Part> tools = std::span(tools_).last(copies.size());
    // Each restriction leaves less for the next, whereas tools taken together act as their union.
    const size_t batch = use.operation == Operation::kIntersect ? 1 : tools.size();
    for (size_t i = 0; i < tools.size(); i += batch) {
      const std::span<const Part> some = tools.subspan(i, batch);
      const Focus focus(bench_, some, use.operation);
      ASSIGN_OR_RETURN(const Part next, Combine(bench_.part(), some, use.operation, focus.route()));
      if (next.empty() && !bench_.part().empty()) return Failure("it leaves nothing of the part");
      RETURN_IF_ERROR(bench_.Commit(next));
    }
    return absl::OkStatus();
  }

  // The instances in which no copy has left a face on the part.
  std::vector<const Step*> Idle() const {
    if (stamps_.empty()) return {};
    const Focus focus(bench_, tools_, Operation::kAdd);
    const std::set<int> ranks = kernel::RanksOnBoundary(bench_.part());
    std::set<std::string> done;
    for (const Stamp& stamp : stamps_) {
      if (ranks.lower_bound(stamp.first_rank) != ranks.lower_bound(stamp.end_rank)) {
        done.insert(stamp.step->prefixes.front());
      }
    }
    std::vector<const Step*> idle;
    for (const Stamp& stamp : stamps_) {
      if (done.insert(stamp.step->prefixes.front()).second) idle.push_back(stamp.step);
    }
    return idle;
  }

 private:
  absl::StatusOr<Part> Place(const Part& tool, const Step& copy) {
    const Original& original = *copy.original;
    const int lowest = original.is_whole_part ? 0 : original.author.rank;
    const int count = original.is_whole_part ? original.author.rank : 1;
    const int first = bench_.TakeRanks(count);
    stamps_.push_back({&copy, first, first + count});
    return Copy(tool, copy.placement, [&](naming::Carrier& carrier) {
      NameAsCopy(naming::Carrier(carrier), copy, carrier);
      for (std::string& key : carrier.replaces) key.insert(0, copy.prefixes.front());
      carrier.rank += first - lowest;
    });
  }

  Workbench& bench_;
  std::vector<Stamp> stamps_;
  std::vector<Part> tools_;
};

// Calls `visit` for each run of steps that have one original.
template <typename Visit>
absl::Status ForEachOriginal(std::span<const Step> steps, Visit visit) {
  while (!steps.empty()) {
    const auto end = std::ranges::find_if(
        steps, [&](const Step& step) { return step.original != steps.front().original; });
    RETURN_IF_ERROR(visit(std::span<const Step>(steps.begin(), end)));
    steps = {end, steps.end()};
  }
  return absl::OkStatus();
}

absl::Status Make(std::span<const Step> copies, Workbench& bench) {
  const double noise = 1e-12 * bench.Hull().Volume();
  Stamper stamper(bench);
  RETURN_IF_ERROR(ForEachOriginal(copies, [&](std::span<const Step> of_one) {
    const bool is_tool = std::holds_alternative<ToolUse>(of_one.front().original->deed);
    return is_tool ? stamper.Run(of_one) : RepeatBlend(of_one, bench);
  }));
  if (const std::vector<const Step*> idle = stamper.Idle(); !idle.empty()) {
    bench.Warn(absl::StrCat("nothing of ", ListInstances(idle), " is on the part's boundary"));
  } else if (copies.empty()) {
    bench.Warn("it has only one instance, and so changes nothing");
  } else if (std::abs(bench.site().VolumeGained()) <= noise) {
    bench.Warn("it leaves the volume as it was");
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status Repeat(const Seed& seed, const Layout& layout, Workbench& bench) {
  ASSIGN_OR_RETURN(Journal::Entry entry,
                   seed.whole_part ? WholePart(bench) : Features(seed, bench));
  const double count = CountInstances(entry.steps, layout);
  if (count > kMostInstances) {
    return Failure("it would have ", count, " instances, those of inner patterns counted, and may ",
                   "have at most ", kMostInstances);
  }
  const std::vector<naming::Instance> instances =
      naming::InstancesOf(bench.author().feature.id, layout.counts);
  std::vector<Step> copies;
  for (const naming::Instance& instance : std::span(instances).subspan(1)) {
    for (const Step& step : entry.steps) {
      copies.push_back(CopyOf(step, instance, layout, bench.author()));
    }
  }
  std::ranges::stable_sort(copies, {}, [](const Step& one) { return one.original->author.rank; });
  bench.CommitPattern(
      {layout.counts, entry.features, layout.place(instances.back().numbers).Reflects()});
  RETURN_IF_ERROR(Make(copies, bench));
  entry.steps.insert(entry.steps.end(), copies.begin(), copies.end());
  bench.Record(std::move(entry), static_cast<int>(count));
  return absl::OkStatus();
}

}  // namespace toponym::modeling
