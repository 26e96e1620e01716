toponym_test(imports_test assignment_test.cc import_test.cc part21_test.cc pmi_reading_test.cc
  replacement_test.cc round_trip_test.cc support.cc
  PRIVATE toponym_test_support absl::strings toponym_json toponym_pmi)
