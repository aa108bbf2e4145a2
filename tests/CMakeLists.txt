find_package(GTest REQUIRED)
find_package(PNG REQUIRED)
include(GoogleTest)

# Tests are built without optimisation, which compiles three times faster. The code they test is not.
add_compile_options(-O0)

file(GLOB builders CONFIGURE_DEPENDS builders/*.cpp)
add_library(relic_builders STATIC ${builders})
target_link_libraries(relic_builders PUBLIC relic_formats)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp formats/*/*_scenes.cpp fuzz/targets.cpp)
add_library(relic_support STATIC ${support})
target_compile_definitions(relic_support PRIVATE
  RELIC_BIN_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}" RELIC_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(relic_support PUBLIC relic_builders relic_daemon PNG::PNG)

# Samples and fuzz targets register themselves when a program starts. The linker would drop them
# from a static library, so they are linked as objects.
file(GLOB_RECURSE registered CONFIGURE_DEPENDS formats/*_samples.cpp fuzz/*_target.cpp)
add_library(relic_samples OBJECT ${registered})
target_link_libraries(relic_samples PUBLIC relic_support)

# These programs stay out of bin/, which holds the product.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

file(GLOB_RECURSE tests CONFIGURE_DEPENDS main.cpp *_test.cpp)
add_executable(relic_tests ${tests})
target_link_libraries(relic_tests PRIVATE relic_samples relic_generator relic_support relic_fsview GTest::gmock)
add_dependencies(relic_tests relic relicd relicfs relictopdf packaging_files)
set(timeout 300)
if(RELIC_SANITIZE)
  set(timeout 1500)
endif()
gtest_discover_tests(relic_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES
                     PROPERTIES TIMEOUT ${timeout})

file(GLOB benchmarks CONFIGURE_DEPENDS bench/*.cpp)
add_executable(relic_bench ${benchmarks})
target_link_libraries(relic_bench PRIVATE relic_support)
add_dependencies(relic_bench relic relicd relicfs)

target_precompile_headers(relic_tests PRIVATE ${common_headers} <random> <gmock/gmock.h>)
foreach(target relic_builders relic_support relic_samples relic_bench)
  target_precompile_headers(${target} PRIVATE ${common_headers} <random>)
endforeach()

# Every build compiles the fuzzer, but only the build of scripts/fuzz can link it.
if(RELIC_SANITIZE MATCHES fuzzer)
  add_executable(relic_fuzzer fuzz/fuzzer.cpp)
  target_link_options(relic_fuzzer PRIVATE -fsanitize=fuzzer)
  add_dependencies(relic_fuzzer modules)
else()
  add_library(relic_fuzzer OBJECT fuzz/fuzzer.cpp)
endif()
target_link_libraries(relic_fuzzer PRIVATE relic_samples)

add_executable(make_examples examples/make_examples.cpp)
target_link_libraries(make_examples PRIVATE relic_support)
