find_package(CLI11 REQUIRED)

toponym_sources(sources .)
toponym_executable(toponym ${sources}
  PRIVATE absl::cleanup absl::str_format absl::strings CLI11::CLI11 PkgConfig::UTF8PROC
          toponym_client toponym_json)
set_source_files_properties(options.cc PROPERTIES
  COMPILE_DEFINITIONS TOPONYM_VERSION="${PROJECT_VERSION}"
  COMPILE_OPTIONS -O0)  # CLI11 is slow to optimise, and runs once.
install(TARGETS toponym COMPONENT command)
