find_package(Boost 1.81 REQUIRED)
find_package(nlohmann_json REQUIRED)
pkg_check_modules(daemon_libraries REQUIRED IMPORTED_TARGET sqlite3 libseccomp nettle)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/daemon/(main\\.cpp$|modules/)")
add_library(relic_daemon STATIC ${sources})
target_link_libraries(relic_daemon
  PUBLIC relic_render nlohmann_json::nlohmann_json
  PRIVATE Boost::headers PkgConfig::daemon_libraries)

add_executable(relicd main.cpp)
add_dependencies(relicd modules)
pkg_check_modules(systemd REQUIRED IMPORTED_TARGET libsystemd)
target_link_libraries(relicd PRIVATE relic_daemon PkgConfig::systemd)

# Debian 12's libcups has no file for pkg-config.
find_package(Cups REQUIRED)
add_module(cups SOURCES modules/cups.cpp LIBRARIES Cups::Cups)
