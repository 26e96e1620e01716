toponym_test(arrangement_test
  complex_test.cc names_test.cc paper_test.cc property_test.cc queries_test.cc support.cc
  PRIVATE absl::strings toponym_json toponym_modeling)
