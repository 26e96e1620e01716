// Page sizes and page tokens, alike for every list call.
#ifndef TOPONYM_SERVER_SERVICES_PAGING_H_
#define TOPONYM_SERVER_SERVICES_PAGING_H_

#include <cstdint>
#include <string>

#include <absl/status/statusor.h>

#include "server/store/store.h"

namespace toponym::server {

// A place in one list. Its token holds all of it, so tokens outlast a restart.
struct Cursor {
  // `list` says what is listed, so that a token from another list is refused.
  static absl::StatusOr<Cursor> Read(std::string list, int page_size, const std::string& token);

  // The token of the page that starts after `position`.
  std::string TokenAfter(int64_t position) const;

  std::string list;
  PageRange range;
  // The revision that a list of entities stays on. 0 on the first page.
  int revision = 0;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_SERVICES_PAGING_H_
