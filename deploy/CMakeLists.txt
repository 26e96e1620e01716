# The Debian packages: `toponym` has the programs, and `libtoponym-dev` the two libraries.
install(FILES toponym.service DESTINATION lib/systemd/system COMPONENT server)
foreach(component_and_package "server;toponym" "client;libtoponym-dev")
  list(POP_FRONT component_and_package component package)
  install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/${package}
          RENAME copyright COMPONENT ${component})
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Toponym project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)

set(CPACK_DEBIAN_PROGRAMS_PACKAGE_NAME toponym)
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PROGRAMS_DESCRIPTION "The server toponymd, its web app and the command toponym.")
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_DEPENDS adduser)
file(GLOB CPACK_DEBIAN_PROGRAMS_PACKAGE_CONTROL_EXTRA debian/*)

set(CPACK_DEBIAN_LIBRARIES_PACKAGE_NAME libtoponym-dev)
set(CPACK_DEBIAN_LIBRARIES_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_LIBRARIES_DESCRIPTION "The naming library and the C++ client, for CMake.")
set(CPACK_DEBIAN_LIBRARIES_PACKAGE_DEPENDS
    "libabsl-dev, libgrpc++-dev, libprotobuf-dev, libutf8proc-dev, pkgconf")

set(CPACK_COMPONENTS_ALL server command naming client)
include(CPack)
cpack_add_component(server GROUP programs)
cpack_add_component(command GROUP programs)
cpack_add_component(naming GROUP libraries)
cpack_add_component(client GROUP libraries)
