toponym_test(dialects_test
  capoyleas_test.cc gao_test.cc kaist_test.cc patterns_and_sweeps_test.cc sample.cc
  translate_test.cc
  PRIVATE absl::strings toponym_dialects toponym_json toponym_test_support toponym_translate)
