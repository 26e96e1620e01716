# The server answers lookups from this part, which links no kernel.
toponym_library(toponym_catalog catalog.cc part_directory.cc snapshot.cc
  PUBLIC toponym_naming toponym_proto
  PRIVATE absl::strings toponym_proto_internal)

toponym_library(toponym_modeling
  evaluator.cc expression.cc identities.cc parameters.cc part_evaluator.cc picking.cc
  references.cc regeneration.cc structure.cc walk.cc workbench.cc
  features/attachment.cc features/blend.cc features/extrude.cc features/feature.cc
  features/import_step.cc features/revolve.cc features/sketch.cc
  sketch/curve.cc sketch/regions.cc
  PUBLIC toponym_catalog toponym_proto_internal
  PRIVATE absl::str_format absl::strings toponym_json toponym_kernel)

add_subdirectory(arrangement)
add_subdirectory(dialects)
add_subdirectory(history)
