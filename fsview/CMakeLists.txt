pkg_check_modules(fuse REQUIRED IMPORTED_TARGET fuse3>=3.14)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(relic_fsview STATIC ${sources})
target_compile_definitions(relic_fsview PUBLIC FUSE_USE_VERSION=312)
target_link_libraries(relic_fsview PUBLIC relic_tree PkgConfig::fuse)

add_executable(relicfs main.cpp)
target_link_libraries(relicfs PRIVATE relic_fsview)
