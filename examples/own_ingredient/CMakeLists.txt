# First install the library: cmake --install build --component naming --prefix PREFIX
# Then: cmake -S examples/own_ingredient -B DIR -DCMAKE_PREFIX_PATH=PREFIX && cmake --build DIR
cmake_minimum_required(VERSION 3.25)
project(OwnIngredient LANGUAGES CXX)

find_package(Toponym REQUIRED COMPONENTS naming)
add_executable(own_ingredient main.cc)
target_link_libraries(own_ingredient PRIVATE Toponym::naming)
