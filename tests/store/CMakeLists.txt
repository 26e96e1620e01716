toponym_sources(sources .)
toponym_test(store_test ${sources} ../server/support.cc PRIVATE toponym_json toponym_store)

# The same programs again, with every store that they open in PostgreSQL.
foreach(program replicas_test server_test store_test)
  add_test(NAME OnPostgres.${program}
           COMMAND ${TOPONYM_PYTHON} -B tests/system/postgres.py $<TARGET_FILE:${program}>
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(OnPostgres.${program} PROPERTIES TIMEOUT 600)
endforeach()
set_property(TEST OnPostgres.server_test PROPERTY ENVIRONMENT
             "GTEST_FILTER=-*Http*:*Grpc*:*WorkerPool*")

# This gives the linter its compile command. tests/system/packages_test.py builds it as users do.
toponym_executable(own_client ${PROJECT_SOURCE_DIR}/examples/own_client/main.cc
                   PRIVATE toponym_client toponym_naming)
set_target_properties(own_client PROPERTIES EXCLUDE_FROM_ALL ON)
