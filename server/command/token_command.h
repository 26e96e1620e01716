// `toponymd token`. It works on the store itself, served or not, so the first token is made by
// someone who could read every model anyway.
#ifndef TOPONYM_SERVER_COMMAND_TOKEN_COMMAND_H_
#define TOPONYM_SERVER_COMMAND_TOKEN_COMMAND_H_

#include <memory>

#include <CLI/CLI.hpp>
#include <absl/status/status.h>

#include "server/store/location.h"

namespace toponym::server {

class TokenCommand {
 public:
  explicit TokenCommand(CLI::App& app);
  ~TokenCommand();

  // These are for after `app` has parsed.
  bool is_chosen() const;
  absl::Status Run(const StoreLocation& location) const;

 private:
  struct Arguments;
  const std::unique_ptr<Arguments> arguments_;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_COMMAND_TOKEN_COMMAND_H_
