# npm works in the checkout, where editors look for its packages. No C++ target depends on this.
set(workspace ${PROJECT_SOURCE_DIR}/client)
set(installed ${workspace}/node_modules/.package-lock.json)
add_custom_command(
  OUTPUT ${installed}
  COMMAND ${NPM} ci --no-audit --no-fund --loglevel=error
  DEPENDS ${workspace}/package-lock.json
  WORKING_DIRECTORY ${workspace}
  COMMENT "Installing npm's packages")

file(GLOB sources CONFIGURE_DEPENDS src/*.ts *.json ../tsconfig.base.json)
set(compiled ${CMAKE_CURRENT_SOURCE_DIR}/dist/index.js)
add_custom_command(
  OUTPUT ${compiled}
  COMMAND ${NPM} run --silent build
  DEPENDS ${installed} ${sources} ${api}
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  COMMENT "Compiling the TypeScript client")
add_custom_target(toponym_typescript DEPENDS ${compiled})

set(archive ${packages}/toponym-client-${PROJECT_VERSION}.tgz)
add_custom_command(
  OUTPUT ${archive}
  COMMAND ${CMAKE_COMMAND} -E make_directory ${packages}
  COMMAND ${NPM} pack --silent --pack-destination ${packages}
  DEPENDS toponym_typescript ${compiled} README.md
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  COMMENT "Packing the TypeScript client")
add_custom_target(toponym_typescript_package DEPENDS ${archive})
