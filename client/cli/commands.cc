#include "client/cli/commands.h"

#include <algorithm>
#include <utility>

#include <absl/cleanup/cleanup.h>
#include <absl/strings/str_cat.h>

#include "client/cli/connection.h"
#include "client/cli/freecad.h"
#include "client/cli/report.h"
#include "client/cli/table.h"
#include "client/cli/verbs.h"
#include "client/cpp/files.h"
#include "client/cpp/private_server.h"
#include "naming/status_macros.h"
#include "proto/json/suggest.h"
#include "proto/json/text.h"

namespace toponym::cli {
namespace {

using client::Model;

absl::StatusOr<v1::Match> Proposed(const std::string& label, const v1::Revision& revision) {
  std::vector<std::string> labels;
  for (const v1::Proposal& proposal : revision.proposals()) {
    for (const v1::Proposal::Candidate& candidate : proposal.candidates()) {
      if (labels.emplace_back(Label(candidate.match())) == label) return candidate.match();
    }
  }
  return absl::InvalidArgumentError(
      absl::StrCat("--accept: ", json::Excerpt(label), " was not proposed. ",
                   labels.empty() ? "Nothing was." : json::Suggest(label, labels)));
}

// Adds `match` to what the edit has matched, and drops the proposal that it answers.
void Settle(const v1::Match& match, v1::Revision& edit) {
  *edit.add_new_matches() = match;
  const auto is_answered = [&](const v1::Proposal& proposal) {
    return std::ranges::any_of(proposal.candidates(), [&](const v1::Proposal::Candidate& one) {
      return Label(one.match()) == Label(match);
    });
  };
  auto& open = *edit.mutable_proposals();
  open.erase(std::remove_if(open.begin(), open.end(), is_answered), open.end());
}

// Makes the revisions that a verb asks about.
class Builder {
 public:
  Builder(const Call& call, client::Session& session) : call_(call), session_(session) {}

  absl::StatusOr<Models> Run() {
    const Options& options = call_.options;
    const Inputs& inputs = call_.inputs;
    ASSIGN_OR_RETURN(const Model first, inputs.previous ? Build(options.previous, *inputs.previous)
                                                        : Build(options.part, inputs.part));
    RETURN_IF_ERROR(AddTags(call_, first));
    ASSIGN_OR_RETURN(const Model edited, inputs.previous ? Edit(first) : first);
    ASSIGN_OR_RETURN(const Model written, Rebind(edited));
    ASSIGN_OR_RETURN(const Model candidate,
                     inputs.candidate ? Build(options.candidate, *inputs.candidate) : written);
    ASSIGN_OR_RETURN(const Model varied, ApplySettings(candidate));
    return Models{session_, first, written, varied.After(options.after)};
  }

 private:
  template <typename Work>
  absl::StatusOr<Model> Step(const std::string& step, const std::string& subject, Work work) {
    RETURN_IF_ERROR(call_.supervisor.BeginStep(step));
    absl::StatusOr<Model> model = work();
    if (!model.ok()) return client::ErrorIn(subject, model.status());
    return model;
  }

  static std::string Building(const std::string& path) {
    return "Building " + Printable(std::filesystem::path(path).filename().string());
  }

  absl::StatusOr<Model> Build(const std::string& path, const client::Part& part) {
    return Step(Building(path), path, [&] { return session_.Build(part); });
  }

  absl::StatusOr<Model> Edit(const Model& previous) {
    const std::string& path = call_.options.part;
    return Step(Building(path), path, [&] { return previous.Edit(call_.inputs.part); });
  }

  absl::StatusOr<Model> Rebind(const Model& edited) {
    std::vector<v1::Match> matches = call_.inputs.matches;
    for (const std::string& label : call_.options.accepted) {
      ASSIGN_OR_RETURN(matches.emplace_back(), Proposed(label, edited.revision()));
    }
    if (matches.empty()) return edited;
    ASSIGN_OR_RETURN(const Model rebound,
                     Step("Rebinding", call_.inputs.matches.empty() ? "--accept" : "--match",
                          [&] { return edited.Rebind(matches); }));
    v1::Revision edit = edited.revision();
    for (const v1::Match& match : matches) Settle(match, edit);
    return WithRepairsOf(edit, rebound);
  }

  // An edit of the built part, not of its document: picks hold for the values that they were
  // written with, and only their names follow the change.
  absl::StatusOr<Model> ApplySettings(const Model& model) {
    if (call_.inputs.parameters.empty()) return model;
    ASSIGN_OR_RETURN(const Model varied, Step("Applying --set", "--set", [&] {
                       return model.Regenerate(call_.inputs.parameters);
                     }));
    return WithRepairsOf(model.revision(), varied);
  }

  // To its user the command makes one edit, however many revisions that takes.
  Model WithRepairsOf(const v1::Revision& earlier, const Model& later) const {
    v1::Revision revision = later.revision();
    *revision.mutable_new_matches() = earlier.new_matches();
    *revision.mutable_proposals() = earlier.proposals();
    return {call_.client, std::move(revision)};
  }

  const Call& call_;
  client::Session& session_;
};

absl::StatusOr<Outcome> Dispatch(const Call& call, const Models& models) {
  switch (call.options.verb) {
    case Verb::kBuild:
      return RunBuild(call, models);
    case Verb::kNames:
      return RunNames(call, models);
    case Verb::kPick:
      return RunPick(call, models);
    case Verb::kResolve:
      return RunResolve(call, models);
    case Verb::kExplain:
      return RunExplain(call, models);
    case Verb::kTranslate:
      return RunTranslate(call, models);
    case Verb::kLineage:
      return RunLineage(call, models);
    case Verb::kDiff:
      return RunDiff(call, models);
    case Verb::kClassify:
      return RunClassify(call, models);
    case Verb::kAudit:
      return RunAudit(call, models);
    case Verb::kExport:
      return RunExport(call, models);
    case Verb::kTags:
      return RunTags(call, models);
    case Verb::kImpact:
      return RunImpact(call, models);
    case Verb::kSolver:
      return RunSolver(call, models);
    case Verb::kImport:
    case Verb::kTag:
    case Verb::kWatch:
    case Verb::kFamily:
    case Verb::kSave:
    case Verb::kLoad:
      break;
  }
  return absl::InternalError("this command takes no part");
}

absl::StatusOr<Outcome> BuildAndRun(const Call& call) {
  ASSIGN_OR_RETURN(client::Session session, client::Session::Create(call.client));
  ASSIGN_OR_RETURN(const Models models, Builder(call, session).Run());
  RETURN_IF_ERROR(call.supervisor.BeginStep(
      call.options.verb == Verb::kExport ? "Exporting" : "Looking up entities"));
  return Dispatch(call, models);
}

absl::StatusOr<Outcome> RunOn(const std::string& address, const Options& options,
                              const Inputs& inputs, Supervisor& supervisor) {
  ASSIGN_OR_RETURN(client::ClientOptions client_options, ClientOptionsOf(options));
  const client::Client client(address, std::move(client_options));
  supervisor.OnInterrupt([client] { client.CancelCalls(); });
  // A server that is stopping waits for connections that are still open.
  const absl::Cleanup disconnect = [&] { supervisor.OnInterrupt(nullptr); };
  RETURN_IF_ERROR(supervisor.BeginStep("Connecting"));
  const Call call{options, inputs, client, supervisor};
  if (options.verb == Verb::kFamily) return RunFamily(call);
  if (options.verb == Verb::kTag) return RunTag(call);
  if (options.verb == Verb::kWatch) return RunWatch(call);
  if (options.verb == Verb::kSave) return RunSave(call);
  if (options.verb == Verb::kLoad) return RunLoad(call);
  if (options.verb == Verb::kImport) return RunImport(call);
  if (inputs.free_cad_files.empty()) return BuildAndRun(call);
  std::vector<std::string> remarks;
  ASSIGN_OR_RETURN(const Inputs imported, WithImportedParts(call, remarks));
  ASSIGN_OR_RETURN(Outcome outcome, BuildAndRun({options, imported, client, supervisor}));
  outcome.faults.insert(outcome.faults.begin(), remarks.begin(), remarks.end());
  return outcome;
}

}  // namespace

absl::StatusOr<Outcome> RunCommand(const Options& options, const Inputs& inputs,
                                   Supervisor& supervisor) {
  if (!options.server.empty()) return RunOn(options.server, options, inputs, supervisor);
  RETURN_IF_ERROR(supervisor.BeginStep("Starting a server"));
  const auto server = client::PrivateServer::Start({.flags = options.server_flags});
  if (!server.ok()) return server.status();
  return RunOn(server->address(), options, inputs, supervisor);
}

}  // namespace toponym::cli
