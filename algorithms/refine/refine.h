/* The last sweeps, for a matrix that is nearly diagonal already. */
#ifndef ALGORITHMS_REFINE_REFINE_H
#define ALGORITHMS_REFINE_REFINE_H

#include "algorithms/refine/clusters.h"

#define refine TYPED(refine)
#define settle TYPED(settle)
#define refine_block TYPED(refine_block)

enum { MOST_REFINEMENTS = 3 }; /* of an SVD's start, each with a projection of its own */

typedef struct {
    view s;            /* a lower triangle, about sorted from the largest value down */
    view x;            /* takes the rotations; may be empty */
    real size;         /* about ||S|| */
    real noise;        /* entries up to this count as zero */
    bool graded;       /* the caller goes on to the small eigenvalues */
    real settled_from; /* the angle from which it will then `settle` what a fold leaves; or 0 */
    cluster_solver *solve_cluster;
    int depth; /* the clusters that S lies within */
} refinement;

/* With less, an SVD often fails its check and projects once more. With as much, a caller that settles would
 * be left a whole sweep of rotations. */
static inline real fold_margin(const refinement *r)
{
    return (real)(!r->graded ? 1 : r->settled_from > 0 ? 4 : 16);
}

int64_t refine_block(const cache_plan *plan, int64_t n);

/* Both leave the eigenvalues on S's diagonal. They give up, after a few sweeps at most, if S is not nearly
 * diagonal after all; see has_given_up. */

/* Errors are small beside ||S||, and not beside small eigenvalues. */
rjac_status refine(graph *g, refinement r);

/* By rotations alone, until no entry is far. */
rjac_status settle(graph *g, refinement r, rule far);

#endif
