toponym_library(toponym_test_support built_part.cc recipes.cc
  PUBLIC toponym_modeling
  PRIVATE absl::str_format absl::strings toponym_json)
target_compile_options(toponym_test_support PRIVATE -O0)
