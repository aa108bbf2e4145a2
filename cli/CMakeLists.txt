find_package(CLI11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(relic ${sources})
target_link_libraries(relic PRIVATE relic_tree CLI11::CLI11)
add_dependencies(relic modules)

add_executable(relictopdf filter/relictopdf.cpp)
target_link_libraries(relictopdf PRIVATE relic_daemon)
add_dependencies(relictopdf modules)
