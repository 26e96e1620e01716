toponym_test(naming_test golden_test.cc ingredients_test.cc resolution_test.cc
             PRIVATE toponym_test_support)

# The example is built as a user would build it: on its own, against the installed package.
add_test(NAME Example.OwnIngredient
         COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR}/examples/own_ingredient
                 -DBUILD=${PROJECT_BINARY_DIR} -DCOMPILER=${CMAKE_CXX_COMPILER}
                 -DGENERATOR=${CMAKE_GENERATOR} -P ${CMAKE_CURRENT_SOURCE_DIR}/build_example.cmake)
# This gives the linter its compile command.
toponym_executable(own_ingredient ${PROJECT_SOURCE_DIR}/examples/own_ingredient/main.cc
                   PRIVATE toponym_naming)
set_target_properties(own_ingredient PROPERTIES EXCLUDE_FROM_ALL ON)
