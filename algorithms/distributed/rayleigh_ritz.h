/* From starting vectors to full accuracy over the ranks, as in refine/rayleigh_ritz.h. */
#ifndef ALGORITHMS_DISTRIBUTED_RAYLEIGH_RITZ_H
#define ALGORITHMS_DISTRIBUTED_RAYLEIGH_RITZ_H

#include "algorithms/distributed/finish.h"

#define p_refine_eigenpairs TYPED(p_refine_eigenpairs)
#define p_refine_triplets TYPED(p_refine_triplets)

typedef struct {
    cyclic matrix; /* A; or L, and it is L L^H - shift I */
    bool is_factor;
    real shift;
} p_operator;

/* `f` has its ranks, its solver, and the `graded` and `depth` of its refinement. */
rjac_status p_refine_eigenpairs(p_refinement f, p_operator a, real most_spread, bool want_vectors,
                                p_spectrum *found);

/* Of a tall matrix. The left vectors are the thin ones. */
typedef struct {
    real *values; /* about descending */
    cyclic left, right;
    int64_t rank; /* past which the values are exactly zero */
} p_triplets;

rjac_status p_refine_triplets(p_refinement f, cyclic a, bool want_left, p_triplets *t);

#endif
