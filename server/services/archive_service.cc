#include "server/services/archive_service.h"

#include <absl/strings/str_cat.h>

#include "modeling/tags/checks.h"
#include "server/base/status.h"
#include "server/store/model_archive.h"
#include "server/store/write_once.h"

namespace toponym::server {

absl::Status ArchiveService::ExportModel(const v1::ExportModelRequest& request,
                                         v1::ExportModelResponse& response) {
  ASSIGN_OR_RETURN(const v1::ModelArchive archive, ArchiveOf(store_, request.model_id()));
  ASSIGN_OR_RETURN(*response.mutable_archive(), EncodeArchive(archive));
  return absl::OkStatus();
}

absl::Status ArchiveService::ImportModel(const v1::ImportModelRequest& request,
                                         v1::ImportModelResponse& response) {
  ASSIGN_OR_RETURN(const v1::ModelArchive archive, DecodeArchive(request.archive()));
  // A worker checks each document when it first builds it, but tags are read by the server itself.
  for (int i = 0; i < archive.tags_size(); ++i) {
    v1::Tag tag = archive.tags(i);
    RETURN_IF_ERROR(modeling::CheckTag(tag, absl::StrCat("archive.tags[", i, "]")));
  }
  return Commit(store_.database(), response, [&]() -> absl::Status {
    ASSIGN_OR_RETURN(*response.mutable_model(), AddArchived(store_, request.session_id(), archive));
    return absl::OkStatus();
  });
}

}  // namespace toponym::server
