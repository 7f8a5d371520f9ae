add_library(rjac_support STATIC)
rjac_strict(rjac_support)
target_include_directories(rjac_support PRIVATE ${PEERS_INCLUDE_DIRS})
target_link_libraries(rjac_support PUBLIC rjac_peers m)
rjac_generic_sources(rjac_support kinds.c matrices.c measures.c
  exact/jacobi.c exact/multiprecision.c exact/rank.c exact/reductions.c exact/spectrum.c exact/values.c)
