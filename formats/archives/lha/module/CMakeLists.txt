add_module(lhasa SOURCES lhasa.cpp PACKAGES liblhasa)
