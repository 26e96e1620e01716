# It links no kernel, so it takes the two files that evaluate a sketch's points as sources.
toponym_library(toponym_translate
  contour.cc features.cc picks.cc translate.cc ../expression.cc ../parameters.cc
  PUBLIC toponym_catalog
  PRIVATE absl::strings toponym_dialects toponym_json)
