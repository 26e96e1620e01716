find_package(pugixml REQUIRED)
# Debian's CMake package for libzip needs its command-line tools.
pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET GLOBAL libzip)

toponym_sources(sources . sketcher part_design)
toponym_library(toponym_freecad ${sources}
  PUBLIC toponym_modeling
  PRIVATE absl::cleanup absl::str_format absl::strings PkgConfig::LIBZIP PkgConfig::UTF8PROC
          pugixml::pugixml toponym_kernel)
