// All that is needed to give and resolve the names of one revision.
#ifndef TOPONYM_MODELING_SNAPSHOT_H_
#define TOPONYM_MODELING_SNAPSHOT_H_

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include "naming/complex.h"
#include "naming/lineage.h"
#include "naming/pipeline.h"

namespace toponym::modeling {

struct Snapshot {
  naming::Complex complex;
  naming::Lineage lineage;
  // By entity.
  std::vector<std::string> names;
  // The summaries of the tags that its imported files hold, by external id.
  std::map<std::string, std::string> file_tags;
};

const naming::Pipeline& StandardPipeline();

std::string EncodeSnapshot(const naming::Complex& complex, const naming::Lineage& lineage,
                           const std::vector<std::string>& names,
                           const std::map<std::string, std::string>& file_tags);

// DATA_LOSS if the bytes are damaged or of another version.
absl::StatusOr<Snapshot> DecodeSnapshot(std::string_view bytes);

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_SNAPSHOT_H_
