// The verbs that move a whole model between a server and a file: save and load.
#include <string>

#include <absl/strings/str_cat.h>

#include "client/cli/table.h"
#include "client/cli/verbs.h"
#include "client/cpp/files.h"
#include "naming/status_macros.h"

namespace toponym::cli {

absl::StatusOr<Outcome> RunSave(const Call& call) {
  const std::string& file = call.options.output;
  v1::ExportModelRequest request;
  request.set_model_id(call.options.tags.model);
  ASSIGN_OR_RETURN(const v1::ExportModelResponse saved, call.client.ExportModel(request));
  if (file == "-") return Outcome{.output = saved.archive()};
  RETURN_IF_ERROR(client::WriteFile(file, saved.archive()));
  return Outcome{
      .output = absl::StrCat("Wrote ", Printable(file), ", ", saved.archive().size(), " bytes\n")};
}

absl::StatusOr<Outcome> RunLoad(const Call& call) {
  const std::string& file = call.options.part;
  v1::ImportModelRequest request;
  ASSIGN_OR_RETURN(*request.mutable_archive(), client::ReadFile(file));
  ASSIGN_OR_RETURN(client::Session session, client::Session::Create(call.client));
  request.set_session_id(session.id());
  const auto loaded = call.client.ImportModel(request);
  if (!loaded.ok()) return client::ErrorIn(file, loaded.status());
  session.Keep();
  const v1::Model& model = loaded->model();
  if (call.options.json) return Outcome{.output = ToJson(model)};
  return Outcome{.output =
                     absl::StrCat("Kept as model ", model.id(), ", at revision ",
                                  model.newest_revision(), ", in session ", session.id(), "\n")};
}

}  // namespace toponym::cli
