# libFuzzer comes with clang, and one CMake project has one compiler, so the fuzz targets have
# rules of their own. They compile only the sources that they exercise, with the sanitizers.
set(fuzz_sources expression_fuzzer.cc grooved_bar.cc name_fuzzer.cc)
# Never built: it gives these files the compile commands that clang-tidy needs.
add_library(fuzz_sources OBJECT EXCLUDE_FROM_ALL ${fuzz_sources})
toponym_configure(fuzz_sources)

find_program(TOPONYM_FUZZ_COMPILER NAMES clang++-14 clang++)
if(NOT TOPONYM_FUZZ_COMPILER)
  message(NOTICE "There is no clang++, so the fuzz tests are left out. scripts/test installs it.")
  return()
endif()
pkg_check_modules(FUZZ REQUIRED
  absl_flat_hash_map absl_flat_hash_set absl_statusor absl_str_format absl_strings libutf8proc)
set(sanitize -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
set(includes $<TARGET_PROPERTY:toponym_naming,INCLUDE_DIRECTORIES>)

# toponym_fuzzer(SUBJECT SOURCES paths from the root... FLAGS flags of the test's run...)
function(toponym_fuzzer subject)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;FLAGS")
  set(objects)
  foreach(source tests/fuzz/${subject}_fuzzer.cc ${arg_SOURCES})
    string(MAKE_C_IDENTIFIER ${subject}/${source} stem)
    set(object ${CMAKE_CURRENT_BINARY_DIR}/${stem}.o)
    add_custom_command(OUTPUT ${object} DEPENDS ${PROJECT_SOURCE_DIR}/${source} DEPFILE ${object}.d
      COMMAND ${CMAKE_CXX_COMPILER_LAUNCHER} ${TOPONYM_FUZZ_COMPILER} -std=c++20 -O0
              -gline-tables-only -fdebug-compilation-dir=. -D_GLIBCXX_ASSERTIONS ${sanitize}
              "-I$<JOIN:${includes},;-I>" -MD -MF ${object}.d -o ${object}
              -c ${PROJECT_SOURCE_DIR}/${source}
      WORKING_DIRECTORY ${PROJECT_BINARY_DIR} COMMAND_EXPAND_LISTS VERBATIM
      COMMENT "Building ${source} for fuzzing")
    list(APPEND objects ${object})
  endforeach()
  set(program ${PROJECT_BINARY_DIR}/tests/${subject}_fuzzer)
  add_custom_command(OUTPUT ${program} DEPENDS ${objects} VERBATIM
    COMMAND ${TOPONYM_FUZZ_COMPILER} ${sanitize} -o ${program} ${objects} ${FUZZ_LDFLAGS})
  add_custom_target(fuzz_${subject} ALL DEPENDS ${program})
  add_test(NAME Fuzz.${subject} COMMAND ${program} -seed=1 -verbosity=0 ${arg_FLAGS})
  set_tests_properties(Fuzz.${subject} PROPERTIES TIMEOUT 300)
endfunction()

get_target_property(naming_sources toponym_naming SOURCES)
list(TRANSFORM naming_sources REPLACE "^.*/naming/" "")
list(FILTER naming_sources EXCLUDE REGEX "^(dialects/|generic/|blend_carriers|family)")
list(TRANSFORM naming_sources PREPEND naming/)
toponym_fuzzer(name SOURCES tests/fuzz/grooved_bar.cc ${naming_sources}
  FLAGS -runs=5000 -max_len=1024)
toponym_fuzzer(expression SOURCES modeling/expression.cc
  FLAGS -runs=100000 -max_len=512 -dict=${CMAKE_CURRENT_SOURCE_DIR}/expression.dict)
