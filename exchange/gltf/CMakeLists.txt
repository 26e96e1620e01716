find_package(nlohmann_json REQUIRED)

toponym_library(toponym_gltf gltf.cc
  PUBLIC absl::statusor toponym_proto
  PRIVATE nlohmann_json::nlohmann_json)
