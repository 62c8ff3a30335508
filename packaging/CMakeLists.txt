# What `make install` puts in place, and `make deb` packs. All of it works under any prefix.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(cmake_dir ${CMAKE_INSTALL_LIBDIR}/cmake/orthosolid)
install(TARGETS ortho_command)
install(TARGETS orthosolid EXPORT orthosolid INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES ../include/orthosolid.h TYPE INCLUDE)
install(EXPORT orthosolid NAMESPACE orthosolid:: FILE orthosolidConfig.cmake DESTINATION ${cmake_dir})
write_basic_package_version_file(orthosolidConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/orthosolidConfigVersion.cmake DESTINATION ${cmake_dir})

file(RELATIVE_PATH include_from_lib ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(orthosolid.pc.in orthosolid.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/orthosolid.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

install(FILES orthosolid.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES completion.bash RENAME orthosolid DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES ../LICENSE RENAME copyright TYPE DOC)
install(FILES NOTICE TYPE DOC)
install(DIRECTORY ../docs ../examples TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The orthosolid contributors")
set(CPACK_PACKAGE_DESCRIPTION "A command and a C library that rebuild a part from its drawing (vector PDF, DXF or
DWG), check the result against the drawing, and write it as STEP, STL, 3MF, OBJ or GLB.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are loaded on demand, so shlibdeps misses them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "libgeos-c1v5 (>= 3.10) | libgeos-c1t64, libqpdf29 | libqpdf29t64 | libqpdf30, libfreetype6")
include(CPack)
