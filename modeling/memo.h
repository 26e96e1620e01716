// What building one feature read and what it did, kept so that an edit redoes only what it reaches.
#ifndef TOPONYM_MODELING_MEMO_H_
#define TOPONYM_MODELING_MEMO_H_

#include <cstddef>
#include <cstdint>
#include <functional>
#include <list>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "modeling/workbench.h"
#include "modeling/worksite.h"

namespace toponym::modeling {

// Something that a feature has consumed.
struct Casualty {
  naming::Name name;
  // Only if its name rests on more than the feature saw: it is then named anew on the whole part.
  std::optional<naming::Entity> entity;
};

// It holds wherever the same feature, with the same numbers, would read the same. Things are the
// same if they are one object, and so only if the feature that made them was itself not redone.
struct Memo {
  // Given by the cache, and never twice.
  std::uint64_t serial = 0;

  // What it read.
  Sight sight;
  std::vector<std::pair<std::string, std::shared_ptr<const BuiltSketch>>> sketches;
  std::vector<std::pair<std::string, std::shared_ptr<const kernel::Frame>>> datums;
  // The features that it repeats, with the serials of their memos.
  std::vector<std::pair<std::string, std::uint64_t>> originals;
  // Digests of what all earlier features did, and of which features the part has and had.
  std::optional<size_t> history, roster;

  // What it did.
  absl::Status status;
  std::vector<std::string> warnings;
  std::optional<v1::SketchResult> sketch_result;
  std::shared_ptr<const BuiltSketch> sketch;
  std::shared_ptr<const kernel::Frame> datum;
  Changes changes;
  std::vector<Casualty> consumed;
  std::optional<naming::Lineage::Pattern> pattern;
  std::optional<Journal::Entry> deeds;
  int most_instances = 0, next_rank = 0;
  std::vector<std::string> adopted;
  std::map<std::string, std::string> renamed;
  std::optional<std::vector<v1::Tag>> tags;
  // The document's copy of the feature, if it wrote into that.
  std::optional<v1::Feature> saved;

  // How it went.
  bool was_local = false, was_retried = false, altered_input = false;
};

// Forgets what was used longest ago. It serves every model of a worker.
class MemoCache {
 public:
  // In bytes, as estimated.
  explicit MemoCache(size_t capacity) : capacity_(capacity) {}

  // The one under `key` that `fits` is first true for, or null.
  std::shared_ptr<const Memo> Find(const std::string& key,
                                   const std::function<bool(const Memo&)>& fits);

  void Add(std::vector<std::string> keys, const std::shared_ptr<Memo>& memo);
  void Forget(const Memo& memo);

  size_t bytes() const { return bytes_; }

 private:
  struct Entry {
    std::vector<std::string> keys;
    std::shared_ptr<const Memo> memo;
    size_t bytes;
  };
  using Entries = std::list<Entry>;

  void Erase(Entries::iterator entry);

  const size_t capacity_;
  size_t bytes_ = 0;
  std::uint64_t last_serial_ = 0;
  // The last used first.
  Entries entries_;
  std::unordered_multimap<std::string_view, Entries::iterator> by_key_;
  std::unordered_map<const Memo*, Entries::iterator> by_memo_;
};

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_MEMO_H_
