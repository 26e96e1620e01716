find_package(Protobuf REQUIRED)
# Debian's CMake package for gRPC needs plugins for languages that are not installed.
pkg_check_modules(GRPC REQUIRED IMPORTED_TARGET GLOBAL grpc++)
find_program(GRPC_CPP_PLUGIN grpc_cpp_plugin REQUIRED)

set(generated ${PROJECT_BINARY_DIR}/generated)
file(MAKE_DIRECTORY ${generated})
file(GLOB_RECURSE all_protos CONFIGURE_DEPENDS *.proto)

# A library of the code generated for these files, given without `.proto`. With GRPC, stubs too.
function(toponym_proto_library target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "GRPC" "" "PUBLIC")
  add_library(${target} STATIC)
  foreach(file ${arg_UNPARSED_ARGUMENTS})
    set(outputs ${generated}/${file}.pb.cc ${generated}/${file}.pb.h)
    set(flags --cpp_out=${generated})
    if(arg_GRPC)
      list(APPEND outputs ${generated}/${file}.grpc.pb.cc ${generated}/${file}.grpc.pb.h)
      list(APPEND flags --grpc_out=${generated} --plugin=protoc-gen-grpc=${GRPC_CPP_PLUGIN})
    endif()
    add_custom_command(
      OUTPUT ${outputs}
      COMMAND protobuf::protoc -I${CMAKE_CURRENT_SOURCE_DIR} ${flags} ${file}.proto
      DEPENDS ${all_protos})
    target_sources(${target} PRIVATE ${outputs})
  endforeach()
  target_include_directories(${target} SYSTEM PUBLIC $<BUILD_INTERFACE:${generated}>)
  target_link_libraries(${target} PUBLIC ${arg_PUBLIC})
endfunction()

# Messages are apart from services, so that most code compiles without gRPC's headers.
foreach(package v1 internal)
  file(GLOB ${package} CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
       toponym/${package}/*.proto)
  list(TRANSFORM ${package} REPLACE "\\.proto$" "")
endforeach()
list(REMOVE_ITEM v1 toponym/v1/services)
toponym_proto_library(toponym_proto ${v1} PUBLIC protobuf::libprotobuf)
toponym_proto_library(toponym_proto_grpc toponym/v1/services GRPC
  PUBLIC toponym_proto PkgConfig::GRPC)
if(TOPONYM_BUILD_PROGRAMS)
  toponym_proto_library(toponym_proto_internal ${internal} PUBLIC toponym_proto)
endif()

add_subdirectory(json)
