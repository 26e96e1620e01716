# find_package(Toponym) gives the target Toponym::naming.
include(CMakeFindDependencyMacro)
find_dependency(absl)
include(${CMAKE_CURRENT_LIST_DIR}/ToponymNaming.cmake)
