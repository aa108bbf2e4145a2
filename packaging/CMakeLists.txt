# Every installed file that lists formats is generated from the registry.
add_library(relic_generator STATIC
  generator/cups_rules.cpp generator/mime_xml.cpp generator/text_pattern.cpp)
target_link_libraries(relic_generator PUBLIC relic_formats)
add_executable(make_packaging generator/main.cpp)
target_link_libraries(make_packaging PRIVATE relic_generator)
set(generated ${CMAKE_CURRENT_BINARY_DIR})
set_target_properties(make_packaging PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${generated})
set(generated_files relicfs.xml relicfs.types relicfs.convs relicfs.thumbnailer relic.1)
list(TRANSFORM generated_files PREPEND ${generated}/)
add_custom_command(OUTPUT ${generated_files}
  COMMAND make_packaging ${CMAKE_CURRENT_SOURCE_DIR} ${generated}
  DEPENDS make_packaging relicfs.thumbnailer.in man/relic.1.in
  VERBATIM)
add_custom_target(packaging_files ALL DEPENDS ${generated_files})

install(TARGETS relic relicd relicfs DESTINATION bin)
install(TARGETS relictopdf DESTINATION lib/cups/filter)
install(FILES ${generated}/relicfs.types ${generated}/relicfs.convs DESTINATION share/cups/mime)
install(DIRECTORY ../systemd/ DESTINATION lib/systemd)
install(FILES ../systemd/system/relicfs@.service DESTINATION lib/systemd/user)
install(FILES ${generated}/relicfs.xml DESTINATION share/mime/packages)
install(FILES ${generated}/relicfs.thumbnailer DESTINATION share/thumbnailers)
install(FILES completion.bash DESTINATION share/bash-completion/completions RENAME relic)
install(FILES completion.bash DESTINATION share/bash-completion/completions RENAME relicfs)
install(FILES ${generated}/relic.1 man/relicfs.1 DESTINATION share/man/man1)
install(FILES man/relicd.8 man/relictopdf.8 DESTINATION share/man/man8)
install(DIRECTORY ../docs DESTINATION share/doc/relicfs)
install(FILES ../README.md DESTINATION share/doc/relicfs)
# The programs hold libansilove's glyphs, whose licence asks that its notice goes with them.
install(FILES /usr/share/doc/libansilove-dev/copyright DESTINATION share/doc/relicfs
        RENAME copyright.libansilove OPTIONAL)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The relicfs developers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "open legacy files as PDF, PNG and CSV")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "Mounts a folder or archive, and shows modern siblings beside legacy files such as
Lotus graphs, old spreadsheets, OS/2 metafiles and Plan 9 pictures. Prints them
through CUPS.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION utils)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "fuse3, fonts-liberation2, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "fonts-wqy-microhei, shared-mime-info")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cups")
file(GLOB CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA debian/*)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
include(CPack)
