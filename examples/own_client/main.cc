// Usage: own_client examples/round_slot.json
//
// Names a rim of the slot, moves the slot, and finds the rim again. It needs toponymd on the PATH.
#include <iostream>
#include <string>

#include "client/cpp/private_server.h"
#include "client/cpp/session.h"
#include "naming/name.h"
#include "naming/status_macros.h"

namespace {

namespace client = toponym::client;
namespace v1 = toponym::v1;

absl::Status Run(const std::string& path) {
  ASSIGN_OR_RETURN(const client::Part part, client::ReadPart(path));
  ASSIGN_OR_RETURN(const auto server, client::PrivateServer::Start());
  ASSIGN_OR_RETURN(const auto session, client::Session::Create(client::Client(server.address())));
  ASSIGN_OR_RETURN(const client::Model model, session.Build(part));

  v1::EntitySelector rim;
  rim.set_kind(v1::Entity::EDGE);
  for (const double coordinate : {38, 20, 20}) rim.add_at(coordinate);
  ASSIGN_OR_RETURN(const auto picked, model.Name({rim}));
  const std::string& name = picked.entities(0).name();
  ASSIGN_OR_RETURN(const auto parsed, toponym::naming::ParseName(name));
  for (const auto& side : parsed.sides)
    std::cout << "beside " << toponym::naming::Format(side) << "\n";

  ASSIGN_OR_RETURN(const client::Model moved, model.Regenerate({{"x", "45"}}));
  ASSIGN_OR_RETURN(const auto resolved, moved.Resolve({name}));
  for (const v1::Entity& entity : resolved.resolutions(0).entities()) {
    std::cout << "now at x = " << entity.centroid(0) << "\n";
  }
  return absl::OkStatus();
}

}  // namespace

int main(int argc, char** argv) {
  const absl::Status status = argc == 2 ? Run(argv[1]) : absl::InvalidArgumentError("give a part");
  if (!status.ok()) std::cerr << status << "\n";
  return status.ok() ? 0 : 1;
}
