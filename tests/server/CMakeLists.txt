toponym_executable(fake_worker fake_worker.cc PRIVATE toponym_workers)
set_target_properties(fake_worker PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

toponym_test(server_test
  api_fixture.cc audit_search_test.cc base_test.cc grpc_test.cc http_test.cc model_service_test.cc
  naming_service_test.cc server_test.cc support.cc worker_pool_test.cc
  edit_test.cc mesh_test.cc
  PRIVATE toponym_json toponym_proto_grpc toponym_server toponym_test_support)
target_compile_definitions(server_test PRIVATE FAKE_WORKER="$<TARGET_FILE:fake_worker>"
                                               REAL_WORKER="$<TARGET_FILE:toponym-worker>")
add_dependencies(server_test fake_worker toponym-worker)
