#include "modeling/focus.h"

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <vector>

#include "modeling/walk.h"
#include "modeling/worksite.h"
#include "naming/resolver.h"

namespace toponym::modeling {
namespace {

using naming::Name;
using Names = std::vector<Name>;

// These ingredients look at nothing but the entity and its own faces.
bool IsIntrinsic(const Name& name, const naming::Registry& registry) {
  return std::ranges::all_of(name.clauses, [&](const naming::Clause& clause) {
    const naming::Ingredient* owner = registry.ByKeyword(clause.front());
    const auto is_owner = [&](const char* id) { return owner == registry.ById(id); };
    return std::ranges::any_of(std::array{"feature_orientation", "convexity", "crossing"},
                               is_owner);
  });
}

kernel::Neighbourhood KinOf(std::span<const Name> names) {
  kernel::Neighbourhood neighbourhood;
  for (const Name& name : names) {
    for (const naming::Side& side : name.sides) {
      neighbourhood.kin.insert(neighbourhood.kin.end(), side.begin(), side.end());
    }
  }
  return neighbourhood;
}

// None for a set, which can reach anywhere.
std::optional<Name> PlainName(const v1::Reference& reference, const Workbench& bench) {
  if (!reference.all_instances().empty() || !reference.last_instance().empty() ||
      !bench.lineage().renamed.empty()) {
    return std::nullopt;
  }
  absl::StatusOr<Name> name = naming::ParseName(reference.name());
  if (!name.ok() || !IsIntrinsic(*name, bench.pipeline().registry())) return std::nullopt;
  return *std::move(name);
}

// What is said of a loss or a doubt draws on the whole part and its history.
bool Resolves(const Name& name, const naming::Complex& complex, const Workbench& bench) {
  using Status = naming::Resolution::Status;
  const Status status =
      naming::Resolver(bench.pipeline(), complex, bench.lineage()).Resolve(name).status;
  return status == Status::kFound || status == Status::kSplit || status == Status::kMerged;
}

template <typename IsSure>
void FocusOn(const Names& names, Workbench& bench, const IsSure& is_sure) {
  bench.site().Focus(KinOf(names));
  if (!bench.site().is_focused()) return;
  const absl::StatusOr<kernel::Survey> survey = bench.Survey();
  const auto holds = [&](const Name& name) {
    return is_sure(name, survey->complex()) && Resolves(name, survey->complex(), bench);
  };
  if (!survey.ok() || !std::ranges::all_of(names, holds)) bench.site().Unfocus();
}

}  // namespace

Focus::Focus(Workbench& bench, std::span<const kernel::Part> tools, kernel::Operation operation)
    : site_(bench.site()) {
  if (operation != kernel::Operation::kIntersect) site_.Focus({RegionOf(tools)});
}

Focus::Focus(Workbench& bench, v1::Feature blend) : site_(bench.site()) {
  // A pattern looks for the likes of its edges on the part as the blend saw it.
  if (bench.IsRepeated()) return;
  Names names;
  const auto add = [&](const v1::Reference& reference, const std::string&) {
    std::optional<Name> name = PlainName(reference, bench);
    if (!name || name->kind > naming::Kind::kEdge) return absl::CancelledError();
    names.push_back(*std::move(name));
    return absl::OkStatus();
  };
  if (!WalkEach<v1::Reference>(blend, "", add).ok()) return;
  FocusOn(names, bench, [&](const Name& name, const naming::Complex& complex) {
    return IsSettled(name, complex, bench);
  });
}

// Islands cut only faces that have one carrier, and so all pieces of such a face agree.
Focus::Focus(Workbench& bench, const v1::Reference& face) : site_(bench.site()) {
  const std::optional<Name> name = PlainName(face, bench);
  if (!name || face.exactly_one()) return;
  FocusOn({*name}, bench, [](const Name&, const naming::Complex&) { return true; });
}

Focus::Focus(Workbench& bench, const Pick& pick) : site_(bench.site()) {
  if (pick.tolerance > 0) site_.Focus({{kernel::Box{pick.at, pick.at}.Grown(2 * pick.tolerance)}});
}

Focus::~Focus() { site_.Unfocus(); }

kernel::Route Focus::route() const {
  return site_.is_focused() ? kernel::Route::kShortest : kernel::Route::kGeneral;
}

bool IsSettled(const Name& name, const naming::Complex& complex, Workbench& bench) {
  Worksite& site = bench.site();
  if (!site.is_focused()) return true;
  // Every rival borders a face of each side, so it is enough that those of one are complete.
  const auto is_complete = [&](const naming::Side& side) {
    kernel::Neighbourhood cutting;
    for (const std::string& key : side) {
      for (const naming::CarrierId id : complex.Find(key)) cutting.cut.push_back(complex[id].key);
    }
    return site.Covers(cutting);
  };
  return name.kind != naming::Kind::kSolid && IsIntrinsic(name, bench.pipeline().registry()) &&
         site.Covers(KinOf({&name, 1})) && std::ranges::any_of(name.sides, is_complete);
}

}  // namespace toponym::modeling
