// The log, on standard error. It keeps spdlog's headers out of every other file.
#ifndef TOPONYM_SERVER_BASE_LOG_H_
#define TOPONYM_SERVER_BASE_LOG_H_

#include <string>
#include <string_view>

namespace toponym::server {

// `level` is one of debug, info, warning, error and off.
void StartLog(const std::string& level);

void LogDebug(std::string_view line);
void LogInfo(std::string_view line);
void LogWarning(std::string_view line);
void LogError(std::string_view line);

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_BASE_LOG_H_
