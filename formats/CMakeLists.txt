pkg_check_modules(format_libraries REQUIRED IMPORTED_TARGET libisal)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
list(FILTER sources EXCLUDE REGEX "/module/")
add_library(relic_formats STATIC ${sources})
target_link_libraries(relic_formats PUBLIC relic_base PRIVATE PkgConfig::format_libraries PkgConfig::freetype)

# A format that needs a large library keeps that code in a folder named module/, whose
# CMakeLists.txt calls add_module.
file(GLOB module_lists CONFIGURE_DEPENDS */module/CMakeLists.txt */*/module/CMakeLists.txt)
foreach(module_list IN LISTS module_lists)
  cmake_path(GET module_list PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
