pkg_check_modules(format_libraries REQUIRED IMPORTED_TARGET libisal)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/formats/modules/")
add_library(relic_formats STATIC ${sources})
target_link_libraries(relic_formats PUBLIC relic_base PRIVATE PkgConfig::format_libraries PkgConfig::freetype)

add_module(wps SOURCES modules/wps.cpp modules/wps_properties.cpp
  PACKAGES libwps-0.4 librevenge-0.0 librevenge-stream-0.0)
add_module(archive SOURCES modules/archive.cpp PACKAGES libarchive)
