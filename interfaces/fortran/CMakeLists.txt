# librjac_fortran.so and the module `rjac`.
include(GNUInstallDirs)

set(module_dir ${CMAKE_CURRENT_BINARY_DIR}/modules)
set(installed_module_dir ${CMAKE_INSTALL_INCLUDEDIR}/rjac/fortran)

add_library(rjac_fortran_error OBJECT last_error.c)
rjac_strict(rjac_fortran_error)
set_target_properties(rjac_fortran_error PROPERTIES POSITION_INDEPENDENT_CODE ON)

add_library(rjac_fortran SHARED
  rjac.f90 errors.f90 precisions.F90 settings.f90 shapes.f90 parts.f90 types.f90
  $<TARGET_OBJECTS:rjac_fortran_error>)
add_library(rjac::fortran ALIAS rjac_fortran)
target_link_libraries(rjac_fortran PRIVATE rjac)
target_include_directories(rjac_fortran PUBLIC
  $<BUILD_INTERFACE:${module_dir}> $<INSTALL_INTERFACE:${installed_module_dir}>)
set_target_properties(rjac_fortran PROPERTIES
  Fortran_MODULE_DIRECTORY ${module_dir}
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}
  EXPORT_NAME fortran
  INSTALL_RPATH "$ORIGIN")

install(TARGETS rjac_fortran EXPORT rjacTargets LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR})
# Some compilers read the modules that `rjac` uses as well.
install(DIRECTORY ${module_dir}/ DESTINATION ${installed_module_dir} FILES_MATCHING PATTERN "*.mod")
