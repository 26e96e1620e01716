foreach(subject command parts later_versions bad_files)
  add_test(NAME FreeCad.${subject} COMMAND ${TOPONYM_PYTHON} -B -m unittest -v ${subject}_test.py
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(FreeCad.${subject} PROPERTIES TIMEOUT 600 ENVIRONMENT
    "TOPONYM_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY};PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/system")
endforeach()
