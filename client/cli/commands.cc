#include "client/cli/commands.h"

#include <algorithm>
#include <optional>
#include <utility>

#include <absl/cleanup/cleanup.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

#include "client/cli/report.h"
#include "client/cli/table.h"
#include "client/cpp/files.h"
#include "client/cpp/private_server.h"
#include "client/cpp/session.h"
#include "proto/json/codec.h"

namespace toponym::cli {
namespace {

using client::Model;

std::string ToJson(const google::protobuf::Message& message) {
  return json::Print(message, /*pretty=*/true) + "\n";
}

// The outcome of a verb whose answer is yes unless a feature failed.
Outcome OutcomeOf(const Model& model, std::string output) {
  const auto& features = model.revision().features();
  return {.output = std::move(output),
          .faults = ListFaults(model.revision()),
          .yes = std::ranges::count(features, v1::FeatureResult::FAILED,
                                    &v1::FeatureResult::status) == 0};
}

class Command {
 public:
  Command(const Options& options, const Inputs& inputs, client::Session session,
          Supervisor& supervisor)
      : options_(options), inputs_(inputs), session_(std::move(session)), supervisor_(supervisor) {}

  absl::StatusOr<Outcome> Run() {
    const absl::StatusOr<Model> original = BuildPart(options_.part, inputs_.part);
    if (!original.ok()) return original.status();
    const absl::StatusOr<Model> model = ApplySettings(
        inputs_.candidate ? BuildPart(options_.candidate, *inputs_.candidate) : original);
    if (!model.ok()) return model.status();
    const char* const step = options_.verb == Verb::kExport ? "Exporting" : "Looking up entities";
    if (absl::Status stop = supervisor_.BeginStep(step); !stop.ok()) return stop;

    switch (options_.verb) {
      case Verb::kBuild:
        return Build(*model);
      case Verb::kNames:
        return ShowEntities(*model, model->ListEntities(inputs_.kind));
      case Verb::kPick:
        return ShowEntities(*model, model->Name(inputs_.picks));
      case Verb::kResolve:
        return Resolve(*model);
      case Verb::kClassify:
        return Classify(*original, *model);
      case Verb::kExport:
        return Export(*model);
    }
    return absl::InternalError("unknown command");
  }

 private:
  absl::StatusOr<Model> BuildPart(const std::string& path, const client::Part& part) {
    const std::string file = std::filesystem::path(path).filename();
    absl::Status stop = supervisor_.BeginStep("Building " + Printable(file));
    if (!stop.ok()) return stop;
    absl::StatusOr<Model> model = session_.Build(part);
    if (!model.ok()) return client::ErrorIn(path, model.status());
    return model;
  }

  // An edit of the built part, not of its document: picks hold for the values that they were
  // written with, and only their names follow the change.
  absl::StatusOr<Model> ApplySettings(absl::StatusOr<Model> model) {
    if (!model.ok() || inputs_.parameters.empty()) return model;
    if (absl::Status stop = supervisor_.BeginStep("Applying --set"); !stop.ok()) return stop;
    model = model->Regenerate(inputs_.parameters);
    if (!model.ok()) return client::ErrorIn("--set", model.status());
    return model;
  }

  // The id and the time of a model that is about to be deleted would only make runs differ.
  std::string RevisionJson(v1::Revision revision) const {
    if (!options_.keep) {
      revision.clear_model_id();
      revision.clear_create_time();
    }
    return ToJson(revision);
  }

  absl::StatusOr<Outcome> Build(const Model& model) {
    const v1::Revision& revision = model.revision();
    if (options_.output == "-") return OutcomeOf(model, ToJson(revision.document()));
    if (!options_.output.empty()) {
      absl::Status saved =
          client::WriteDocument(revision.document(), inputs_.part.folder, options_.output);
      if (!saved.ok()) return saved;
    }
    if (options_.keep) session_.Keep();
    if (options_.json) return OutcomeOf(model, RevisionJson(revision));

    Outcome outcome = OutcomeOf(model, Describe(revision));
    outcome.faults.resize(revision.warnings_size());  // The table has the features' own.
    if (options_.keep) {
      absl::StrAppend(&outcome.output, "Kept as revision ", revision.number(), " of model ",
                      revision.model_id(), " in session ", session_.id(), "\n");
    }
    return outcome;
  }

  template <typename Response>
  absl::StatusOr<Outcome> ShowEntities(const Model& model,
                                       const absl::StatusOr<Response>& response) const {
    if (!response.ok()) return Explained(model, response.status());
    if (options_.json) return OutcomeOf(model, ToJson(*response));
    const Entities& entities = response->entities();
    return OutcomeOf(model, options_.bare ? ListNames(entities) : Describe(entities));
  }

  absl::StatusOr<Outcome> Resolve(const Model& model) const {
    const absl::StatusOr<v1::NameToEntityResponse> response = model.Resolve(inputs_.names);
    if (!response.ok()) return response.status();
    Outcome outcome{.faults = ListFaults(model.revision())};
    for (const v1::Resolution& resolution : response->resolutions()) {
      const bool found = resolution.status() == v1::Resolution::FOUND;
      outcome.yes = outcome.yes && found;
      if (!options_.bare) continue;
      // Candidates are no answer, and a list of bare names could not mark them.
      if (resolution.status() != v1::Resolution::AMBIGUOUS) {
        outcome.output += ListNames(resolution.entities());
      }
      if (found) continue;
      outcome.faults.push_back(absl::StrCat(resolution.name(), " is ",
                                            v1::Resolution::Status_Name(resolution.status()), ": ",
                                            resolution.message()));
    }
    if (!options_.bare) outcome.output = options_.json ? ToJson(*response) : Describe(*response);
    return outcome;
  }

  absl::StatusOr<Outcome> Classify(const Model& example, const Model& candidate) const {
    v1::Family family;
    family.mutable_essential()->Add(inputs_.names.begin(), inputs_.names.end());
    family.set_exact(options_.exact);
    const absl::StatusOr<v1::ClassifyResponse> response = example.Classify(family, candidate);
    if (!response.ok()) return Explained(example, response.status());
    Outcome outcome{.output = options_.json ? ToJson(*response) : Describe(*response),
                    .faults = ListFaults(candidate.revision()),
                    .yes = response->member()};
    for (const std::string& fault : ListFaults(example.revision())) {
      outcome.faults.push_back("in the example, " + fault);
    }
    return outcome;
  }

  absl::StatusOr<Outcome> Export(const Model& model) const {
    absl::StatusOr<std::string> content = model.Export(inputs_.format, options_.tolerance);
    if (!content.ok()) return Explained(model, content.status());
    if (options_.output == "-") return OutcomeOf(model, *std::move(content));
    if (absl::Status saved = client::WriteFile(options_.output, *content); !saved.ok())
      return saved;
    if (options_.json) return OutcomeOf(model, RevisionJson(model.revision()));
    return OutcomeOf(model, absl::StrCat("Wrote ", Printable(options_.output), ", ",
                                         content->size(), " bytes\n"));
  }

  // A failed feature is often why there is nothing to pick or to export.
  static absl::Status Explained(const Model& model, const absl::Status& error) {
    std::vector<std::string> lines = ListFaults(model.revision());
    lines.emplace_back(error.message());
    return {error.code(), absl::StrJoin(lines, "\n")};
  }

  const Options& options_;
  const Inputs& inputs_;
  client::Session session_;
  Supervisor& supervisor_;
};

client::ClientOptions ClientOptionsOf(const Options& options) {
  if (options.timeout == 0) return {};
  const std::chrono::duration<double> timeout(options.timeout);
  return {.timeout = std::chrono::ceil<std::chrono::milliseconds>(timeout)};
}

absl::StatusOr<Outcome> RunOn(const std::string& address, const Options& options,
                              const Inputs& inputs, Supervisor& supervisor) {
  const client::Client client(address, ClientOptionsOf(options));
  supervisor.OnInterrupt([client] { client.CancelCalls(); });
  // A server that is stopping waits for connections that are still open.
  const absl::Cleanup disconnect = [&] { supervisor.OnInterrupt(nullptr); };
  if (absl::Status stop = supervisor.BeginStep("Connecting"); !stop.ok()) return stop;
  absl::StatusOr<client::Session> session = client::Session::Create(client);
  if (!session.ok()) return session.status();
  return Command(options, inputs, *std::move(session), supervisor).Run();
}

}  // namespace

absl::StatusOr<Outcome> RunCommand(const Options& options, const Inputs& inputs,
                                   Supervisor& supervisor) {
  if (!options.server.empty()) return RunOn(options.server, options, inputs, supervisor);
  if (absl::Status stop = supervisor.BeginStep("Starting a server"); !stop.ok()) return stop;
  const auto server = client::PrivateServer::Start({.flags = options.server_flags});
  if (!server.ok()) return server.status();
  return RunOn(server->address(), options, inputs, supervisor);
}

}  // namespace toponym::cli
