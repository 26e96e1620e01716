toponym_sources(sources .)
toponym_test(sketch_test ${sources} PRIVATE absl::str_format absl::strings toponym_test_support)
