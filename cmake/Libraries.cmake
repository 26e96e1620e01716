# Installs the two libraries for other projects. Each installs on its own, as in
# `cmake --install build --component naming`.
include(CMakePackageConfigHelpers)

set(headers ${CMAKE_INSTALL_INCLUDEDIR}/toponym)
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/Toponym)
write_basic_package_version_file(ToponymConfigVersion.cmake COMPATIBILITY SameMajorVersion)

function(toponym_export component)
  foreach(target ${ARGN})
    string(REPLACE toponym_ "" name ${target})
    # Plug-ins of CAD systems are shared libraries.
    set_target_properties(${target} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
    target_compile_features(${target} PUBLIC cxx_std_20)
  endforeach()
  install(TARGETS ${ARGN} EXPORT Toponym-${component}
          ARCHIVE COMPONENT ${component} INCLUDES DESTINATION ${headers})
  install(EXPORT Toponym-${component} FILE ${component}.cmake NAMESPACE Toponym::
          DESTINATION ${package} COMPONENT ${component})
  install(FILES cmake/ToponymConfig.cmake ${PROJECT_BINARY_DIR}/ToponymConfigVersion.cmake
          DESTINATION ${package} COMPONENT ${component})
endfunction()

toponym_export(naming toponym_naming)
install(DIRECTORY naming DESTINATION ${headers} COMPONENT naming
        FILES_MATCHING PATTERN "*.h" PATTERN dialects EXCLUDE)

toponym_export(client toponym_client toponym_json toponym_proto toponym_proto_grpc)
install(DIRECTORY client/cpp DESTINATION ${headers}/client COMPONENT client
        FILES_MATCHING PATTERN "*.h")
install(FILES proto/json/codec.h DESTINATION ${headers}/proto/json COMPONENT client)
install(DIRECTORY proto/toponym/v1 ${PROJECT_BINARY_DIR}/generated/toponym/v1
        DESTINATION ${headers}/toponym COMPONENT client
        FILES_MATCHING PATTERN "*.h" PATTERN "*.proto")
