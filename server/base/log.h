// The log, on standard error. It keeps spdlog's headers out of every other file.
#ifndef TOPONYM_SERVER_BASE_LOG_H_
#define TOPONYM_SERVER_BASE_LOG_H_

#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace toponym::server {

// `level` is one of debug, info, warning, error and off. `format` is json or text.
void StartLog(const std::string& level, const std::string& format);

// For a caller whose line is dear to put together.
bool LogsDebug();

// Members of a JSON line, for programs. A line of text is the message alone.
using LogFields = std::vector<std::pair<const char*, std::variant<std::string, double>>>;

// A line that is written during a call also has that call's request id and user.
void LogDebug(std::string_view message, const LogFields& fields = {});
void LogInfo(std::string_view message, const LogFields& fields = {});
void LogWarning(std::string_view message, const LogFields& fields = {});
void LogError(std::string_view message, const LogFields& fields = {});

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_BASE_LOG_H_
