file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(relic_tree STATIC ${sources})
target_link_libraries(relic_tree PUBLIC relic_daemon)
