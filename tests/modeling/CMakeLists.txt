toponym_sources(sources .)
toponym_test(modeling_test ${sources} PRIVATE absl::strings toponym_test_support)
