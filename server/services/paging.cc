#include "server/services/paging.h"

#include <algorithm>
#include <utility>
#include <vector>

#include <absl/strings/escaping.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_split.h>

#include "server/base/status.h"

namespace toponym::server {
namespace {

constexpr int kDefaultPageSize = 100;
constexpr int kLargestPageSize = 10'000;

bool ReadToken(const std::string& token, Cursor& cursor) {
  std::string text;
  if (!absl::WebSafeBase64Unescape(token, &text)) return false;
  const std::vector<std::string> parts = absl::StrSplit(text, absl::MaxSplits(':', 2));
  return parts.size() == 3 && parts[2] == cursor.list &&
         absl::SimpleAtoi(parts[0], &cursor.range.after) && cursor.range.after >= 0 &&
         absl::SimpleAtoi(parts[1], &cursor.revision) && cursor.revision >= 0;
}

}  // namespace

absl::StatusOr<Cursor> Cursor::Read(std::string list, int page_size, const std::string& token) {
  if (page_size < 0) return InvalidField("pageSize", "it cannot be negative");
  Cursor cursor{.list = std::move(list)};
  cursor.range.size = page_size == 0 ? kDefaultPageSize : std::min(page_size, kLargestPageSize);
  if (token.empty() || ReadToken(token, cursor)) return cursor;
  return InvalidField("pageToken",
                      "it is not from this list. Send the nextPageToken of the page before, with "
                      "the rest of the request unchanged.");
}

absl::Status Cursor::StayOn(int requested) {
  if (revision == 0) revision = requested;
  if (requested == 0 || requested == revision) return absl::OkStatus();
  return InvalidField("pageToken",
                      absl::StrCat("it is from revision ", revision, ", not ", requested));
}

std::string Cursor::TokenAfter(int64_t position) const {
  return absl::WebSafeBase64Escape(absl::StrCat(position, ":", revision, ":", list));
}

}  // namespace toponym::server
