find_package(Boost 1.81 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(relic_base STATIC ${sources})
target_link_libraries(relic_base PUBLIC fmt::fmt Threads::Threads PRIVATE Boost::headers)
set_source_files_properties(module.cpp PROPERTIES
  COMPILE_DEFINITIONS "RELIC_BUILT_MODULES=\"${module_folder}\"")
