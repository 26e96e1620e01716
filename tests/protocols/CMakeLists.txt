# Stock clients from npm against the server, and buf on the API's files.
if(NOT TOPONYM_WEB)
  return()
endif()

set(installed ${CMAKE_CURRENT_SOURCE_DIR}/node_modules/.package-lock.json)
add_custom_command(
  OUTPUT ${installed}
  COMMAND ${NPM} ci --no-audit --no-fund --loglevel=error
  DEPENDS package-lock.json
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  COMMENT "Installing the stock clients and buf")
add_custom_target(protocol_test_packages ALL DEPENDS ${installed})

foreach(script test check)
  add_test(NAME Protocols.${script} COMMAND ${NPM} run --silent ${script}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(Protocols.${script} PROPERTIES
    ENVIRONMENT TOPONYM_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY} TIMEOUT 600)
endforeach()
