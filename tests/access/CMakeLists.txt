toponym_test(access_test
  ../server/support.cc fairness_test.cc guard_test.cc wire_test.cc
  PRIVATE toponym_access toponym_json toponym_proto_grpc toponym_workers)
target_compile_definitions(access_test PRIVATE FAKE_WORKER="$<TARGET_FILE:fake_worker>")
add_dependencies(access_test fake_worker)
