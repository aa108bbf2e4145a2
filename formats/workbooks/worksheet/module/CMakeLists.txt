add_module(wps SOURCES wps.cpp wps_properties.cpp
  PACKAGES libwps-0.4 librevenge-0.0 librevenge-stream-0.0)
