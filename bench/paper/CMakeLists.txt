# The programs behind run.sh.
add_executable(paper_history history.c plain_jacobi.c)
add_executable(paper_traffic traffic.c)
foreach(target paper_history paper_traffic)
  rjac_strict(${target})
  target_compile_definitions(${target} PRIVATE "PRECISION='d'")
  target_link_libraries(${target} PRIVATE rjac_internal rjac_support)
endforeach()
add_custom_target(bench_paper DEPENDS paper_history paper_traffic)
