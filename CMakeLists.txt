cmake_minimum_required(VERSION 3.25)
project(Toponym VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Persistent names for the faces, edges and vertices of CAD parts")

# Without it only Toponym::naming and Toponym::client are built, which need no OpenCASCADE.
option(TOPONYM_BUILD_PROGRAMS "Build the server, its app and the command" ${PROJECT_IS_TOP_LEVEL})
option(TOPONYM_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(GNUInstallDirs)
include(Targets)

find_package(absl REQUIRED)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)

add_subdirectory(proto)
add_subdirectory(naming)
add_subdirectory(client/cpp)
include(Libraries)
if(NOT TOPONYM_BUILD_PROGRAMS)
  return()
endif()

add_subdirectory(kernel_adapter)
add_subdirectory(modeling)
add_subdirectory(exchange)
add_subdirectory(server)
add_subdirectory(client)
add_subdirectory(deploy)

if(TOPONYM_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(benchmarks)
endif()
