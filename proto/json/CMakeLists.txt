find_package(nlohmann_json 3.11 REQUIRED)
if(NOT TARGET PkgConfig::UTF8PROC)
  pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET GLOBAL libutf8proc)
endif()

toponym_library(toponym_json
  parse.cc print.cc scalars.cc suggest.cc text.cc tree.cc
  PUBLIC absl::status absl::statusor protobuf::libprotobuf
  PRIVATE absl::str_format absl::strings PkgConfig::UTF8PROC
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
