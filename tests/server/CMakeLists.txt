toponym_executable(fake_worker fake_worker.cc PRIVATE toponym_workers)
set_target_properties(fake_worker PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

toponym_test(server_test
  base_test.cc grpc_test.cc http_test.cc store_test.cc support.cc worker_pool_test.cc
  PRIVATE PkgConfig::GRPC toponym_json toponym_store toponym_transport toponym_workers)
target_compile_definitions(server_test PRIVATE FAKE_WORKER="$<TARGET_FILE:fake_worker>")
add_dependencies(server_test fake_worker)
if(TARGET toponym_modeling)
target_sources(server_test PRIVATE api_fixture.cc model_service_test.cc naming_service_test.cc server_test.cc)
target_link_libraries(server_test PRIVATE toponym_server toponym_proto_grpc)
target_compile_definitions(server_test PRIVATE REAL_WORKER="$<TARGET_FILE:toponym-worker>")
add_dependencies(server_test toponym-worker)
endif()
