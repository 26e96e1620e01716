file(GLOB sources CONFIGURE_DEPENDS *.cc ingredients/*.cc)
toponym_library(toponym_naming ${sources}
  PUBLIC absl::flat_hash_map absl::status absl::statusor
  PRIVATE absl::str_format absl::strings)
add_library(Toponym::naming ALIAS toponym_naming)

add_subdirectory(generic)
add_subdirectory(matching)
if(TOPONYM_BUILD_PROGRAMS)
  add_subdirectory(dialects)
endif()
