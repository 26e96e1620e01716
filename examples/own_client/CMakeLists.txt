# A project of your own that uses the C++ client and the naming library.
#
# With libtoponym-dev installed: cmake -S examples/own_client -B DIR && cmake --build DIR
# To build the libraries with it, add -DTOPONYM_GIT=URL and -DTOPONYM_TAG=COMMIT.
cmake_minimum_required(VERSION 3.25)
project(OwnClient LANGUAGES CXX)

if(TOPONYM_GIT)
  include(FetchContent)
  FetchContent_Declare(Toponym GIT_REPOSITORY ${TOPONYM_GIT} GIT_TAG ${TOPONYM_TAG})
  FetchContent_MakeAvailable(Toponym)
else()
  find_package(Toponym 0.1 REQUIRED COMPONENTS naming client)
endif()

add_executable(own_client main.cc)
target_link_libraries(own_client PRIVATE Toponym::client Toponym::naming)
