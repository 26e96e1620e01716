// `toponymd backup` and `toponymd restore`. They work on the store itself, served or not.
#ifndef TOPONYM_SERVER_COMMAND_BACKUP_COMMAND_H_
#define TOPONYM_SERVER_COMMAND_BACKUP_COMMAND_H_

#include <string>

#include <CLI/CLI.hpp>
#include <absl/status/status.h>

#include "server/store/location.h"

namespace toponym::server {

class BackupCommand {
 public:
  explicit BackupCommand(CLI::App& app);

  // These are for after `app` has parsed.
  bool is_chosen() const { return backup_->parsed() || restore_->parsed(); }
  absl::Status Run(const StoreLocation& location) const;

 private:
  CLI::App* backup_;
  CLI::App* restore_;
  std::string file_;
  bool replace_ = false;
};

}  // namespace toponym::server

#endif  // TOPONYM_SERVER_COMMAND_BACKUP_COMMAND_H_
