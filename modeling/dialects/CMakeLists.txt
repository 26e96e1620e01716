# The server links it, so it links no kernel.
toponym_library(toponym_translate
  contour.cc features.cc picks.cc translate.cc
  PUBLIC toponym_catalog
  PRIVATE absl::strings toponym_dialects toponym_json)
