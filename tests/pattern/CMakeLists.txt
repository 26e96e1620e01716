toponym_sources(sources .)
toponym_test(pattern_test ${sources} PRIVATE absl::strings toponym_test_support)
