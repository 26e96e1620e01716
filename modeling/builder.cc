#include "modeling/builder.h"

#include <utility>

#include <absl/strings/str_cat.h>
#include <google/protobuf/io/coded_stream.h>
#include <google/protobuf/io/zero_copy_stream_impl_lite.h>

#include "modeling/features/feature.h"
#include "modeling/memo.h"
#include "naming/status_macros.h"

namespace toponym::modeling {
namespace {

// Equal for equal messages.
std::string BytesOf(const v1::Feature& feature) {
  std::string bytes;
  {
    google::protobuf::io::StringOutputStream sink(&bytes);
    google::protobuf::io::CodedOutputStream stream(&sink);
    stream.SetSerializationDeterministic(true);
    feature.SerializeToCodedStream(&stream);
  }
  return bytes;
}

// With its length, so that no two lists of fields give one key.
void AddField(const std::string& field, std::string& key) {
  absl::StrAppend(&key, field.size(), ":", field);
}

void AddIdentity(const kernel::Identity& identity, std::string& key) {
  AddField(identity.id, key);
  for (const std::string& alias : identity.aliases) AddField(alias, key);
  key += ';';
}

}  // namespace

absl::Status Builder::Build(v1::Feature& feature, const Evaluator::Progress& progress) {
  v1::Feature numbers = feature;
  RETURN_IF_ERROR(parameters_.Substitute(numbers, ""));
  std::string key;
  if (shortcuts_.memos != nullptr) {
    key = KeyOf(feature, numbers);
    const auto recall = [&](const Memo& memo) { return bench_.Recall(memo); };
    if (const std::shared_ptr<const Memo> memo = shortcuts_.memos->Find(key, recall)) {
      if (memo->saved) feature = *memo->saved;
      if (!memo->changes.empty()) {
        effort_.set_reused(effort_.reused() + 1);
        used_.push_back(memo);
      }
      return memo->status;
    }
  }

  progress(feature.id());
  const v1::Feature given = feature;
  const auto attempt = [&] {
    feature = given;
    return KindOf(feature)->build(numbers, feature, bench_);
  };
  // What an import adopts cannot be taken back for a second attempt.
  const std::shared_ptr<Memo> memo = bench_.Perform(attempt, !feature.has_import_step());
  if (!memo->changes.empty()) {
    effort_.set_local(effort_.local() + (memo->was_local ? 1 : 0));
    effort_.set_whole(effort_.whole() + (memo->was_local ? 0 : 1));
    effort_.set_retried(effort_.retried() + (memo->was_retried ? 1 : 0));
  }
  if (shortcuts_.memos == nullptr) return memo->status;
  if (BytesOf(feature) != BytesOf(given)) memo->saved = feature;
  Keep(std::move(key), feature, memo);
  return memo->status;
}

// The whole content and no digest of it, so that one model's memo cannot pass for another's.
std::string Builder::KeyOf(const v1::Feature& feature, const v1::Feature& numbers) const {
  const kernel::Author& author = bench_.author();
  std::string key =
      absl::StrCat(author.rank, shortcuts_.islands ? "i" : "w", bench_.IsRepeated() ? "r" : "o");
  AddField(BytesOf(feature), key);
  AddField(BytesOf(numbers), key);
  if (feature.has_import_step()) AddField(bench_.files().at(feature.import_step().file()), key);
  AddIdentity(author.feature, key);
  for (const auto& [id, curve] : author.curves) {
    AddField(id, key);
    AddIdentity(curve, key);
  }
  return key;
}

void Builder::Keep(std::string key, const v1::Feature& feature, const std::shared_ptr<Memo>& memo) {
  std::vector<std::string> keys = {std::move(key)};
  // The next edit comes with the choices that it has saved. A warning may be about making them.
  if (memo->saved && memo->status.ok() && memo->warnings.empty()) {
    v1::Feature numbers = feature;
    if (parameters_.Substitute(numbers, "").ok()) keys.push_back(KeyOf(feature, numbers));
  }
  MemoCache& memos = *shortcuts_.memos;
  memos.Add(std::move(keys), memo);
  if (!memo->changes.empty()) used_.push_back(memo);
  if (absl::IsResourceExhausted(memo->status) || bench_.site().is_broken()) memos.Forget(*memo);
  if (!memo->altered_input) return;
  // The earlier states are no longer what a fresh build would make them.
  for (const std::shared_ptr<const Memo>& one : std::exchange(used_, {})) memos.Forget(*one);
  effort_.set_forgotten(effort_.forgotten() + 1);
}

}  // namespace toponym::modeling
