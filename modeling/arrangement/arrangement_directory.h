// The entities and names of an arrangement.
#ifndef TOPONYM_MODELING_ARRANGEMENT_ARRANGEMENT_DIRECTORY_H_
#define TOPONYM_MODELING_ARRANGEMENT_ARRANGEMENT_DIRECTORY_H_

#include <memory>
#include <string>
#include <string_view>

#include "modeling/directory.h"
#include "toponym/internal/arrangement_snapshot.pb.h"

namespace toponym::modeling {

// Sets the version. The bytes cannot be taken for a part's snapshot.
std::string EncodeArrangement(internal::ArrangementSnapshot snapshot);

bool IsArrangement(std::string_view snapshot);

// DATA_LOSS if it is damaged or of another version.
absl::StatusOr<std::shared_ptr<const Directory>> DecodeArrangement(std::string_view snapshot);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_ARRANGEMENT_ARRANGEMENT_DIRECTORY_H_
