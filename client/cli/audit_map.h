// An audit of two parameters as a picture.
#ifndef TOPONYM_CLIENT_CLI_AUDIT_MAP_H_
#define TOPONYM_CLIENT_CLI_AUDIT_MAP_H_

#include <string>

#include "toponym/v1/family.pb.h"

namespace toponym::cli {

// An SVG file with the first axis across and the second up. Findings that hold in the same places
// share a region, whose outline joins their boundaries on the grid's lines.
// Precondition: the report has two axes.
std::string DrawMap(const v1::AuditReport& report);

}  // namespace toponym::cli

#endif  // TOPONYM_CLIENT_CLI_AUDIT_MAP_H_
