# librjac_lapack.so: LAPACK's Fortran symbols over the public interface.
include(GNUInstallDirs)

add_library(rjac_lapack SHARED arguments.c)
add_library(rjac::lapack ALIAS rjac_lapack)
rjac_generic_sources(rjac_lapack eigen.c gejsv.c gesvj.c scaled_svd.c scaling_measures.c workspace.c)
rjac_strict(rjac_lapack)
target_link_libraries(rjac_lapack PRIVATE rjac m)
set_target_properties(rjac_lapack PROPERTIES
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}
  EXPORT_NAME lapack
  INSTALL_RPATH "$ORIGIN")

install(TARGETS rjac_lapack EXPORT rjacTargets LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR})
