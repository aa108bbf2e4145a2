# libbz2 has no file for pkg-config.
add_module(archive SOURCES archive.cpp decompressors.cpp seven_zip_blocks.cpp
  PACKAGES libarchive liblzma>=5.4 libzstd liblz4 LIBRARIES bz2)
