// FreeCAD files as parts. They become documents on the server, before anything is built.
#ifndef TOPONYM_CLIENT_CLI_FREECAD_H_
#define TOPONYM_CLIENT_CLI_FREECAD_H_

#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include "client/cli/verbs.h"

namespace toponym::cli {

// By its ending, or by the first entry of the archive.
bool IsFreeCad(const std::string& path, std::string_view content);

// The call's inputs, with a document for each part that is a FreeCAD file. An import that is not
// complete is an error, unless --partial allows it. What there is to say is added to `remarks`.
absl::StatusOr<Inputs> WithImportedParts(const Call& call, std::vector<std::string>& remarks);

absl::StatusOr<Outcome> RunImport(const Call& call);

}  // namespace toponym::cli

#endif  // TOPONYM_CLIENT_CLI_FREECAD_H_
