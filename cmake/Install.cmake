# `cmake --install` and the .deb. Shaders, presets and the font are inside the binary; no header is installed.
include(GNUInstallDirs)

install(CODE "
  foreach(form man bash)
    execute_process(COMMAND \"$<TARGET_FILE:brownian>\" manual --as \${form} COMMAND_ERROR_IS_FATAL ANY
                    OUTPUT_FILE \"${PROJECT_BINARY_DIR}/brownian.\${form}\")
  endforeach()")
install(TARGETS brownian)
install(FILES ${PROJECT_BINARY_DIR}/brownian.man DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 RENAME brownian.1)
install(FILES ${PROJECT_BINARY_DIR}/brownian.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME brownian)
install(FILES assets/brownian.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES assets/brownian.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES LICENSE NOTICES.md README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})

# The licence texts of what the binary embeds, as the packages that it was built from give them.
foreach(package fonts-inter libimgui-dev python3-glad libglm-dev libcli11-dev nlohmann-json3-dev libhwy-dev libfmt-dev
        libtomlplusplus-dev libstb-dev libtbb-dev)
  install(FILES /usr/share/doc/${package}/copyright DESTINATION ${CMAKE_INSTALL_DOCDIR}/licences RENAME ${package}
          OPTIONAL)
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Brownian maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Flies over diamond-square terrain, grows diffusion-limited aggregates, and\nexports heightmaps and meshes, with the same bits on CPU and GPU.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libgl1, libegl1")  # loaded at run time, so dpkg-shlibdeps cannot see them
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ffmpeg, gdal-bin, librsvg2-2")
include(CPack)
