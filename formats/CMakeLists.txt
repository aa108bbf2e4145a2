pkg_check_modules(format_libraries REQUIRED IMPORTED_TARGET libisal)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
list(FILTER sources EXCLUDE REGEX "/(module|generator)/")
add_library(relic_formats STATIC ${sources})
target_link_libraries(relic_formats PUBLIC relic_base PRIVATE PkgConfig::format_libraries PkgConfig::freetype)

# The glyphs of text screens come from libansilove, which only the build needs.
find_package(PNG REQUIRED)
find_library(ansilove_library ansilove REQUIRED)
add_executable(make_fonts rasters/pc/generator/make_fonts.cpp)
target_link_libraries(make_fonts PRIVATE ${ansilove_library} PNG::PNG fmt::fmt)
set_target_properties(make_fonts PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_custom_command(OUTPUT pc_fonts.inc COMMAND make_fonts pc_fonts.inc DEPENDS make_fonts VERBATIM)
target_sources(relic_formats PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/pc_fonts.inc)
set_source_files_properties(rasters/pc/fonts.cpp PROPERTIES
  INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR})

# A format that needs a large library keeps that code in a folder named module/, whose
# CMakeLists.txt calls add_module.
file(GLOB module_lists CONFIGURE_DEPENDS */module/CMakeLists.txt */*/module/CMakeLists.txt)
foreach(module_list IN LISTS module_lists)
  cmake_path(GET module_list PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
