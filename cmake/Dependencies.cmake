# What the library needs besides BLIS: Linux, OpenMP and hwloc. docs/linking.md lists the least versions.
if(NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
  message(FATAL_ERROR "rjac runs only on Linux, and this build is for ${CMAKE_SYSTEM_NAME}.")
endif()
if(NOT (CMAKE_LINKER AND CMAKE_OBJCOPY))
  message(FATAL_ERROR "rjac needs ld and objcopy. Install binutils.")
endif()

find_package(Threads REQUIRED)
find_package(OpenMP COMPONENTS C)
if(OpenMP_C_FOUND AND NOT RJAC_HAS_DEPEND_ITERATORS)
  # _OPENMP cannot tell: GCC has these from version 9, and still reports OpenMP 4.5.
  file(WRITE ${PROJECT_BINARY_DIR}/probes/iterators.c [[
int main(void)
{
    int tiles[2] = {1, 1};
#pragma omp task shared(tiles) depend(iterator(int i = 0 : 2), inout : tiles[i])
    tiles[0] = 0;
#pragma omp taskwait
    return tiles[0];
}
]])
  try_compile(RJAC_HAS_DEPEND_ITERATORS ${PROJECT_BINARY_DIR}/probes ${PROJECT_BINARY_DIR}/probes/iterators.c
    LINK_LIBRARIES OpenMP::OpenMP_C)
endif()
if(NOT (OpenMP_C_FOUND AND RJAC_HAS_DEPEND_ITERATORS))
  message(FATAL_ERROR "rjac needs OpenMP 5.0's iterators in depend clauses, which ${CMAKE_C_COMPILER} "
    "(${CMAKE_C_COMPILER_ID} ${CMAKE_C_COMPILER_VERSION}) cannot compile and link. "
    "Install GCC 9 or later (on RHEL 8, a gcc-toolset), or Clang 11 or later with libomp, and name it in CC.")
endif()

# The packages name these libraries without a path, so that they outlive this compiler. Every compiler finds a
# libgomp by itself; for another runtime, its folder is one more place to look.
set(thread_libraries ${OpenMP_C_LIB_NAMES} pthread)
list(REMOVE_DUPLICATES thread_libraries)
set(thread_library_dirs "")
foreach(name ${OpenMP_C_LIB_NAMES})
  if(NOT name MATCHES "^(gomp|pthread)$")
    get_filename_component(folder "${OpenMP_${name}_LIBRARY}" DIRECTORY)
    list(APPEND thread_library_dirs ${folder})
  endif()
endforeach()

set(hwloc_advice "Install libhwloc-dev (Debian, Ubuntu) or hwloc-devel (RHEL, Fedora), or add an installation to \
CMAKE_PREFIX_PATH.")
find_path(HWLOC_INCLUDE_DIR hwloc.h)
find_library(HWLOC_LIBRARY hwloc)
if(NOT (EXISTS "${HWLOC_INCLUDE_DIR}/hwloc.h" AND HWLOC_LIBRARY))
  message(FATAL_ERROR "rjac needs hwloc 2.0 or later, and found none. ${hwloc_advice}")
endif()
file(STRINGS ${HWLOC_INCLUDE_DIR}/hwloc.h hwloc_before_2 REGEX "^#define HWLOC_API_VERSION 0x000[01]")
if(hwloc_before_2)
  set(old_header ${HWLOC_INCLUDE_DIR}/hwloc.h)
  unset(HWLOC_INCLUDE_DIR CACHE) # so that the next run looks again
  unset(HWLOC_LIBRARY CACHE)
  message(FATAL_ERROR "rjac needs hwloc 2.0 or later, and ${old_header} is older. ${hwloc_advice}")
endif()

# A ScaLAPACK works only with the MPI that it was built for. Debian names it after that MPI, and other installations
# keep the two in one folder. Only mpi.h tells which MPI this is: most call their library libmpi.
function(rjac_find_scalapack)
  file(WRITE ${PROJECT_BINARY_DIR}/probes/open_mpi.c [[
#include <mpi.h>

int main(void) { return OPEN_MPI; }
]])
  try_compile(RJAC_HAS_OPEN_MPI ${PROJECT_BINARY_DIR}/probes ${PROJECT_BINARY_DIR}/probes/open_mpi.c
    LINK_LIBRARIES MPI::MPI_C)
  set(debian_name scalapack-mpich)
  if(RJAC_HAS_OPEN_MPI)
    set(debian_name scalapack-openmpi)
  endif()
  list(TRANSFORM MPI_C_LIBRARIES REPLACE "/[^/]*$" "" OUTPUT_VARIABLE mpi_folders)
  find_library(SCALAPACK_LIBRARY NAMES ${debian_name} scalapack NAMES_PER_DIR HINTS ${mpi_folders}
    DOC "A shared ScaLAPACK with 32-bit integers")
endfunction()

# What only the distributed libraries need. Without it they are left out.
if(RJAC_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI QUIET COMPONENTS C)
  if(MPI_C_FOUND)
    rjac_find_scalapack()
  endif()
  if(MPI_C_FOUND AND SCALAPACK_LIBRARY)
    message(STATUS "ScaLAPACK: ${SCALAPACK_LIBRARY}")
    add_library(rjac_scalapack_engine INTERFACE)
    target_link_libraries(rjac_scalapack_engine INTERFACE ${SCALAPACK_LIBRARY} MPI::MPI_C)
    target_include_directories(rjac_scalapack_engine SYSTEM INTERFACE ${MPI_C_INCLUDE_DIRS})
  else()
    message(STATUS "librjac_mpi needs MPI and ScaLAPACK (Debian, Ubuntu: libscalapack-openmpi-dev), and is left out.")
  endif()
endif()
