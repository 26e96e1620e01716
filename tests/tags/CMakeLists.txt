toponym_sources(sources .)
toponym_test(tags_test ${sources} PRIVATE toponym_test_support)
