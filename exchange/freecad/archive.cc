#include "exchange/freecad/archive.h"

#include <zip.h>

#include <absl/cleanup/cleanup.h>
#include <absl/strings/str_cat.h>

namespace toponym::freecad {
namespace {

absl::Status PastLimit(absl::string_view what, std::uint64_t bytes) {
  return absl::InvalidArgumentError(
      absl::StrCat(what, " unpacks to more than the limit of ", bytes >> 20, " MiB"));
}

absl::Status CheckLimits(zip_t* archive) {
  const zip_int64_t entries = zip_get_num_entries(archive, 0);
  if (entries > kMostEntries) {
    return absl::InvalidArgumentError(
        absl::StrCat("the archive has ", entries, " entries, and the limit is ", kMostEntries));
  }
  std::uint64_t total = 0;
  for (zip_int64_t i = 0; i < entries; ++i) {
    zip_stat_t entry;
    if (zip_stat_index(archive, i, 0, &entry) != 0) continue;
    if (entry.size > kMostEntryBytes) return PastLimit("an entry of the archive", kMostEntryBytes);
    total += entry.size;
  }
  return total > kMostArchiveBytes ? PastLimit("the archive", kMostArchiveBytes) : absl::OkStatus();
}

}  // namespace

Archive::Archive(zip* opened) : zip_(opened, zip_discard) {}

absl::StatusOr<Archive> Archive::Open(std::string_view bytes) {
  if (bytes.empty()) return absl::InvalidArgumentError("the file is empty");
  if (!bytes.starts_with("PK")) {
    return absl::InvalidArgumentError("this is no FreeCAD file: it is not a ZIP archive");
  }
  zip_error_t error;
  zip_error_init(&error);
  const absl::Cleanup forget = [&] { zip_error_fini(&error); };
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, &error);
  zip_t* opened = source == nullptr ? nullptr : zip_open_from_source(source, ZIP_RDONLY, &error);
  if (opened == nullptr) {
    zip_source_free(source);
    const bool has_no_end = zip_error_code_zip(&error) == ZIP_ER_NOZIP;
    return absl::InvalidArgumentError(
        absl::StrCat("the archive is truncated or damaged: ",
                     has_no_end ? "its directory is missing" : zip_error_strerror(&error)));
  }
  Archive archive(opened);
  if (absl::Status status = CheckLimits(opened); !status.ok()) return status;
  return archive;
}

bool Archive::Has(const std::string& name) const {
  return zip_name_locate(zip_.get(), name.c_str(), 0) >= 0;
}

absl::StatusOr<std::string> Archive::Read(const std::string& name) const {
  const auto unreadable = [&](const char* cause) {
    return absl::InvalidArgumentError(absl::StrCat("cannot unpack ", name, ": ", cause));
  };
  zip_stat_t entry;
  if (zip_stat(zip_.get(), name.c_str(), 0, &entry) != 0) return unreadable("it is missing");
  zip_file_t* file = zip_fopen_index(zip_.get(), entry.index, 0);
  if (file == nullptr) return unreadable(zip_strerror(zip_.get()));
  const absl::Cleanup close = [&] { zip_fclose(file); };
  // Asking for one byte more reaches the end, where the checksum is tested.
  std::string content(entry.size + 1, '\0');
  zip_uint64_t size = 0;
  while (size < content.size()) {
    const zip_int64_t got = zip_fread(file, &content[size], content.size() - size);
    if (got < 0) return unreadable(zip_file_strerror(file));
    if (got == 0) break;
    size += got;
  }
  if (size != entry.size) return unreadable("its size is not the one that the directory gives");
  content.pop_back();
  return content;
}

}  // namespace toponym::freecad
