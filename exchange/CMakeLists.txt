# A folder for each format.
file(GLOB formats CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */CMakeLists.txt)
list(TRANSFORM formats REPLACE "/CMakeLists.txt$" "")
foreach(format ${formats})
  add_subdirectory(${format})
endforeach()
