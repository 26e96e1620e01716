# Debian's modules, grpcio among them, belong to its own Python, which need not be first on the path.
set(TOPONYM_PYTHON /usr/bin/python3 CACHE FILEPATH "The Python that packs the client and runs tests")

file(GLOB sources CONFIGURE_DEPENDS toponym/* pyproject.toml README.md)
set(stage ${CMAKE_CURRENT_BINARY_DIR}/stage)
set(wheel ${packages}/toponym-${PROJECT_VERSION}-py3-none-any.whl)
add_custom_command(
  OUTPUT ${wheel}
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${stage}
  COMMAND ${CMAKE_COMMAND} -E copy_directory ${CMAKE_CURRENT_SOURCE_DIR} ${stage}
  COMMAND ${CMAKE_COMMAND} -E copy ${PROJECT_SOURCE_DIR}/LICENSE ${stage}
  COMMAND protoc -I${PROJECT_SOURCE_DIR}/proto --python_out=${stage} --pyi_out=${stage} ${api}
  COMMAND ${CMAKE_COMMAND} -E touch ${stage}/toponym/v1/__init__.py
  COMMAND ${TOPONYM_PYTHON} -m pip wheel --quiet --no-index --no-deps --no-build-isolation
          --wheel-dir ${packages} ${stage}
  DEPENDS ${sources} ${api}
  COMMENT "Packing the Python client")
add_custom_target(toponym_python_package DEPENDS ${wheel})
