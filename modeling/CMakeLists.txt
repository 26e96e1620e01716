# The server answers lookups from this part, which links no kernel.
toponym_library(toponym_catalog
  catalog.cc explanation.cc expression.cc parameters.cc part_directory.cc rebind.cc sets.cc
  snapshot.cc walk.cc
  repair/feature_matching.cc repair/known_ids.cc
  PUBLIC toponym_naming toponym_proto
  PRIVATE absl::strings toponym_json toponym_proto_internal)

find_package(Eigen3 3.4 REQUIRED NO_MODULE)
toponym_sources(features features placement sketch)
toponym_library(toponym_modeling ${features}
  evaluator.cc guidance.cc part_evaluator.cc picking.cc references.cc
  builder.cc focus.cc journal.cc memo.cc regeneration.cc structure.cc workbench.cc worksite.cc
  meshing.cc repair/curve_matching.cc repair/repair.cc
  PUBLIC toponym_catalog toponym_proto_internal
  PRIVATE absl::str_format absl::strings Eigen3::Eigen toponym_json toponym_kernel)

add_subdirectory(arrangement)
add_subdirectory(dialects)
add_subdirectory(history)
add_subdirectory(imports)
add_subdirectory(tags)
