toponym_test(history_test diff_test.cc gao_test.cc lineage_test.cc traced.cc
  PRIVATE toponym_test_support absl::strings)
