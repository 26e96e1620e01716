#include "server/services/families.h"

#include <algorithm>
#include <utility>

#include <absl/strings/str_cat.h>

#include "server/base/status.h"

namespace toponym::server {
namespace {

absl::StatusOr<v1::Family> SpellOut(const v1::Family& given, Store& store) {
  if (given.id().empty()) return given;
  absl::StatusOr<v1::Family> stored = store.GetFamily(given.model_id(), given.id());
  if (!stored.ok()) return Recited("familyId", "id", stored.status());
  // A client may send back what it was given, but a difference would be silently ignored.
  if ((given.revision() != 0 && given.revision() != stored->revision()) ||
      (given.exact() && !stored->exact()) ||
      (!given.essential().empty() && !std::ranges::equal(given.essential(), stored->essential()))) {
    return InvalidField("id", absl::StrCat("the stored family ", Quoted(given.id()),
                                           " differs from this one. Give the id or the rest."));
  }
  return stored;
}

}  // namespace

absl::StatusOr<LoadedFamily> LoadFamily(const v1::Family& given, const std::string& path,
                                        Store& store, Revisions& revisions) {
  ASSIGN_OR_RETURN(v1::Family family, Within(path, SpellOut(given, store)));
  ASSIGN_OR_RETURN(const RevisionKey key,
                   Within(path, revisions.Find(family.model_id(), family.revision())));
  family.set_revision(key.number);
  ASSIGN_OR_RETURN(modeling::Catalog example, revisions.CatalogOf(key));
  return LoadedFamily{std::move(family), std::move(example)};
}

}  // namespace toponym::server
