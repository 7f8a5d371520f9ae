# The programs behind run.sh.
add_executable(paper_history history.c plain_jacobi.c)
add_executable(paper_traffic traffic.c)
add_executable(paper_leaves leaves.c)
foreach(target paper_history paper_traffic paper_leaves)
  rjac_strict(${target})
  target_compile_definitions(${target} PRIVATE "PRECISION='d'")
  target_link_libraries(${target} PRIVATE rjac_internal rjac_support)
endforeach()
target_link_libraries(paper_leaves PRIVATE bench_support)
add_custom_target(bench_paper DEPENDS paper_history paper_traffic paper_leaves)

# Valgrind emulates a fused multiply-add in software, which makes it five times slower. These copies of the
# kernels make the same loads and stores without one, and the linker takes them before the library's.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  rjac_variant(paper_traffic paper_unfused
    SOURCES ${PROJECT_SOURCE_DIR}/kernels/product.c ${PROJECT_SOURCE_DIR}/kernels/sweep.c
    DEFINITIONS VECTOR_BYTES=32 OPTIONS -O3 -mavx2 -ffp-contract=off)
endif()
