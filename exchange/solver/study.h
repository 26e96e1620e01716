// What a mesher and a solver are told of a revision: its tags, as named groups of entities.
#ifndef TOPONYM_EXCHANGE_SOLVER_STUDY_H_
#define TOPONYM_EXCHANGE_SOLVER_STUDY_H_

#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "modeling/catalog.h"
#include "modeling/tags/tag.h"

namespace toponym::exchange {

struct Group {
  // Of capitals, digits and underscores, as "T3_LOAD".
  std::string name;
  // With its placement, which has entities.
  v1::Tag tag;
};

struct Study {
  std::vector<Group> groups;
  // The name of the group of all solids. It holds a digest of the shape and of where the boundary
  // conditions are, so that a mesh of anything else is not taken for this one.
  std::string part;
  std::vector<std::string> warnings;
};

// FAILED_PRECONDITION if there is no solid, or a boundary condition needs review.
absl::StatusOr<Study> PlanStudy(const modeling::Catalog& part, modeling::Tags tags);

// What a group stands for, as one short line that is safe in a comment.
std::string Remark(const Group& group);

}  // namespace toponym::exchange

#endif  // TOPONYM_EXCHANGE_SOLVER_STUDY_H_
