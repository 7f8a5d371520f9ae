# How the library behaves inside other people's programs.
add_library(hosts_support STATIC job.c suite.c)
rjac_strict(hosts_support)
rjac_generic_sources(hosts_support routes.c)
target_link_libraries(hosts_support PUBLIC rjac_support PkgConfig::CMOCKA OpenMP::OpenMP_C Threads::Threads)

function(add_host_program name)
  add_executable(test_hosts_${name} ${name}.c)
  rjac_strict(test_hosts_${name})
  target_link_libraries(test_hosts_${name} PRIVATE hosts_support ${ARGN})
endfunction()

function(add_host_test name)
  cmake_parse_arguments(PARSE_ARGV 1 test "" "LABEL" "COMMAND;ENVIRONMENT")
  add_test(NAME hosts.${name} COMMAND ${test_COMMAND})
  set_tests_properties(hosts.${name} PROPERTIES
    ENVIRONMENT "OPENBLAS_NUM_THREADS=1;${test_ENVIRONMENT}" LABELS "${test_LABEL}" SKIP_RETURN_CODE 77)
endfunction()

foreach(name cancel fork openmp sizes)
  add_host_program(${name} rjac)
  add_host_test(${name} COMMAND test_hosts_${name})
endforeach()

# The label "plain" marks what a sanitizer would slow down much and add little to.
foreach(name float_mode guest padding paths)
  add_host_program(${name} rjac)
  add_host_test(${name} COMMAND test_hosts_${name} LABEL plain)
endforeach()
add_host_test(guest_of_bound_threads COMMAND test_hosts_guest LABEL plain ENVIRONMENT OMP_PROC_BIND=spread)

# Small caches turn the same small problems into many tiles, many tasks and a deeper recursion.
set(small_caches "HWLOC_SYNTHETIC=l3:1(size=256KiB) l2:1(size=32KiB) l1:1(size=4KiB) core:1 pu:1")

add_host_program(threads rjac)
target_link_libraries(test_hosts_threads PRIVATE ${CMAKE_DL_LIBS})
if(CMAKE_C_COMPILER_ID STREQUAL Clang AND CMAKE_C_FLAGS MATCHES "sanitize=thread")
  target_sources(test_hosts_threads PRIVATE archer_shim.c)
endif()
add_host_test(threads COMMAND test_hosts_threads LABEL races)
add_host_test(threads_on_small_caches COMMAND test_hosts_threads LABEL races ENVIRONMENT ${small_caches})
add_host_test(small_stacks COMMAND test_hosts_threads LABEL plain ENVIRONMENT OMP_STACKSIZE=128K)

# A host that is built with Clang or Intel's compilers brings a runtime that takes over libgomp's calls.
find_library(RJAC_LIBOMP NAMES libomp.so.5)
if(RJAC_LIBOMP AND CMAKE_C_COMPILER_ID STREQUAL GNU)
  add_host_test(threads_on_libomp COMMAND test_hosts_threads LABEL plain ENVIRONMENT LD_PRELOAD=${RJAC_LIBOMP})
endif()

add_host_program(allocation rjac_internal)
target_link_options(test_hosts_allocation PRIVATE LINKER:--wrap=posix_memalign,--wrap=malloc,--wrap=free)
add_host_test(allocation COMMAND test_hosts_allocation)

add_host_program(first_touch rjac_internal)
target_link_options(test_hosts_first_touch PRIVATE LINKER:--wrap=trace_start,--wrap=trace_finish,--wrap=trace_close)
add_host_test(first_touch COMMAND test_hosts_first_touch LABEL plain
  ENVIRONMENT "HWLOC_SYNTHETIC=pack:2 [numa] l3:1(size=8MiB) l2:4(size=256KiB) l1:1(size=32KiB) core:1 pu:1")

add_host_program(team_size rjac)
foreach(limit taskset quota)
  add_host_test(${limit} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/team_limits.sh ${limit} $<TARGET_FILE:test_hosts_team_size>)
endforeach()

foreach(name thread_limit unlike_cores)
  add_host_test(${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh $<TARGET_FILE:rjac_cli>)
endforeach()

add_host_program(hidden_caches rjac_internal)
target_include_directories(test_hosts_hidden_caches SYSTEM PRIVATE ${HWLOC_INCLUDE_DIR})
target_link_options(test_hosts_hidden_caches PRIVATE LINKER:--wrap=pthread_create)
add_host_test(hidden_caches COMMAND test_hosts_hidden_caches)

add_host_test(exports COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/exports.sh ${CMAKE_NM} ${PROJECT_SOURCE_DIR}/include/rjac.h
  $<TARGET_FILE:rjac> $<TARGET_FILE:rjac_static>)

pkg_check_modules(OPEN_MPI IMPORTED_TARGET ompi-c)
find_program(RJAC_MPIRUN NAMES mpirun.openmpi mpirun)
if(OPEN_MPI_FOUND AND RJAC_MPIRUN)
  add_host_program(ranks rjac PkgConfig::OPEN_MPI)
  add_host_test(ranks LABEL plain
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/ranks.sh ${RJAC_MPIRUN} $<TARGET_FILE:test_hosts_ranks>)
endif()
