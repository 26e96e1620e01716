#include "server/store/model_archive.h"

#include <climits>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include <absl/strings/str_cat.h>
#include <google/protobuf/util/time_util.h>

#include "server/base/crypto.h"
#include "server/store/database.h"
#include "server/store/revision_rows.h"
#include "server/store/tag_table.h"

namespace toponym::server {
namespace {

using google::protobuf::util::TimeUtil;
using Entry = v1::ModelArchive::Entry;

constexpr std::string_view kSignature = "toponym model ";
constexpr std::string_view kFirstLine = "toponym model 1\n";
constexpr size_t kDigestLength = 64;
constexpr PageRange kAll{.size = INT_MAX - 1};
// Counters stay far enough from their end to go on counting.
constexpr int kHighestCount = INT_MAX / 2;

absl::Status ReadRevisions(Store& store, Transaction& db, const std::string& model_id,
                           v1::ModelArchive& archive) {
  std::map<std::string, int> index_by_digest;
  ASSIGN_OR_RETURN(const Page<v1::Revision> summaries, store.ListRevisions(model_id, kAll));
  for (const v1::Revision& summary : summaries.items) {
    const RevisionKey key{model_id, summary.number()};
    Entry& entry = *archive.add_revisions();
    ASSIGN_OR_RETURN(*entry.mutable_revision(), store.GetRevision(key));
    entry.mutable_revision()->clear_model_id();
    ASSIGN_OR_RETURN(*entry.mutable_forced_failures(), store.GetForcedFailures(key));
    ASSIGN_OR_RETURN(const Rows links, db.Query("SELECT name, digest FROM revision_files"
                                                " WHERE model_id = ? AND number = ? ORDER BY 1",
                                                {model_id, key.number}));
    for (const Row& link : links) {
      const std::string& name = link[0].bytes;
      const auto [known, is_new] = index_by_digest.emplace(link[1].bytes, archive.files_size());
      (*entry.mutable_files())[name] = known->second;
      if (!is_new) continue;
      ASSIGN_OR_RETURN(Files files, store.GetFiles(key, {name}));
      archive.add_files(std::move(files[name]));
    }
  }
  return absl::OkStatus();
}

absl::Status InsertRevisions(Transaction& db, const std::string& model_id,
                             const v1::ModelArchive& archive) {
  std::vector<std::string> digests(archive.files_size());
  for (const Entry& entry : archive.revisions()) {
    const RevisionKey key{model_id, entry.revision().number()};
    const BuiltRevision built{.revision = entry.revision(),
                              .forced_failures = entry.forced_failures()};
    RETURN_IF_ERROR(InsertRevision(db, key, built, {}).status());
    for (const auto& [name, index] : entry.files()) {
      if (digests[index].empty()) {
        ASSIGN_OR_RETURN(digests[index], InsertFile(db, archive.files(index)));
      }
      RETURN_IF_ERROR(LinkFile(db, key, name, digests[index]));
    }
  }
  return absl::OkStatus();
}

bool IsTime(const google::protobuf::Timestamp& time) {
  return time.seconds() >= 0 && time.seconds() <= TimeUtil::kTimestampMaxSeconds &&
         time.nanos() >= 0 && time.nanos() < 1'000'000'000;
}

// Empty if its parts fit together, as they do in every file that a server wrote.
std::string FaultOf(const v1::ModelArchive& archive) {
  if (archive.revisions().empty()) return "it has no revision";
  if (archive.last_revision() > kHighestCount || archive.last_tag() > kHighestCount ||
      archive.last_tag() < 0)
    return "a counter is out of range";
  if (!IsTime(archive.create_time())) return "its time is out of range";
  std::set<int> numbers;
  for (const Entry& entry : archive.revisions()) {
    const int number = entry.revision().number();
    const std::string revision = absl::StrCat("revision ", number);
    if (number < 1 || number > archive.last_revision() || !numbers.insert(number).second)
      return revision + " is out of place";
    if (!IsTime(entry.revision().create_time())) return revision + " has a time out of range";
    for (const auto& [name, index] : entry.files()) {
      if (index < 0 || index >= archive.files_size()) return revision + " lacks " + Quoted(name);
    }
  }
  std::set<std::string> family_ids;
  for (const v1::Family& family : archive.families()) {
    if (family.id().empty() || !family_ids.insert(family.id()).second ||
        !numbers.contains(family.revision())) {
      return "the family " + Quoted(family.id()) + " is out of place";
    }
  }
  std::set<std::string> external_ids;
  int64_t last = 0;
  for (const v1::Tag& tag : archive.tags()) {
    const bool is_taken =
        !tag.external_id().empty() && !external_ids.insert(tag.external_id()).second;
    if (is_taken || PositionOf(tag) <= last || PositionOf(tag) > archive.last_tag() ||
        tag.version() < 1 || tag.version() > kHighestCount) {
      return "the tag " + Quoted(tag.id()) + " is out of place";
    }
    last = PositionOf(tag);
  }
  return "";
}

}  // namespace

absl::StatusOr<v1::ModelArchive> ArchiveOf(Store& store, const std::string& model_id) {
  return store.database().Read([&](Transaction& db) -> absl::StatusOr<v1::ModelArchive> {
    v1::ModelArchive archive;
    ASSIGN_OR_RETURN(const v1::Model model, store.GetModel(model_id));
    *archive.mutable_create_time() = model.create_time();
    ASSIGN_OR_RETURN(const Rows counters,
                     db.Query("SELECT last_number, last_tag FROM models WHERE id = ?", {model_id}));
    archive.set_last_revision(static_cast<int>(counters[0][0].number));
    archive.set_last_tag(counters[0][1].number);
    RETURN_IF_ERROR(ReadRevisions(store, db, model_id, archive));
    ASSIGN_OR_RETURN(const Page<v1::Family> families, store.ListFamilies(model_id, kAll));
    archive.mutable_families()->Add(families.items.begin(), families.items.end());
    for (v1::Family& family : *archive.mutable_families()) family.clear_model_id();
    ASSIGN_OR_RETURN(const std::vector<v1::Tag> tags, store.AllTags(model_id));
    archive.mutable_tags()->Add(tags.begin(), tags.end());
    return archive;
  });
}

absl::StatusOr<v1::Model> AddArchived(Store& store, const std::string& session_id,
                                      const v1::ModelArchive& archive) {
  const std::string id = RandomId();
  return store.database().Write([&](Transaction& db) -> absl::StatusOr<v1::Model> {
    RETURN_IF_ERROR(store.GetSession(session_id).status());
    RETURN_IF_ERROR(
        db.Execute("INSERT INTO models (id, session_id, create_time, last_number, last_tag) VALUES "
                   "(?, ?, ?, ?, ?)",
                   {id, session_id, TimeUtil::TimestampToMicroseconds(archive.create_time()),
                    archive.last_revision(), archive.last_tag()}));
    RETURN_IF_ERROR(InsertRevisions(db, id, archive));
    for (v1::Family family : archive.families()) {
      family.set_model_id(id);
      RETURN_IF_ERROR(store.AddFamily(family));
    }
    for (const v1::Tag& tag : archive.tags()) RETURN_IF_ERROR(TagTable(db, id).InsertAsItIs(tag));
    return store.GetModel(id);
  });
}

absl::StatusOr<std::string> EncodeArchive(const v1::ModelArchive& archive) {
  if (archive.ByteSizeLong() > INT_MAX) {
    return absl::ResourceExhaustedError("the file would exceed 2 GiB. Use `toponymd backup`.");
  }
  const std::string content = StableBytes(archive);
  return std::string{kFirstLine} + Digest(content) + "\n" + content;
}

absl::StatusOr<v1::ModelArchive> DecodeArchive(std::string_view file) {
  const auto refusal = [](const std::string& cause) { return InvalidField("archive", cause); };
  constexpr char kNewer[] = "a newer Toponym wrote it, and this server would lose part of it";
  constexpr char kDamaged[] = "it is cut short or damaged. Was it copied as text?";
  if (!file.starts_with(kSignature)) return refusal("it is not a file that ExportModel wrote");
  if (file.starts_with("toponym model 1\r")) return refusal(kDamaged);
  if (!file.starts_with(kFirstLine)) return refusal(kNewer);
  file.remove_prefix(kFirstLine.size());
  if (file.size() <= kDigestLength) return refusal(kDamaged);
  const std::string_view content = file.substr(kDigestLength + 1);
  v1::ModelArchive archive;
  if (!file.starts_with(Digest(content)) || !archive.ParseFromArray(content.data(), content.size()))
    return refusal(kDamaged);
  const size_t whole = archive.ByteSizeLong();
  archive.DiscardUnknownFields();
  if (archive.ByteSizeLong() != whole) return refusal(kNewer);
  if (const std::string fault = FaultOf(archive); !fault.empty()) return refusal(fault);
  return archive;
}

}  // namespace toponym::server
