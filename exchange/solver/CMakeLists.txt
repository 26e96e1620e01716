pkg_check_modules(XXHASH REQUIRED IMPORTED_TARGET libxxhash)

toponym_library(toponym_solver bodies.cc calculix.cc gmsh_mesh.cc gmsh_script.cc study.cc
  PUBLIC toponym_catalog toponym_proto_internal
  PRIVATE absl::str_format absl::strings PkgConfig::XXHASH toponym_json)
