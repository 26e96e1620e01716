// The API's answers as text for people. Scripts use --json or --bare, so this may change.
#ifndef TOPONYM_CLIENT_CLI_REPORT_H_
#define TOPONYM_CLIENT_CLI_REPORT_H_

#include <string>
#include <vector>

#include "toponym/v1/model.pb.h"
#include "toponym/v1/naming.pb.h"

namespace toponym::cli {

using Entities = google::protobuf::RepeatedPtrField<v1::Entity>;

std::string Describe(const v1::Revision& revision);
std::string Describe(const Entities& entities);
std::string Describe(const v1::NameToEntityResponse& response);
std::string Describe(const v1::ClassifyResponse& response);

// The names alone, one a line.
std::string ListNames(const Entities& entities);

// A line for each fault of the whole revision, then for each feature that failed or has a warning.
std::vector<std::string> ListFaults(const v1::Revision& revision);

}  // namespace toponym::cli

#endif  // TOPONYM_CLIENT_CLI_REPORT_H_
