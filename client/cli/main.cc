// The `toponym` command: a thin client of the server. docs/command.md is its manual.
#include <cerrno>
#include <iostream>

#include <absl/strings/str_split.h>

#include "client/cli/commands.h"
#include "client/cli/inputs.h"
#include "client/cli/options.h"
#include "client/cli/supervisor.h"
#include "client/cli/table.h"
#include "client/cpp/files.h"

namespace toponym::cli {
namespace {

void Complain(const std::vector<std::string>& lines) {
  for (const std::string& line : lines) std::cerr << "toponym: " << Printable(line) << "\n";
}

ExitCode Fail(const absl::Status& error) {
  Complain(absl::StrSplit(error.message(), '\n'));
  return kTrouble;
}

ExitCode Run(const Options& options) {
  const absl::StatusOr<Inputs> inputs = ReadInputs(options);
  if (!inputs.ok()) return Fail(inputs.status());

  absl::StatusOr<Outcome> outcome;
  Supervisor supervisor(/*show_progress=*/!options.quiet && options.verb != Verb::kWatch);
  supervisor.Run([&] { outcome = RunCommand(options, *inputs, supervisor); });
  if (!outcome.ok()) return Fail(outcome.status());

  if (!(std::cout << outcome->output << std::flush)) {
    return Fail(client::SystemError("cannot write to standard output", errno));
  }
  Complain(outcome->faults);
  return outcome->yes ? kYes : kNo;
}

}  // namespace
}  // namespace toponym::cli

int main(int argc, char** argv) {
  namespace cli = toponym::cli;
  const std::variant<cli::Options, cli::ExitCode> parsed = cli::ParseOptions(argc, argv);
  const auto* options = std::get_if<cli::Options>(&parsed);
  return options != nullptr ? cli::Run(*options) : *std::get_if<cli::ExitCode>(&parsed);
}
