# Debian's CMake package for OpenCASCADE needs all of its modules, the viewer included.
find_path(OCCT_INCLUDE_DIR Standard_Version.hxx PATH_SUFFIXES opencascade REQUIRED)
file(STRINGS ${OCCT_INCLUDE_DIR}/Standard_Version.hxx version REGEX "define OCC_VERSION_COMPLETE")
string(REGEX MATCH "[0-9.]+" version "${version}")
set(toolkits TKernel TKMath TKG2d TKG3d TKGeomBase TKBRep TKGeomAlgo TKTopAlgo TKPrim TKBO TKBool
             TKFillet TKOffset TKFeat TKShHealing TKMesh TKXSBase)
if(version VERSION_LESS 7.8)
  list(APPEND toolkits TKSTEP TKSTEPBase)
else()
  list(APPEND toolkits TKDESTEP)
endif()
foreach(toolkit ${toolkits})
  find_library(OCCT_${toolkit} ${toolkit} REQUIRED)
  list(APPEND occt ${OCCT_${toolkit}})
endforeach()

# Only the headers in the subfolders show the kernel's types, and only this target can compile them.
toponym_sources(sources . attachment internal islands)
toponym_library(toponym_kernel ${sources}
  PUBLIC absl::function_ref toponym_naming
  PRIVATE absl::strings Threads::Threads ${occt})
target_include_directories(toponym_kernel SYSTEM PRIVATE ${OCCT_INCLUDE_DIR})

add_subdirectory(arrangement)

# For the worker alone. A sanitizer brings its own allocator.
add_library(toponym_kernel_tuning OBJECT tuning/threading.cc)
toponym_configure(toponym_kernel_tuning)
target_include_directories(toponym_kernel_tuning SYSTEM PRIVATE ${OCCT_INCLUDE_DIR})
if(NOT TOPONYM_SANITIZE)
  find_library(MIMALLOC mimalloc REQUIRED)
  target_sources(toponym_kernel_tuning PRIVATE tuning/allocator.cc)
  target_link_libraries(toponym_kernel_tuning INTERFACE ${MIMALLOC})
endif()

# For the benchmarks alone.
toponym_library(toponym_bare_kernel bare/bare_solid.cc PRIVATE ${occt})
target_include_directories(toponym_bare_kernel SYSTEM PRIVATE ${OCCT_INCLUDE_DIR})
set_target_properties(toponym_bare_kernel PROPERTIES EXCLUDE_FROM_ALL ON)
