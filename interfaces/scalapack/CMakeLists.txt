# librjac_mpi.so, librjac_scalapack.so and the Fortran module `rjac_mpi`. rjac_mpi_internal is the first of them as
# a static library, whose internals the tests may call.
include(GNUInstallDirs)

set(distributed ${PROJECT_SOURCE_DIR}/algorithms/distributed)
set(untyped carousel panel_width ranks tournament)
list(TRANSFORM untyped REPLACE "(.+)" "${distributed}/\\1.c")
file(GLOB generic CONFIGURE_DEPENDS ${distributed}/*.c)
list(REMOVE_ITEM generic ${untyped} ${distributed}/single.c)

add_library(rjac_mpi_internal STATIC ${untyped} collective.c)
rjac_strict(rjac_mpi_internal)
target_compile_options(rjac_mpi_internal PRIVATE -fno-math-errno -fno-trapping-math)
target_link_libraries(rjac_mpi_internal PUBLIC rjac_internal rjac_scalapack_engine ${CMAKE_DL_LIBS})
rjac_generic_sources(rjac_mpi_internal ${generic} calls.c redistribute.c)
foreach(letter s d c z)
  target_link_libraries(rjac_mpi_internal_${letter} PRIVATE rjac_scalapack_engine)
endforeach()
foreach(letter s c)
  target_sources(rjac_mpi_internal_${letter} PRIVATE ${distributed}/single.c)
endforeach()

# librjac exports none of the internals that the ranks run, so this holds a private copy of them.
file(CONFIGURE OUTPUT exports.map CONTENT "{ global: rjac_p*; rjac_mpi_*; pilaenv_; local: *; };\n")
add_library(rjac_mpi SHARED ${PROJECT_SOURCE_DIR}/include/rjac_mpi.h)
add_library(rjac::mpi ALIAS rjac_mpi)
target_link_libraries(rjac_mpi PRIVATE -Wl,--whole-archive rjac_mpi_internal -Wl,--no-whole-archive INTERFACE rjac)
target_link_options(rjac_mpi PRIVATE LINKER:--version-script=${CMAKE_CURRENT_BINARY_DIR}/exports.map)
set_target_properties(rjac_mpi PROPERTIES LINKER_LANGUAGE C EXPORT_NAME mpi)

add_library(rjac_scalapack SHARED ${distributed}/panel_width.c)
add_library(rjac::scalapack ALIAS rjac_scalapack)
rjac_strict(rjac_scalapack)
rjac_generic_sources(rjac_scalapack symbols.c)
target_link_libraries(rjac_scalapack PRIVATE rjac_mpi ${SCALAPACK_LIBRARY} ${CMAKE_DL_LIBS})
set_target_properties(rjac_scalapack PROPERTIES EXPORT_NAME scalapack)
set(libraries rjac_mpi rjac_scalapack)

if(TARGET rjac_fortran)
  set(module_dir ${CMAKE_CURRENT_BINARY_DIR}/modules)
  add_library(rjac_mpi_fortran SHARED rjac_mpi.F90)
  add_library(rjac::mpi_fortran ALIAS rjac_mpi_fortran)
  target_link_libraries(rjac_mpi_fortran PUBLIC rjac_mpi rjac_fortran)
  target_include_directories(rjac_mpi_fortran PUBLIC $<BUILD_INTERFACE:${module_dir}>)
  set_target_properties(rjac_mpi_fortran PROPERTIES Fortran_MODULE_DIRECTORY ${module_dir} EXPORT_NAME mpi_fortran)
  install(DIRECTORY ${module_dir}/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/rjac/fortran FILES_MATCHING PATTERN "*.mod")
  list(APPEND libraries rjac_mpi_fortran)
endif()

set_target_properties(${libraries} PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} INSTALL_RPATH "$ORIGIN")
add_dependencies(rjac_products ${libraries})
install(TARGETS ${libraries} EXPORT rjacTargets LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR})
install(FILES ${PROJECT_SOURCE_DIR}/include/rjac_mpi.h TYPE INCLUDE)

file(CONFIGURE OUTPUT rjac-mpi.pc @ONLY CONTENT [[
Name: rjac-mpi
Description: rjac over MPI ranks, on ScaLAPACK's layout
Version: @PROJECT_VERSION@
Requires: rjac = @PROJECT_VERSION@
Libs: -L${pcfiledir}/.. -lrjac_mpi
]])
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/rjac-mpi.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
