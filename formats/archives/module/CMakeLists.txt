add_module(archive SOURCES archive.cpp PACKAGES libarchive)
