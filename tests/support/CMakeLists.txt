toponym_library(toponym_test_support built_part.cc recipes.cc step_text.cc
  PUBLIC toponym_modeling
  PRIVATE absl::str_format absl::strings toponym_json toponym_pmi)
target_compile_options(toponym_test_support PRIVATE -O0)
