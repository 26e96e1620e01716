file(GLOB sources CONFIGURE_DEPENDS *.cc ingredients/*.cc)
toponym_library(toponym_naming ${sources}
  PUBLIC absl::flat_hash_map absl::status absl::statusor
  PRIVATE absl::str_format absl::strings)
add_library(Toponym::naming ALIAS toponym_naming)

# It installs on its own: `cmake --install build --component naming`.
set_target_properties(toponym_naming PROPERTIES EXPORT_NAME naming POSITION_INDEPENDENT_CODE ON)
target_compile_features(toponym_naming PUBLIC cxx_std_20)
set(headers ${CMAKE_INSTALL_INCLUDEDIR}/toponym)
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/Toponym)
install(TARGETS toponym_naming EXPORT ToponymNaming
        ARCHIVE COMPONENT naming INCLUDES DESTINATION ${headers})
install(DIRECTORY . DESTINATION ${headers}/naming COMPONENT naming FILES_MATCHING PATTERN "*.h")
install(EXPORT ToponymNaming NAMESPACE Toponym:: DESTINATION ${package} COMPONENT naming)
install(FILES ${PROJECT_SOURCE_DIR}/cmake/ToponymConfig.cmake DESTINATION ${package}
        COMPONENT naming)

add_subdirectory(dialects)
add_subdirectory(generic)
add_subdirectory(matching)
