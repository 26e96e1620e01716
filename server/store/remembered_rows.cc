#include "server/store/remembered_rows.h"

#include <utility>

#include <absl/strings/str_cat.h>

namespace toponym::server {
namespace {

constexpr size_t kMostQueries = 4096, kLongestKey = 1024;

struct Speller {
  std::string operator()(Null /*null*/) const { return "n"; }
  std::string operator()(int64_t number) const { return absl::StrCat("i", number); }
  std::string operator()(std::string_view text) const {
    return absl::StrCat("t", text.size(), ":").append(text);
  }
  std::string operator()(Blob blob) const { return "b" + (*this)(blob.bytes); }
};

}  // namespace

absl::StatusOr<Rows> RememberedRows::Get(const std::string& state, const std::string& sql,
                                         const SqlParameters& parameters,
                                         absl::FunctionRef<absl::StatusOr<Rows>()> query) {
  std::string key = sql + ";";
  for (const SqlParameter& parameter : parameters) key += std::visit(Speller(), parameter);
  std::unique_lock lock(mutex_);
  if (state != state_ || rows_.size() >= kMostQueries) rows_.clear();
  state_ = state;
  if (const auto known = rows_.find(key); known != rows_.end()) return known->second;
  lock.unlock();
  ASSIGN_OR_RETURN(Rows rows, query());
  lock.lock();
  if (state == state_ && key.size() <= kLongestKey) rows_.emplace(std::move(key), rows);
  return rows;
}

}  // namespace toponym::server
