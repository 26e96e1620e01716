#include "modeling/dialects/picks.h"

#include <utility>
#include <vector>

#include "modeling/api_types.h"
#include "naming/dialects/dialect.h"
#include "naming/dialects/pick.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

using naming::Vec3;
using naming::dialects::Pick;

// Far less than any feature and more than a tie, and in no plane that a part is likely to have.
constexpr Vec3 kNudge = {1.3e-5, 1.7e-5, 2.3e-5};

// A pick that is refused adds nothing.
absl::Status AddPicked(const Pick& pick, double tolerance, const Picker& picker,
                       std::vector<naming::EntityId>& found) {
  v1::EntitySelector selector;
  selector.set_kind(ToApi(pick.kind));
  for (const double coordinate : {pick.at.x, pick.at.y, pick.at.z}) selector.add_at(coordinate);
  selector.set_tolerance(tolerance);
  const absl::StatusOr<int> id = picker(selector);
  if (id.ok()) found.push_back(EntityIdOf(*id));
  return absl::IsInvalidArgument(id.status()) ? absl::OkStatus() : id.status();
}

}  // namespace

absl::StatusOr<naming::Resolution> ReadPick(std::string_view text, double tolerance,
                                            const Picker& picker) {
  const absl::StatusOr<Pick> pick = naming::dialects::ParsePick(text);
  if (!pick.ok()) return naming::dialects::Unreadable(pick.status());
  std::vector<naming::EntityId> found;
  RETURN_IF_ERROR(AddPicked(*pick, tolerance, picker, found));
  if (!found.empty()) return naming::dialects::OneOf(std::move(found));
  // A tie is refused like a miss. Points just beside it tell the two apart, and find the rivals.
  for (const double x : {-kNudge.x, kNudge.x}) {
    for (const double y : {-kNudge.y, kNudge.y}) {
      for (const double z : {-kNudge.z, kNudge.z}) {
        RETURN_IF_ERROR(
            AddPicked({pick->kind, pick->at + Vec3{x, y, z}}, tolerance, picker, found));
      }
    }
  }
  if (!found.empty()) return naming::dialects::OneOf(std::move(found));
  return naming::Resolution{
      naming::Resolution::Status::kDeleted, {}, "no one entity of that type is at the point"};
}

}  // namespace toponym::modeling
