// What each verb asks of the server, and what it makes of the answer.
#ifndef TOPONYM_CLIENT_CLI_VERBS_H_
#define TOPONYM_CLIENT_CLI_VERBS_H_

#include <string>

#include <absl/status/statusor.h>

#include "client/cli/commands.h"
#include "client/cpp/session.h"

namespace toponym::cli {

struct Call {
  const Options& options;
  const Inputs& inputs;
  const client::Client& client;
  Supervisor& supervisor;
};

// Where an option is not given, its model is the one before.
struct Models {
  client::Session& session;
  // The --previous part, or else PART.
  client::Model first;
  // PART, with the matches that were accepted.
  client::Model written;
  // The --candidate or --target, with --set applied, and seen --after a feature.
  client::Model last;
};

absl::StatusOr<Outcome> RunBuild(const Call& call, const Models& models);
absl::StatusOr<Outcome> RunExport(const Call& call, const Models& models);

absl::StatusOr<Outcome> RunNames(const Call& call, const Models& models);
absl::StatusOr<Outcome> RunPick(const Call& call, const Models& models);
absl::StatusOr<Outcome> RunResolve(const Call& call, const Models& models);
absl::StatusOr<Outcome> RunExplain(const Call& call, const Models& models);
absl::StatusOr<Outcome> RunTranslate(const Call& call, const Models& models);

absl::StatusOr<Outcome> RunLineage(const Call& call, const Models& models);
absl::StatusOr<Outcome> RunDiff(const Call& call, const Models& models);

absl::StatusOr<Outcome> RunClassify(const Call& call, const Models& models);
absl::StatusOr<Outcome> RunAudit(const Call& call, const Models& models);
absl::StatusOr<Outcome> RunFamily(const Call& call);

// Puts the --tags on the model.
absl::Status AddTags(const Call& call, const client::Model& model);
absl::StatusOr<Outcome> RunTags(const Call& call, const Models& models);
absl::StatusOr<Outcome> RunImpact(const Call& call, const Models& models);
absl::StatusOr<Outcome> RunSolver(const Call& call, const Models& models);
absl::StatusOr<Outcome> RunTag(const Call& call);
// Prints as it goes, and ends only with an error.
absl::StatusOr<Outcome> RunWatch(const Call& call);

absl::StatusOr<Outcome> RunSave(const Call& call);
absl::StatusOr<Outcome> RunLoad(const Call& call);

std::string ToJson(const google::protobuf::Message& message);

// The outcome of a verb whose answer is yes unless a feature failed.
Outcome OutcomeOf(const client::Model& model, std::string output);

// The error after the model's faults: a failed feature is often why there is nothing to find.
absl::Status Explained(const client::Model& model, const absl::Status& error);

}  // namespace toponym::cli

#endif  // TOPONYM_CLIENT_CLI_VERBS_H_
