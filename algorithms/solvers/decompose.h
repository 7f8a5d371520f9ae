/* The SVD proper. Jacobi finds the right vectors of a tall matrix, and accumulates nothing. The left ones are
 * A V made orthonormal from the largest value down, which is stable, and completes them where A is rank
 * deficient. */
#ifndef ALGORITHMS_SOLVERS_DECOMPOSE_H
#define ALGORITHMS_SOLVERS_DECOMPOSE_H

#include "algorithms/refine/rayleigh_ritz.h"
#include "algorithms/refine/selection.h"

#define decompose_part TYPED(decompose_part)

/* Of a tall A in any layout, into memory of the caller's scope. `left_cols` left vectors are wanted: none, or
 * at least one for each column. If A is not finite, the caller words the message. The work that only
 * unwanted values need is skipped. */
rjac_status decompose_part(graph *g, view source, selection wanted, int64_t left_cols, bool want_right,
                           triplets *t);

static inline rjac_status decompose(graph *g, view source, int64_t left_cols, bool want_right, triplets *t)
{
    return decompose_part(g, source, EVERYTHING, left_cols, want_right, t);
}

#endif
