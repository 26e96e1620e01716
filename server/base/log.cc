#include "server/base/log.h"

#include <spdlog/sinks/stdout_color_sinks.h>
#include <spdlog/spdlog.h>

namespace toponym::server {

void StartLog(const std::string& level) {
  spdlog::set_default_logger(spdlog::stderr_color_mt("toponymd"));
  spdlog::set_pattern("%Y-%m-%dT%H:%M:%S.%eZ %^%l%$ %v", spdlog::pattern_time_type::utc);
  spdlog::set_level(spdlog::level::from_str(level));
}

void LogDebug(std::string_view line) { spdlog::debug(line); }
void LogInfo(std::string_view line) { spdlog::info(line); }
void LogWarning(std::string_view line) { spdlog::warn(line); }
void LogError(std::string_view line) { spdlog::error(line); }

}  // namespace toponym::server
