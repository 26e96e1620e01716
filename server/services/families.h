// A family as a request gives it: spelt out, or by the id under which it is stored.
#ifndef TOPONYM_SERVER_SERVICES_FAMILIES_H_
#define TOPONYM_SERVER_SERVICES_FAMILIES_H_

#include <string>

#include <absl/status/statusor.h>

#include "server/services/revisions.h"
#include "server/store/store.h"

namespace toponym::server {

struct LoadedFamily {
  RevisionKey example_key() const { return {family.model_id(), family.revision()}; }

  // Spelt out, with the number of its example.
  v1::Family family;
  modeling::Catalog example;
};

// `path` is the place of `given` in its request, for errors.
absl::StatusOr<LoadedFamily> LoadFamily(const v1::Family& given, const std::string& path,
                                        Store& store, Revisions& revisions);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_SERVICES_FAMILIES_H_
