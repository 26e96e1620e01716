// The API's answers as text for people. Scripts use --json or --bare, so this may change.
#ifndef TOPONYM_CLIENT_CLI_REPORT_H_
#define TOPONYM_CLIENT_CLI_REPORT_H_

#include <string>
#include <vector>

#include "client/cli/table.h"
#include "toponym/v1/model.pb.h"
#include "toponym/v1/naming.pb.h"

namespace toponym::cli {

using Entities = google::protobuf::RepeatedPtrField<v1::Entity>;

std::string Describe(const v1::Revision& revision);
std::string Describe(const Entities& entities);
std::string Describe(const v1::NameToEntityResponse& response);
std::string Describe(const v1::ClassifyResponse& response);

// Its status and name, its reason, and a row for each of its entities.
void AppendResolution(const v1::Resolution& resolution, std::vector<Row>& rows);

// "edge 17, line, 40 mm, at 22,20,20"
std::string Summary(const v1::Entity& entity);

std::string Count(int count, const char* one, const char* several);

// How `--accept` spells a match: FEATURE/CURVE=KNOWN_AS, or FEATURE=KNOWN_AS.
std::string Label(const v1::Match& match);

// The names alone, one a line.
std::string ListNames(const Entities& entities);

// A line for each fault of the whole revision, then for each feature that failed or has a warning.
std::vector<std::string> ListFaults(const v1::Revision& revision);

}  // namespace toponym::cli

#endif  // TOPONYM_CLIENT_CLI_REPORT_H_
