// A part as it lies on disk: a document with the files that it imports, or one STEP file.
#ifndef TOPONYM_CLIENT_CPP_PART_H_
#define TOPONYM_CLIENT_CPP_PART_H_

#include <filesystem>
#include <map>
#include <string>

#include <absl/status/statusor.h>

#include "toponym/v1/document.pb.h"

namespace toponym::client {

struct Part {
  v1::Document document;
  // Contents, by the `file` that a feature gives.
  std::map<std::string, std::string> files;
  // The folder that those are relative to.
  std::filesystem::path folder;
};

// Reads a document and the files that it imports, which are found from the document's folder.
//
// A STEP file becomes a document with the one feature "part", so that its names do not depend on
// what the file is called. "-" is standard input.
absl::StatusOr<Part> ReadPart(const std::filesystem::path& path);
// The same for a file that has been read already.
absl::StatusOr<Part> ParsePart(const std::filesystem::path& path, const std::string& content);

// Saves a document whose imports are relative to `folder`, so that `ReadPart(path)` finds them.
absl::Status WriteDocument(v1::Document document, const std::filesystem::path& folder,
                           const std::filesystem::path& path);

}  // namespace toponym::client

#endif  // TOPONYM_CLIENT_CPP_PART_H_
