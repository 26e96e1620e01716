toponym_library(toponym_client
  child_process.cc client.cc files.cc model.cc part.cc private_server.cc session.cc
  PUBLIC absl::status absl::statusor toponym_proto
  PRIVATE absl::strings Threads::Threads toponym_json toponym_proto_grpc)
add_library(Toponym::client ALIAS toponym_client)
