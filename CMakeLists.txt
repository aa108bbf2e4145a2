cmake_minimum_required(VERSION 3.25)
project(relicfs VERSION 0.1.0 LANGUAGES CXX)

# CUPS looks for filters under /usr alone.
if(CMAKE_INSTALL_PREFIX_INITIALIZED_TO_DEFAULT)
  set(CMAKE_INSTALL_PREFIX /usr CACHE PATH "Install prefix" FORCE)
endif()
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
find_package(GTest QUIET)
option(RELIC_TESTS "Build the tests, the benchmark and the example maker" ${GTest_FOUND})

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# Designated initialisers leave members at their defaults on purpose.
add_compile_options(-Wall -Wextra -Wconversion -Werror -Wno-missing-field-initializers
                    -fstack-protector-strong)
add_compile_definitions(_FILE_OFFSET_BITS=64 _GLIBCXX_ASSERTIONS RELIC_VERSION="${PROJECT_VERSION}")
# The build id is part of every cache key: see render/identity.h.
add_link_options(-Wl,--build-id -Wl,--as-needed)
set(RELIC_SANITIZE "" CACHE STRING "A list for -fsanitize=")
if(RELIC_SANITIZE)
  # Instrumented code gives the compiler's flow analysis false alarms.
  add_compile_options(-fsanitize=${RELIC_SANITIZE} -fno-sanitize-recover=all -O1 -g1 -Wno-error)
  add_link_options(-fsanitize=${RELIC_SANITIZE})
endif()
include_directories(${PROJECT_SOURCE_DIR})

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)

# As shared libraries, Cairo and FreeType bring in many more, mostly for X11, and loading those
# takes a tenth of a conversion. Both libraries see only our own drawings and the system's fonts.
option(RELIC_STATIC_CAIRO "Link Cairo and FreeType statically, where their archives exist" ON)
pkg_check_modules(cairo REQUIRED IMPORTED_TARGET cairo-ft cairo-pdf freetype2)
pkg_check_modules(freetype REQUIRED IMPORTED_TARGET freetype2)
function(prefer_archives target)
  foreach(name IN LISTS ARGN)
    find_library(${name}_archive lib${name}.a)
    if(NOT ${name}_archive OR NOT RELIC_STATIC_CAIRO)
      return()
    endif()
    list(APPEND archives ${${name}_archive})
  endforeach()
  # A module that loads the shared FreeType must not be bound to parts of the static one.
  list(TRANSFORM ARGN REPLACE ".+" "lib\\0.a" OUTPUT_VARIABLE files)
  list(JOIN files ":" files)
  set_target_properties(${target} PROPERTIES
    INTERFACE_LINK_LIBRARIES "${archives}" INTERFACE_LINK_OPTIONS "-Wl,--exclude-libs=${files}")
endfunction()
set(freetype_parts freetype png16 z brotlidec brotlicommon)
prefer_archives(PkgConfig::cairo cairo pixman-1 fontconfig expat ${freetype_parts})
prefer_archives(PkgConfig::freetype ${freetype_parts})

# add_module builds lib/relicfs/NAME.so, as base/module.h describes. A module takes what it needs of
# our own code from the static libraries.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_compile_options(-fno-semantic-interposition)
set(module_folder ${PROJECT_BINARY_DIR}/lib/relicfs)
add_custom_target(modules)
function(add_module name)
  cmake_parse_arguments(PARSE_ARGV 1 module "" "" "SOURCES;PACKAGES;LIBRARIES")
  if(module_PACKAGES)
    pkg_check_modules(${name} REQUIRED IMPORTED_TARGET ${module_PACKAGES})
    list(APPEND module_LIBRARIES PkgConfig::${name})
  endif()
  add_library(${name}_module MODULE ${module_SOURCES})
  install(TARGETS ${name}_module DESTINATION lib/relicfs)
  target_link_libraries(${name}_module PRIVATE relic_formats ${module_LIBRARIES})
  target_link_options(${name}_module PRIVATE -Wl,--exclude-libs,ALL)
  set_target_properties(${name}_module PROPERTIES
    PREFIX "" OUTPUT_NAME ${name} LIBRARY_OUTPUT_DIRECTORY ${module_folder})
  add_dependencies(modules ${name}_module)
endfunction()

# Parsing these takes a large part of each file's time, so the larger targets precompile them.
set(common_headers <algorithm> <array> <chrono> <filesystem> <functional> <map> <memory> <mutex>
                   <optional> <span> <string> <variant> <vector> <fmt/core.h>)
# GCC forgets the pragmas of a precompiled header. libstdc++ has these three against false alarms in
# its own strings.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  add_compile_options(-Wno-array-bounds -Wno-stringop-overflow -Wno-stringop-overread)
endif()

add_subdirectory(base)
add_subdirectory(formats)
add_subdirectory(render)
add_subdirectory(daemon)
add_subdirectory(tree)
add_subdirectory(fsview)
add_subdirectory(cli)
add_subdirectory(packaging)
foreach(target relic_base relic_formats relic_render relic_daemon relic_tree relic_fsview relic)
  target_precompile_headers(${target} PRIVATE ${common_headers})
endforeach()
if(RELIC_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
