#include "server/base/log.h"

#include <nlohmann/json.hpp>
#include <spdlog/sinks/stdout_color_sinks.h>
#include <spdlog/spdlog.h>

#include "server/base/call.h"

namespace toponym::server {
namespace {

constexpr char kJsonPattern[] = R"({"time":"%Y-%m-%dT%H:%M:%S.%eZ","level":"%l",%v)";
constexpr char kTextPattern[] = "%Y-%m-%dT%H:%M:%S.%eZ %^%l%$ %v";

// The rest of the object that the pattern opens.
std::string AsJson(std::string_view message, const LogFields& fields, const CallContext& call) {
  nlohmann::ordered_json line;
  line["message"] = message;
  if (!call.request_id.empty()) line["requestId"] = call.request_id;
  if (!call.user.empty()) line["user"] = call.user;
  for (const auto& field : fields) {
    std::visit([&](const auto& value) { line[field.first] = value; }, field.second);
  }
  return line.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace).substr(1);
}

void Log(spdlog::level::level_enum level, std::string_view message, const LogFields& fields) {
  spdlog::logger& logger = *spdlog::default_logger_raw();
  if (!logger.should_log(level)) return;
  const CallContext& call = CurrentCall();
  if (logger.name() == "json") return logger.log(level, AsJson(message, fields, call));
  logger.log(level,
             std::string{message} + (call.request_id.empty() ? "" : " [" + call.request_id + "]"));
}

}  // namespace

void StartLog(const std::string& level, const std::string& format) {
  spdlog::set_default_logger(spdlog::stderr_color_mt(format));
  spdlog::set_pattern(format == "json" ? kJsonPattern : kTextPattern,
                      spdlog::pattern_time_type::utc);
  spdlog::set_level(spdlog::level::from_str(level));
}

bool LogsDebug() { return spdlog::should_log(spdlog::level::debug); }

void LogDebug(std::string_view message, const LogFields& fields) {
  Log(spdlog::level::debug, message, fields);
}
void LogInfo(std::string_view message, const LogFields& fields) {
  Log(spdlog::level::info, message, fields);
}
void LogWarning(std::string_view message, const LogFields& fields) {
  Log(spdlog::level::warn, message, fields);
}
void LogError(std::string_view message, const LogFields& fields) {
  Log(spdlog::level::err, message, fields);
}

}  // namespace toponym::server
