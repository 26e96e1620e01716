// Keeps a web page from elsewhere from using a server that trusts its own machine or network.
//
// A browser says in `Origin` whose page is calling. A page can become the server's own origin by
// pointing its domain at the server's address, but that domain then shows in `Host`.
#ifndef TOPONYM_SERVER_TRANSPORT_BROWSERS_H_
#define TOPONYM_SERVER_TRANSPORT_BROWSERS_H_

#include <string>

#include <absl/status/statusor.h>

#include "server/transport/endpoint.h"
#include "server/transport/transport_options.h"

namespace toponym::server {

// An address as a person typed it, in the form in which browsers send its origin.
absl::StatusOr<std::string> OriginOf(const std::string& address);

// The name alone, of a name that may have a port.
absl::StatusOr<std::string> HostNameOf(const std::string& typed);

// These are PERMISSION_DENIED, and say which flag would allow it. An empty header passes: the
// caller is then no browser.
absl::Status CheckHost(const std::string& host_header, const Endpoint& endpoint,
                       const TransportOptions& options);
absl::Status CheckOrigin(const std::string& origin, const std::string& host_header,
                         const TransportOptions& options);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_TRANSPORT_BROWSERS_H_
