// Page sizes and page tokens, alike for every list call.
#ifndef TOPONYM_SERVER_SERVICES_PAGING_H_
#define TOPONYM_SERVER_SERVICES_PAGING_H_

#include <cstdint>
#include <string>
#include <utility>

#include <absl/status/statusor.h>

#include "server/base/status.h"
#include "server/store/store.h"

namespace toponym::server {

// A place in one list. Its token holds all of it, so tokens outlast a restart.
struct Cursor {
  // `list` says what is listed, so that a token from another list is refused.
  static absl::StatusOr<Cursor> Read(std::string list, int page_size, const std::string& token);

  // For a list that stays on one revision: takes the request's, unless the token has another.
  absl::Status StayOn(int requested);

  // The token of the page that starts after `position`.
  std::string TokenAfter(int64_t position) const;

  std::string list;
  PageRange range;
  // The revision that such a list stays on. 0 on the first page.
  int revision = 0;
};

// Answers a list call whose items come from `fetch(range)`.
template <typename Request, typename Fetch, typename Item>
absl::Status List(const std::string& list, const Request& request, const Fetch& fetch,
                  google::protobuf::RepeatedPtrField<Item>& items, std::string& next_page_token) {
  ASSIGN_OR_RETURN(const Cursor cursor,
                   Cursor::Read(list, request.page_size(), request.page_token()));
  ASSIGN_OR_RETURN(Page<Item> page, fetch(cursor.range));
  for (Item& item : page.items) items.Add(std::move(item));
  if (page.resume_after) next_page_token = cursor.TokenAfter(*page.resume_after);
  return absl::OkStatus();
}

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_SERVICES_PAGING_H_
