#include "server/command/backup_command.h"

#include <iostream>

#include "server/store/backup.h"

namespace toponym::server {

BackupCommand::BackupCommand(CLI::App& app)
    : backup_(app.add_subcommand("backup", "Copy the whole store into a new file")),
      restore_(app.add_subcommand("restore", "Copy such a file into an empty store")) {
  backup_->add_option("FILE", file_)->required();
  restore_->add_option("FILE", file_)->required();
  restore_->add_flag("--replace", replace_, "First delete all that the store holds");
}

absl::Status BackupCommand::Run(const StoreLocation& location) const {
  const bool restores = restore_->parsed();
  const IfNotEmpty if_not_empty = replace_ ? IfNotEmpty::kReplace : IfNotEmpty::kRefuse;
  ASSIGN_OR_RETURN(const int64_t rows,
                   restores ? Restore(file_, location, if_not_empty) : Backup(location, file_));
  const std::string store = location.ToString();
  std::cout << "Copied " << rows << " rows from " << (restores ? file_ : store) << " to "
            << (restores ? store : file_) << "\n";
  return absl::OkStatus();
}

}  // namespace toponym::server
