toponym_executable(sketch_benchmark sketch_benchmark.cc
  PRIVATE absl::str_format absl::strings toponym_kernel toponym_modeling)
toponym_executable(plain_benchmark plain.cc PRIVATE toponym_bare_kernel)
toponym_executable(lookup_benchmark lookups.cc PRIVATE PkgConfig::GRPC toponym_proto)
