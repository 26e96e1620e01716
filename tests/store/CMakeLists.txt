toponym_sources(sources .)
toponym_test(store_test ${sources} ../server/support.cc PRIVATE toponym_json toponym_store)

# The same programs again, with every store that they open in PostgreSQL.
foreach(program store_test server_test)
  add_test(NAME OnPostgres.${program}
           COMMAND ${TOPONYM_PYTHON} -B tests/system/postgres.py $<TARGET_FILE:${program}>
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(OnPostgres.${program} PROPERTIES TIMEOUT 600)
endforeach()
set_property(TEST OnPostgres.server_test PROPERTY ENVIRONMENT
             "GTEST_FILTER=-*Http*:*Grpc*:*WorkerPool*")
