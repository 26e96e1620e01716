# It knows files, names and tags but no document, so that a feature can call it.
toponym_sources(sources .)
toponym_library(toponym_pmi ${sources}
  PUBLIC toponym_naming toponym_proto
  PRIVATE absl::str_format absl::strings toponym_json)
