# What the library itself needs: OpenMP, hwloc and BLIS.
find_package(OpenMP REQUIRED COMPONENTS C)
find_package(Threads REQUIRED)

find_path(HWLOC_INCLUDE_DIR hwloc.h)
find_library(HWLOC_LIBRARY hwloc)

# The static, single-threaded BLIS: the shared one exports dgemm_, and would replace the host's BLAS.
find_path(BLIS_INCLUDE_DIR blis.h PATH_SUFFIXES blis-serial blis)
find_library(BLIS_LIBRARY libblis.a PATH_SUFFIXES blis-serial)

if(NOT (HWLOC_INCLUDE_DIR AND HWLOC_LIBRARY AND BLIS_INCLUDE_DIR AND BLIS_LIBRARY))
  message(FATAL_ERROR "rjac needs hwloc and a static BLIS. On Debian: apt-get install libhwloc-dev libblis-serial-dev")
endif()
