# librjac_lapack.so: LAPACK's Fortran symbols over the public interface. It does not link librjac.so; see loader.h.
include(GNUInstallDirs)

set(borrowed decimal.c error.c pages.c settings.c)
list(TRANSFORM borrowed PREPEND ${PROJECT_SOURCE_DIR}/runtime/)
add_library(rjac_lapack SHARED history.c loader.c ${borrowed})
add_library(rjac::lapack ALIAS rjac_lapack)
add_dependencies(rjac_lapack rjac)
rjac_strict(rjac_lapack)
set_property(SOURCE loader.c PROPERTY COMPILE_DEFINITIONS RJAC_SONAME="$<TARGET_SONAME_FILE_NAME:rjac>")

set(with_integers eigen.c gejsv.c gesvd.c gesvj.c workspace.c)
rjac_generic_sources(rjac_lapack ${with_integers} reuse.c scaled_svd.c scaling_measures.c solver.c)
foreach(letter s d c z)
  rjac_variant(rjac_lapack rjac_lapack_wide_${letter} SOURCES ${with_integers}
    DEFINITIONS "PRECISION='${letter}'" WIDE_INTEGERS)
endforeach()

target_link_libraries(rjac_lapack PRIVATE Threads::Threads ${CMAKE_DL_LIBS} m)
# A program that calls LAPACK only through another library, such as LAPACKE, would lose this one to --as-needed.
target_link_options(rjac_lapack INTERFACE
  "LINKER:--push-state,--no-as-needed,$<TARGET_FILE:rjac::lapack>,--pop-state")
set_target_properties(rjac_lapack PROPERTIES
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}
  EXPORT_NAME lapack
  BUILD_RPATH $<TARGET_FILE_DIR:rjac>
  INSTALL_RPATH "$ORIGIN")

install(TARGETS rjac_lapack EXPORT rjacTargets LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR})
