# The programs behind run.sh.
add_library(bench_support STATIC
  support/machine.c support/matrix_file.c support/program.c support/table.c support/timing.c
  graph/critical_path.c graph/replay.c graph/timeline.c)
rjac_strict(bench_support)
target_link_libraries(bench_support PUBLIC rjac_internal rjac_support PRIVATE rjac_files)
rjac_generic_sources(bench_support support/workload.c)

# Optimized in any build, or it would measure no peak.
function(bench_fma_loop bytes)
  rjac_variant(bench_support bench_fma_${bytes} SOURCES support/fma_loop.c
    DEFINITIONS "PRECISION='d'" VECTOR_BYTES=${bytes} OPTIONS -O2 -ffp-contract=fast ${ARGN})
endfunction()
bench_fma_loop(16)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  bench_fma_loop(32 -mavx2 -mfma)
  bench_fma_loop(64 -mavx512f -mavx512dq -mfma)
endif()

add_custom_target(benchmarks)
file(GLOB programs CONFIGURE_DEPENDS *.c)
foreach(source ${programs})
  get_filename_component(name ${source} NAME_WE)
  add_executable(bench_${name} ${source})
  rjac_strict(bench_${name})
  target_compile_definitions(bench_${name} PRIVATE "PRECISION='d'")
  target_link_libraries(bench_${name} PRIVATE bench_support)
  add_dependencies(benchmarks bench_${name})
endforeach()

add_subdirectory(paper)
