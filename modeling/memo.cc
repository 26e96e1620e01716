#include "modeling/memo.h"

#include <algorithm>
#include <iterator>

namespace toponym::modeling {
namespace {

// A slider on an early feature leaves a memo of every later one at each of its stops.
constexpr size_t kMostUnderOneKey = 8;

size_t BytesOf(const Memo& memo) {
  constexpr size_t kOverhead = 1500, kCasualty = 700, kCurve = 300, kStep = 500;
  size_t bytes = kOverhead + kCasualty * memo.consumed.size();
  bytes += sizeof(memo.sight.islands[0]) * memo.sight.islands.size();
  if (memo.sketch)
    bytes += kCurve * (memo.sketch->curves.size() + memo.sketch->construction.size());
  if (memo.deeds) bytes += kStep * memo.deeds->steps.size();
  for (const kernel::Archipelago::Change& change : memo.changes) bytes += change.bytes;
  return bytes;
}

}  // namespace

std::shared_ptr<const Memo> MemoCache::Find(const std::string& key,
                                            const std::function<bool(const Memo&)>& fits) {
  for (auto [one, last] = by_key_.equal_range(key); one != last; ++one) {
    if (!fits(*one->second->memo)) continue;
    entries_.splice(entries_.begin(), entries_, one->second);
    return one->second->memo;
  }
  return nullptr;
}

void MemoCache::Add(std::vector<std::string> keys, const std::shared_ptr<Memo>& memo) {
  memo->serial = ++last_serial_;
  size_t bytes = BytesOf(*memo);
  for (const std::string& key : keys) {
    // What is built from a file is about twice as large as the file, which is in the key.
    bytes += 3 * key.size();
    if (by_key_.count(key) < kMostUnderOneKey) continue;
    const auto [first, last] = by_key_.equal_range(key);
    const auto serial = [](const auto& one) { return one.second->memo->serial; };
    Erase(std::ranges::min_element(first, last, {}, serial)->second);
  }
  entries_.push_front({std::move(keys), memo, bytes});
  for (const std::string& key : entries_.front().keys) by_key_.emplace(key, entries_.begin());
  by_memo_[memo.get()] = entries_.begin();
  bytes_ += bytes;
  while (bytes_ > capacity_) Erase(std::prev(entries_.end()));
}

void MemoCache::Forget(const Memo& memo) {
  if (const auto found = by_memo_.find(&memo); found != by_memo_.end()) Erase(found->second);
}

void MemoCache::Erase(Entries::iterator entry) {
  for (const std::string& key : entry->keys) {
    const auto [first, last] = by_key_.equal_range(key);
    by_key_.erase(std::find_if(first, last, [&](const auto& one) { return one.second == entry; }));
  }
  by_memo_.erase(entry->memo.get());
  bytes_ -= entry->bytes;
  entries_.erase(entry);
}

}  // namespace toponym::modeling
