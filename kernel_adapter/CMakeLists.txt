# Debian's CMake package for OpenCASCADE needs all of its modules, the viewer included.
find_path(OCCT_INCLUDE_DIR Standard_Version.hxx PATH_SUFFIXES opencascade REQUIRED)
file(STRINGS ${OCCT_INCLUDE_DIR}/Standard_Version.hxx version REGEX "define OCC_VERSION_COMPLETE")
string(REGEX MATCH "[0-9.]+" version "${version}")
set(toolkits TKernel TKMath TKG2d TKG3d TKGeomBase TKBRep TKGeomAlgo TKTopAlgo TKPrim TKBO TKBool
             TKFillet TKShHealing TKMesh TKXSBase)
if(version VERSION_LESS 7.8)
  list(APPEND toolkits TKSTEP TKSTEPBase)
else()
  list(APPEND toolkits TKDESTEP)
endif()
foreach(toolkit ${toolkits})
  find_library(OCCT_${toolkit} ${toolkit} REQUIRED)
  list(APPEND occt ${OCCT_${toolkit}})
endforeach()

# Only the headers in internal/ show the kernel's types, and only this target can compile them.
toponym_library(toponym_kernel
  blend.cc boolean.cc export.cc part.cc step_import.cc survey.cc sweep.cc
  internal/face.cc internal/footprint.cc internal/heritage.cc internal/inner_point.cc
  internal/patchwork.cc internal/sampling.cc internal/skeleton.cc internal/solid.cc
  internal/soundness.cc internal/step_file.cc internal/surface.cc internal/survey_data.cc
  internal/workpiece.cc
  PUBLIC toponym_naming
  PRIVATE absl::strings ${occt})
target_include_directories(toponym_kernel SYSTEM PRIVATE ${OCCT_INCLUDE_DIR})

add_subdirectory(arrangement)
