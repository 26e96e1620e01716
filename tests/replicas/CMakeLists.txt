toponym_sources(sources .)
toponym_test(replicas_test ${sources} ../server/support.cc PRIVATE toponym_json toponym_server)
target_compile_definitions(replicas_test PRIVATE REAL_WORKER="$<TARGET_FILE:toponym-worker>")
add_dependencies(replicas_test toponym-worker)
