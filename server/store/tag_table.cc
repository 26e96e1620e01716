#include "server/store/tag_table.h"

#include <cstdint>

#include <absl/strings/numbers.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/strip.h>

#include "server/store/store.h"

namespace toponym::server {
namespace {

// A tag's id is this and its position.
constexpr char kIdPrefix[] = "t";

}  // namespace

int64_t PositionOf(const v1::Tag& tag) {
  int64_t position = 0;
  return absl::SimpleAtoi(absl::StripPrefix(tag.id(), kIdPrefix), &position) ? position : 0;
}

absl::StatusOr<std::vector<v1::Tag>> TagTable::All() {
  ASSIGN_OR_RETURN(
      const Rows rows,
      db_.Query("SELECT position, tag FROM tags WHERE model_id = ? ORDER BY 1", {model_id_}));
  std::vector<v1::Tag> tags;
  for (const Row& row : rows) {
    if (tags.emplace_back().ParseFromString(row[1].bytes)) continue;
    return absl::DataLossError(
        absl::StrCat("the tag ", kIdPrefix, row[0].number, " is damaged on disk"));
  }
  return tags;
}

absl::Status TagTable::Write(std::vector<v1::Tag>& tags, int revision) {
  for (size_t i = 0; i < tags.size(); ++i) {
    v1::Tag& tag = tags[i];
    ASSIGN_OR_RETURN(const bool is_taken, IsTaken(tag));
    if (is_taken) {
      return absl::AlreadyExistsError(absl::StrCat(
          "tags[", i, "].externalId: another tag has the external id ", Quoted(tag.external_id())));
    }
    tag.set_revision(revision);
    tag.clear_placement();
    tag.clear_summary();
    if (tag.id().empty()) {
      RETURN_IF_ERROR(Insert(tag));
      continue;
    }
    ASSIGN_OR_RETURN(const bool was_current, Replace(tag));
    if (was_current) continue;
    return absl::AbortedError(absl::StrCat("tags[", i, "].version: ", tag.id(),
                                           " has changed since it was read. Read it again."));
  }
  return absl::OkStatus();
}

absl::Status TagTable::AddMissing(const std::vector<v1::Tag>& tags, int revision) {
  for (v1::Tag tag : tags) {
    tag.clear_id();
    tag.set_revision(revision);
    ASSIGN_OR_RETURN(const bool is_taken, IsTaken(tag));
    if (!is_taken) RETURN_IF_ERROR(Insert(tag));
  }
  return absl::OkStatus();
}

absl::Status TagTable::Delete(const std::vector<v1::Tag>& tags) {
  for (const v1::Tag& tag : tags) {
    RETURN_IF_ERROR(db_.Execute("DELETE FROM tags WHERE model_id = ? AND position = ?",
                                {model_id_, PositionOf(tag)}));
  }
  return absl::OkStatus();
}

absl::StatusOr<bool> TagTable::IsTaken(const v1::Tag& tag) {
  ASSIGN_OR_RETURN(
      const Rows rows,
      db_.Query("SELECT 1 FROM tags WHERE model_id = ? AND external_id = ? AND position <> ?",
                {model_id_, tag.external_id(), PositionOf(tag)}));
  return !rows.empty();
}

absl::Status TagTable::Insert(v1::Tag& tag) {
  ASSIGN_OR_RETURN(
      const Rows rows,
      db_.Query("UPDATE models SET last_tag = last_tag + 1 WHERE id = ? RETURNING last_tag",
                {model_id_}));
  const int64_t position = rows[0][0].number;
  tag.set_id(absl::StrCat(kIdPrefix, position));
  tag.set_version(1);
  return InsertAsItIs(tag);
}

absl::Status TagTable::InsertAsItIs(const v1::Tag& tag) {
  return db_.Execute("INSERT INTO tags VALUES (?, ?, NULLIF(?, ''), ?, ?)",
                     {model_id_, PositionOf(tag), tag.external_id(), tag.version(),
                      Blob{tag.SerializeAsString()}});
}

absl::StatusOr<bool> TagTable::Replace(v1::Tag& tag) {
  const int version = tag.version();
  tag.set_version(version + 1);
  ASSIGN_OR_RETURN(
      const Rows rows,
      db_.Query(
          "UPDATE tags SET external_id = NULLIF(?, ''), version = version + 1, tag = ?"
          " WHERE model_id = ? AND position = ? AND version = ? RETURNING position",
          {tag.external_id(), Blob{tag.SerializeAsString()}, model_id_, PositionOf(tag), version}));
  return !rows.empty();
}

}  // namespace toponym::server
