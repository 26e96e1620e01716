// The files of the web app. They are read once, so no request's path ever reaches the disk.
#ifndef TOPONYM_SERVER_TRANSPORT_SITE_H_
#define TOPONYM_SERVER_TRANSPORT_SITE_H_

#include <filesystem>
#include <map>
#include <string>

#include <absl/status/statusor.h>

namespace toponym::server {

struct SiteFile {
  std::string media_type;
  std::string content;
};

// By the path of their address, such as "/app.js". "/" is index.html.
using Site = std::map<std::string, SiteFile>;

// Takes those files directly in `folder` whose endings it knows. One must be index.html.
absl::StatusOr<Site> LoadSite(const std::filesystem::path& folder);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_TRANSPORT_SITE_H_
