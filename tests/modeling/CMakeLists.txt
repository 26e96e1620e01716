toponym_test(modeling_test
  bad_input_test.cc import_test.cc references_test.cc repair_test.cc shapes_test.cc
  PRIVATE absl::strings toponym_test_support)
