#include "server/transport/site.h"

#include <cerrno>
#include <fstream>
#include <iterator>
#include <system_error>

#include "server/base/status.h"

namespace toponym::server {

absl::StatusOr<Site> LoadSite(const std::filesystem::path& folder) {
  const std::map<std::string, std::string> media_types = {{".css", "text/css; charset=utf-8"},
                                                          {".html", "text/html; charset=utf-8"},
                                                          {".js", "text/javascript; charset=utf-8"},
                                                          {".svg", "image/svg+xml"},
                                                          {".txt", "text/plain; charset=utf-8"}};
  Site site;
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
    const auto type = media_types.find(entry.path().extension());
    if (type == media_types.end() || !entry.is_regular_file()) continue;
    std::ifstream file(entry.path(), std::ios::binary);
    if (!file) return SystemError("cannot read " + entry.path().string(), errno);
    site["/" + entry.path().filename().string()] = {
        type->second, std::string(std::istreambuf_iterator<char>(file), {})};
  }
  if (error) return SystemError("cannot read " + folder.string(), error.value());
  const auto index = site.find("/index.html");
  if (index == site.end()) return absl::NotFoundError(folder.string() + " has no index.html");
  site["/"] = index->second;
  return site;
}

}  // namespace toponym::server
