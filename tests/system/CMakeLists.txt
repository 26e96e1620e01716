# These run the built programs from outside, as their users do.
file(GLOB system_tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.py)
foreach(file ${system_tests})
  string(REPLACE "_test.py" "" subject ${file})
  add_test(NAME System.${subject} COMMAND ${TOPONYM_PYTHON} -B -m unittest -v ${file}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(System.${subject} PROPERTIES
    ENVIRONMENT TOPONYM_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY} TIMEOUT 600)
endforeach()
