# One to four ranks on this machine, over shared memory.
add_executable(test_ranks harness.c)
rjac_strict(test_ranks)
rjac_generic_sources(test_ranks failures.c held.c solvers.c)
foreach(letter s d c z)
  target_link_libraries(test_ranks_${letter} PRIVATE rjac_scalapack_engine)
  target_compile_options(test_ranks_${letter} PRIVATE -O1)
endforeach()
target_link_libraries(test_ranks PRIVATE rjac_mpi_internal rjac_support)
target_link_options(test_ranks PRIVATE LINKER:--wrap=posix_memalign)

# Waiting ranks yield, since there may be more of them than cores. MPICH's do so only in part, and may then take
# thirty times as long.
set(mpirun ${MPIEXEC_EXECUTABLE})
set(timeout 900)
execute_process(COMMAND ${MPIEXEC_EXECUTABLE} --version OUTPUT_VARIABLE launcher ERROR_QUIET)
if(launcher MATCHES "Open ?(MPI|RTE)")
  list(APPEND mpirun --allow-run-as-root --oversubscribe --bind-to none --host localhost:4 --mca plm isolated
    --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo --mca mpi_yield_when_idle 1)
  set(timeout 120)
elseif(launcher MATCHES HYDRA)
  list(APPEND mpirun -launcher fork -genv MPIR_CVAR_CH4_PROGRESS_THROTTLE 1
    -genv MPIR_CVAR_CH4_PROGRESS_THROTTLE_NO_PROGRESS_COUNT 16)
endif()

# MPI does not free all its memory.
function(add_ranks_test name)
  add_test(NAME ranks.${name} COMMAND ${ARGN})
  set_tests_properties(ranks.${name} PROPERTIES LABELS ranks TIMEOUT ${timeout} SKIP_RETURN_CODE 77
    ENVIRONMENT "OMP_NUM_THREADS=1;OPENBLAS_NUM_THREADS=1;OMP_WAIT_POLICY=passive;ASAN_OPTIONS=detect_leaks=0")
endfunction()

add_ranks_test(one ${mpirun} -n 1 $<TARGET_FILE:test_ranks> layouts:sz failures:d)
add_ranks_test(two ${mpirun} -n 2 $<TARGET_FILE:test_ranks> kinds:dc graded:sz pencils:sz warm:dc options:d memory:d)
add_ranks_test(three ${mpirun} -n 3 $<TARGET_FILE:test_ranks> graded:d pencils:d layouts:c failures:z)
add_ranks_test(four ${mpirun} -n 4 $<TARGET_FILE:test_ranks> kinds:z layouts:d failures:s)

add_executable(test_ranks_tournament tournament.c ${PROJECT_SOURCE_DIR}/algorithms/distributed/tournament.c)
add_executable(test_ranks_count count.c)
add_executable(test_ranks_symbols symbols.c)
add_executable(example_ranks ${PROJECT_SOURCE_DIR}/docs/examples/ranks.c)
foreach(program test_ranks_tournament test_ranks_count test_ranks_symbols example_ranks)
  rjac_strict(${program})
endforeach()
target_link_libraries(test_ranks_count PRIVATE rjac_mpi_internal)
target_link_libraries(test_ranks_symbols PRIVATE rjac::scalapack rjac_scalapack_engine m)
target_link_libraries(example_ranks PRIVATE rjac::mpi rjac_scalapack_engine m)
add_ranks_test(tournament test_ranks_tournament)
add_ranks_test(count test_ranks_count)
add_ranks_test(symbols ${mpirun} -n 3 $<TARGET_FILE:test_ranks_symbols>)
add_ranks_test(example ${mpirun} -n 2 $<TARGET_FILE:example_ranks>)

function(add_fortran_test letter family type kind)
  add_executable(test_ranks_fortran_${letter} fortran.F90)
  target_compile_definitions(test_ranks_fortran_${letter} PRIVATE SCALAR=${type} REAL_KIND=${kind}
    EV=rjac_p${letter}${family}ev EV_WARM=rjac_p${letter}${family}ev_warm GV=rjac_p${letter}${family}gv
    SVD=rjac_p${letter}gesvd)
  target_compile_options(test_ranks_fortran_${letter} PRIVATE $<$<Fortran_COMPILER_ID:GNU>:-ffree-line-length-none>)
  target_link_libraries(test_ranks_fortran_${letter} PRIVATE rjac::mpi_fortran ${SCALAPACK_LIBRARY})
  add_ranks_test(fortran_${letter} ${mpirun} -n 2 $<TARGET_FILE:test_ranks_fortran_${letter}>)
endfunction()
if(TARGET rjac_mpi_fortran)
  add_fortran_test(s sy real c_float)
  add_fortran_test(d sy real c_double)
  add_fortran_test(c he complex c_float)
  add_fortran_test(z he complex c_double)
endif()

# Unchanged programs with the library preloaded. A program that is not installed makes its test skip. Debian's programs
# suit only its own ScaLAPACK for the same MPI.
set(debian_programs "")
if(SCALAPACK_LIBRARY MATCHES "^(.*)/libscalapack-(openmpi|mpich)\\.so")
  set(debian_programs ${CMAKE_MATCH_1}/scalapack/${CMAKE_MATCH_2}-tests)
endif()
set(RJAC_SCALAPACK_TESTS "${debian_programs}" CACHE PATH "Folder of ScaLAPACK's test programs and their input decks")
function(add_scalapack_test name library program deck routines)
  add_ranks_test(${name} ${CMAKE_CURRENT_SOURCE_DIR}/deck.sh ${RJAC_SCALAPACK_TESTS}/${program}
    ${RJAC_SCALAPACK_TESTS}/${deck} $<TARGET_FILE:${library}> ${routines} ${mpirun})
  set_property(TEST ranks.${name} APPEND PROPERTY LABELS lapack-suite)
endfunction()
foreach(letter s d)
  add_scalapack_test(x${letter}sep rjac_scalapack x${letter}sep SEP.dat "p${letter}syev p${letter}syevd")
  add_scalapack_test(x${letter}svd rjac_scalapack x${letter}svd SVD.dat p${letter}gesvd)
endforeach()
foreach(letter c z)
  add_scalapack_test(x${letter}sep rjac_scalapack x${letter}sep SEP.dat p${letter}heevd)
endforeach()

add_library(test_ranks_eager MODULE eager.c $<TARGET_OBJECTS:rjac_scalapack_d>)
rjac_strict(test_ranks_eager)
target_link_libraries(test_ranks_eager PRIVATE rjac_mpi_internal)
add_scalapack_test(xdsep_shared_out test_ranks_eager xdsep SEP.dat "pdsyev pdsyevd")
add_scalapack_test(xdsvd_shared_out test_ranks_eager xdsvd SVD.dat pdgesvd)
