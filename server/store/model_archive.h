// A model with its revisions, files, families and tags as one file: see `archive.proto`.
#ifndef TOPONYM_SERVER_STORE_MODEL_ARCHIVE_H_
#define TOPONYM_SERVER_STORE_MODEL_ARCHIVE_H_

#include <string>
#include <string_view>

#include <absl/status/statusor.h>

#include "server/store/store.h"
#include "toponym/v1/archive.pb.h"

namespace toponym::server {

// As it is at one moment. Snapshots are left out: a server builds its own.
absl::StatusOr<v1::ModelArchive> ArchiveOf(Store& store, const std::string& model_id);

// Adds what `DecodeArchive` gave as a model with a new id.
absl::StatusOr<v1::Model> AddArchived(Store& store, const std::string& session_id,
                                      const v1::ModelArchive& archive);

absl::StatusOr<std::string> EncodeArchive(const v1::ModelArchive& archive);
// A refusal cites `archive`.
absl::StatusOr<v1::ModelArchive> DecodeArchive(std::string_view file);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_STORE_MODEL_ARCHIVE_H_
