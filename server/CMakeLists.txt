find_package(Boost 1.81 REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(OpenSSL REQUIRED)
find_package(PostgreSQL REQUIRED)
find_package(spdlog REQUIRED)
find_package(SQLite3 REQUIRED)
find_package(ZLIB REQUIRED)
find_library(GRPC_REFLECTION grpc++_reflection REQUIRED)

toponym_sources(base_sources base)
toponym_library(toponym_server_base ${base_sources}
  PUBLIC absl::status absl::statusor absl::strings Threads::Threads
  PRIVATE absl::cord nlohmann_json::nlohmann_json OpenSSL::Crypto spdlog::spdlog toponym_json)

toponym_sources(store_sources store)
toponym_library(toponym_store ${store_sources}
  PUBLIC absl::function_ref toponym_proto toponym_server_base
  PRIVATE absl::cleanup PostgreSQL::PostgreSQL SQLite::SQLite3)

# Both ends: the pool in the server, and the loop in a worker.
toponym_library(toponym_workers
  workers/channel.cc workers/launcher.cc workers/worker.cc workers/worker_loop.cc
  workers/fair_queue.cc workers/worker_pool.cc
  PUBLIC toponym_proto_internal toponym_server_base
  PRIVATE absl::cleanup)

toponym_sources(transport_sources transport operation)
toponym_library(toponym_transport ${transport_sources}
  PUBLIC toponym_server_base
  PRIVATE absl::cleanup absl::str_format Boost::headers OpenSSL::SSL toponym_json toponym_proto_grpc
          ZLIB::ZLIB ${GRPC_REFLECTION})

toponym_sources(access_sources access)
toponym_library(toponym_access ${access_sources}
  PUBLIC toponym_store toponym_transport
  PRIVATE absl::cleanup toponym_json)

toponym_library(toponym_audit
  audit/audit.cc audit/feature_watch.cc audit/grid.cc audit/search.cc audit/watch.cc
  audit/wording.cc
  PUBLIC toponym_catalog toponym_server_base
  PRIVATE absl::str_format)

toponym_sources(service_sources services)
toponym_library(toponym_server server.cc ${service_sources}
  PUBLIC toponym_access toponym_audit toponym_catalog toponym_store toponym_transport toponym_workers
  PRIVATE toponym_gltf toponym_json toponym_report toponym_solver toponym_translate)

toponym_executable(toponym-worker worker_main.cc
  PRIVATE toponym_kernel_tuning toponym_freecad toponym_modeling toponym_workers)

toponym_sources(command_sources command)
toponym_executable(toponymd server_main.cc ${command_sources}
  PRIVATE CLI11::CLI11 toponym_json toponym_server)
target_compile_options(toponymd PRIVATE -O0)  # CLI11 is slow to optimise, and runs once.
target_compile_definitions(toponymd PRIVATE TOPONYM_VERSION="${PROJECT_VERSION}")
# It starts the worker that lies beside it.
add_dependencies(toponymd toponym-worker)
install(TARGETS toponymd toponym-worker COMPONENT server)
