#include "server/command/numbers.h"

#include <string>

#include <absl/strings/numbers.h>
#include <absl/strings/str_cat.h>

#include "server/base/status.h"

namespace toponym::server {

void AddSeconds(CLI::App& app, const char* flag, std::chrono::duration<double>& time,
                const char* help, double least, int64_t most) {
  const auto read = [=, &time](const std::string& text) {
    double seconds = 0;
    if (absl::SimpleAtod(text, &seconds) && seconds >= least && seconds <= most) {
      time = std::chrono::duration<double>(seconds);
      return;
    }
    throw CLI::ValidationError(
        flag, absl::StrCat("it must be a number of seconds, ", least > 0 ? "above" : "at least",
                           " 0 and at most ", most, ", not ", Quoted(text)));
  };
  app.add_option_function<std::string>(flag, read, help)
      ->type_name("SECONDS")
      ->default_str(absl::StrCat(time.count()));
}

void AddCount(CLI::App& app, const char* flag, int& number, const char* help, Count count) {
  const auto read = [=, &number](const std::string& text) {
    if (absl::SimpleAtoi(text, &number) && number >= count.least && number <= count.most) return;
    throw CLI::ValidationError(flag, absl::StrCat("it must be a whole number from ", count.least,
                                                  " to ", count.most, ", not ", Quoted(text)));
  };
  app.add_option_function<std::string>(flag, read, help)
      ->type_name(count.unit)
      ->default_str(number < count.least ? "" : absl::StrCat(number));
}

}  // namespace toponym::server
