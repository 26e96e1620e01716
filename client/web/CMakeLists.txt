# toponymd looks for the app in ../share/toponym/web, both here and where it is installed.
set(site ${PROJECT_BINARY_DIR}/share/toponym/web)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/* static/* ${PROJECT_SOURCE_DIR}/examples/*.json)
add_custom_command(
  OUTPUT ${site}/app.js
  COMMAND ${NPM} run --silent build -- ${site}
  DEPENDS toponym_typescript ${PROJECT_SOURCE_DIR}/client/typescript/dist/index.js ${sources}
          build.js tsconfig.json
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  COMMENT "Bundling the web app")
add_custom_target(toponym_web ALL DEPENDS ${site}/app.js)
install(DIRECTORY ${site} DESTINATION ${CMAKE_INSTALL_BINDIR}/../share/toponym COMPONENT server)
