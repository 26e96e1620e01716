# The settings that all of Toponym's own targets share.

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
# -O3 compiles slower and gains nothing here: the time goes to the kernel.
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

option(TOPONYM_WERROR "Treat compiler warnings as errors" OFF)

set(TOPONYM_SANITIZE "" CACHE STRING "Sanitizers, as in address,undefined. See scripts/sanitize")
if(TOPONYM_SANITIZE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O0")
  string(APPEND CMAKE_CXX_FLAGS " -fsanitize=${TOPONYM_SANITIZE} -fno-sanitize-recover=all")
  add_compile_definitions(NDEBUG TOPONYM_SANITIZED)
  if(TOPONYM_SANITIZE MATCHES thread)
    # Protobuf's maps would get members that its library does not know of.
    string(APPEND CMAKE_CXX_FLAGS " -U__SANITIZE_THREAD__ -D_GLIBCXX_TSAN=1")
  endif()
endif()

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # With a base directory, a clone in another folder hits the same cache.
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${CCACHE})
endif()

function(toponym_configure target)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wno-missing-field-initializers
                                           $<$<BOOL:${TOPONYM_WERROR}>:-Werror>)
endfunction()

# toponym_sources(VARIABLE FOLDERS...): every source file of these folders.
function(toponym_sources variable)
  list(TRANSFORM ARGN APPEND /*.cc)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  list(TRANSFORM sources REPLACE "/\\./" /)
  set(${variable} ${sources} PARENT_SCOPE)
endfunction()

# toponym_library(NAME SOURCES... [PUBLIC libraries...] [PRIVATE libraries...])
function(toponym_library target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "PUBLIC;PRIVATE")
  add_library(${target} STATIC ${arg_UNPARSED_ARGUMENTS})
  toponym_configure(${target})
  target_link_libraries(${target} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
endfunction()

# toponym_executable(NAME SOURCES... [PRIVATE libraries...])
function(toponym_executable target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "PRIVATE")
  add_executable(${target} ${arg_UNPARSED_ARGUMENTS})
  toponym_configure(${target})
  target_link_libraries(${target} PRIVATE ${arg_PRIVATE})
endfunction()
