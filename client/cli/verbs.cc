#include "client/cli/verbs.h"

#include <algorithm>
#include <utility>

#include <absl/strings/str_join.h>

#include "client/cli/report.h"
#include "proto/json/codec.h"

namespace toponym::cli {

std::string ToJson(const google::protobuf::Message& message) {
  return json::Print(message, /*pretty=*/true) + "\n";
}

Outcome OutcomeOf(const client::Model& model, std::string output) {
  const auto& features = model.revision().features();
  return {.output = std::move(output),
          .faults = ListFaults(model.revision()),
          .yes = std::ranges::count(features, v1::FeatureResult::FAILED,
                                    &v1::FeatureResult::status) == 0};
}

absl::Status Explained(const client::Model& model, const absl::Status& error) {
  std::vector<std::string> lines = ListFaults(model.revision());
  lines.emplace_back(error.message());
  return {error.code(), absl::StrJoin(lines, "\n")};
}

}  // namespace toponym::cli
