# Both run under mpirun; see docs/distributed.md.
foreach(name speed traffic)
  add_executable(bench_ranks_${name} ${name}.c sample.c)
  rjac_strict(bench_ranks_${name})
  target_link_libraries(bench_ranks_${name} PRIVATE rjac::mpi rjac_scalapack_engine bench_support ${CMAKE_DL_LIBS})
  add_dependencies(benchmarks bench_ranks_${name})
endforeach()
target_sources(bench_ranks_traffic PRIVATE counters.c)
# Debian's ELPA would bring Open MPI into a program that has another MPI.
if(TARGET PkgConfig::ELPA AND (RJAC_HAS_OPEN_MPI OR NOT scalapack-openmpi IN_LIST ELPA_LIBRARIES))
  target_compile_definitions(bench_ranks_speed PRIVATE HAS_ELPA)
  target_link_libraries(bench_ranks_speed PRIVATE PkgConfig::ELPA)
endif()
