toponym_executable(sketch_benchmark sketch_benchmark.cc
  PRIVATE absl::str_format absl::strings toponym_kernel toponym_modeling)
