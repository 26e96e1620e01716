// Flags that take a number. Unlike CLI11's own, they read 010 as ten, refuse NaN and name the unit.
#ifndef TOPONYM_SERVER_COMMAND_NUMBERS_H_
#define TOPONYM_SERVER_COMMAND_NUMBERS_H_

#include <chrono>
#include <cstdint>

#include <CLI/CLI.hpp>

namespace toponym::server {

// With a `least` of 0 the time may be 0.
void AddSeconds(CLI::App& app, const char* flag, std::chrono::duration<double>& time,
                const char* help, double least = 1e-3, int64_t most = 1'000'000);

struct Count {
  const char* unit = "N";
  int least = 1;
  int most = 1'000'000'000;
};

// A `number` that is out of range to begin with stands for "not given".
void AddCount(CLI::App& app, const char* flag, int& number, const char* help, Count count = {});

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_COMMAND_NUMBERS_H_
