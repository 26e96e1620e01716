#include "server/operation/metrics.h"

#include <unistd.h>

#include <chrono>
#include <ctime>
#include <filesystem>
#include <fstream>
#include <iterator>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_format.h>

#include "server/base/refusal.h"

namespace toponym::server {
namespace {

void AppendHead(std::string& text, const std::string& name, const char* type,
                const std::string& help) {
  absl::StrAppend(&text, "# HELP ", name, " ", help, "\n# TYPE ", name, " ", type, "\n");
}

void AppendSample(std::string& text, const std::string& name, const std::string& labels,
                  double value) {
  absl::StrAppendFormat(&text, "%s%s %.15g\n", name, labels.empty() ? "" : "{" + labels + "}",
                        value);
}

std::string MethodLabel(const std::string& path) {
  return absl::StrCat("method=\"", path.substr(path.rfind('.') + 1), "\"");
}

double EntriesIn(const char* folder) {
  std::error_code ignored;
  return std::distance(std::filesystem::directory_iterator(folder, ignored), {});
}

// Under the names that Prometheus's own libraries give them. Workers are not included.
std::vector<Reading> OfProcess() {
  double virtual_pages = 0;
  double resident_pages = 0;
  std::ifstream("/proc/self/statm") >> virtual_pages >> resident_pages;
  return {{"process_cpu_seconds_total", "Processor time used.",
           static_cast<double>(std::clock()) / CLOCKS_PER_SEC},
          {"process_resident_memory_bytes", "Memory in use.", resident_pages * getpagesize()},
          {"process_open_fds", "Open files and connections.", EntriesIn("/proc/self/fd")}};
}

}  // namespace

Methods Metrics::Measure(const Methods& methods) {
  return EachWithin(methods, [this](const Method& method, const auto& read, const auto& emit) {
    const Clock::time_point start = Clock::now();
    absl::Status status = method.Run(read, emit);
    Count(method.path(), status, std::chrono::duration<double>(Clock::now() - start).count());
    return status;
  });
}

std::string Metrics::Text(const std::vector<Reading>& more) {
  std::string text;
  for (const std::vector<Reading>& readings : {OfProcess(), more}) {
    for (const auto& [name, help, value] : readings) {
      AppendHead(text, name, name.ends_with("_total") ? "counter" : "gauge", help);
      AppendSample(text, name, "", value);
    }
  }
  const std::lock_guard lock(mutex_);
  const std::string ended = "toponym_calls_total";
  AppendHead(text, ended, "counter", "Calls that have ended.");
  for (const auto& [path, calls] : calls_) {
    for (const auto& [code, count] : calls.by_code) {
      AppendSample(text, ended, absl::StrCat(MethodLabel(path), ",code=\"", code, "\""), count);
    }
  }
  const std::string refused = "toponym_refusals_total";
  AppendHead(text, refused, "counter", "Calls that were past a quota or found the queue full.");
  for (const auto& [reason, count] : refusals_) {
    AppendSample(text, refused, absl::StrCat("reason=\"", reason, "\""), count);
  }
  const std::string duration = "toponym_call_duration_seconds";
  AppendHead(text, duration, "histogram", "How long calls took.");
  for (const auto& [path, calls] : calls_) {
    const std::string label = MethodLabel(path);
    for (size_t i = 0; i < kBucketSeconds.size(); ++i) {
      AppendSample(text, duration + "_bucket",
                   absl::StrCat(label, ",le=\"", kBucketSeconds[i], "\""), calls.at_most[i]);
    }
    AppendSample(text, duration + "_bucket", label + ",le=\"+Inf\"", calls.count);
    AppendSample(text, duration + "_sum", label, calls.seconds);
    AppendSample(text, duration + "_count", label, calls.count);
  }
  return text;
}

void Metrics::Count(const std::string& path, const absl::Status& status, double seconds) {
  const std::lock_guard lock(mutex_);
  Calls& calls = calls_[path];
  ++calls.by_code[absl::StatusCodeToString(status.code())];
  for (size_t i = 0; i < kBucketSeconds.size(); ++i) {
    if (seconds <= kBucketSeconds[i]) ++calls.at_most[i];
  }
  ++calls.count;
  calls.seconds += seconds;
  if (const auto limit = LimitOf(status)) ++refusals_[*limit];
}

}  // namespace toponym::server
