# Installation, the CMake and pkg-config packages, and the .deb.
include(CMakePackageConfigHelpers)

install(TARGETS rjac rjac_static EXPORT rjacTargets)
install(FILES include/rjac.h TYPE INCLUDE)
install(FILES LICENSE TYPE DOC)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/rjac)
write_basic_package_version_file(rjacConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT rjacTargets NAMESPACE rjac:: FILE rjacConfig.cmake DESTINATION ${package_dir})
install(FILES ${PROJECT_BINARY_DIR}/rjacConfigVersion.cmake DESTINATION ${package_dir})

# Paths are relative to the file itself, so that `cmake --install --prefix` and the .deb both give a true one.
file(RELATIVE_PATH pc_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
get_filename_component(hwloc_dir ${HWLOC_LIBRARY} DIRECTORY)
get_filename_component(hwloc_name ${HWLOC_LIBRARY} NAME_WE)
string(REGEX REPLACE "^lib" "" hwloc_name ${hwloc_name})
set(private_libraries "")
foreach(folder ${thread_library_dirs} ${hwloc_dir})
  string(APPEND private_libraries "-L${folder} ")
endforeach()
foreach(name ${thread_libraries} ${hwloc_name})
  string(APPEND private_libraries "-l${name} ")
endforeach()
foreach(name rjac rjac_lapack)
  configure_file(cmake/${name}.pc.in ${name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endforeach()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "the rjac authors")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON) # which also runs ldconfig on installation
  include(CPack)
endif()
