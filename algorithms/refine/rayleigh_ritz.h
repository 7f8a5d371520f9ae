/* From starting vectors to full accuracy, for the eigensolver and the SVD alike: the matrix, as F F^H, is
 * projected on the vectors X, and the nearly diagonal result is refined. Each stage may give up; see
 * has_given_up. X is in tiles, and is quickest sorted from the largest value down. */
#ifndef ALGORITHMS_REFINE_RAYLEIGH_RITZ_H
#define ALGORITHMS_REFINE_RAYLEIGH_RITZ_H

#include "algorithms/factor/hermitian_factor.h"
#include "algorithms/refine/refine.h"

#define start_in_single TYPED(start_in_single)
#define refine_eigenpairs TYPED(refine_eigenpairs)
#define refine_triplets TYPED(refine_triplets)

/* Orthonormal, in the caller's scope. The arguments are those of sweep_for_start, but A is kept. */
rjac_status start_in_single(graph *g, view a, bool is_factor, real most_pivot_spread, view *x);

/* Of L L^H - shift I, whose entries are of order one, from orthonormal vectors. Errors are small beside its
 * norm, and L is freed. But if `how` is graded, a second pass gives every value its relative accuracy, unless
 * the values spread over more than `most_spread`. */
rjac_status refine_eigenpairs(graph *g, hermitian_factor f, refinement how, real most_spread,
                              bool want_vectors, spectrum *found);

/* Of a tall matrix. */
typedef struct {
    real *values; /* about descending */
    view left, right;
} triplets;

/* From orthonormal right vectors. With `want_left`, also finds the thin left ones. */
rjac_status refine_triplets(graph *g, view a, refinement how, bool want_left, triplets *t);

#endif
