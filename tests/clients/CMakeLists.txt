# Each client is packed, installed outside the checkout and run against a real server.
function(toponym_client_test language)
  add_custom_target(${language}_client_test ALL)
  add_dependencies(${language}_client_test toponym_${language}_package)
  add_test(NAME Clients.${language} COMMAND ${TOPONYM_PYTHON} -B -m unittest -v ${language}_test.py
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(Clients.${language} PROPERTIES TIMEOUT 600 ENVIRONMENT
    "TOPONYM_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY};PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/system")
endfunction()

toponym_client_test(python)
if(TOPONYM_WEB)
  toponym_client_test(typescript)
  add_test(NAME Clients.browser COMMAND ${NPM} test --silent
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/client/web)
  set_tests_properties(Clients.browser PROPERTIES
    ENVIRONMENT TOPONYM_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY} TIMEOUT 900)
endif()
