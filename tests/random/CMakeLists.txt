foreach(subject histories oracle)
  add_test(NAME Random.${subject} COMMAND ${TOPONYM_PYTHON} -B -m unittest -v ${subject}_test.py
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(Random.${subject} PROPERTIES TIMEOUT 600 ENVIRONMENT
    "TOPONYM_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY};PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/system")
endforeach()
