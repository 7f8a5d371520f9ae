/* The course of the finish, apart from where its matrices are held. Jacobi takes the large angles, which come
 * from close eigenvalues, and a fold takes all the rest. Both leave the clusters alone, which come last. */
#ifndef ALGORITHMS_REFINE_FINISH_H
#define ALGORITHMS_REFINE_FINISH_H

#include "algorithms/jacobi/job.h"
#include "algorithms/refine/clusters.h"

#define refine_by TYPED(refine_by)
#define settle_by TYPED(settle_by)
#define refine_block TYPED(refine_block)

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

/* In turn off_diagonal_norm, find_clusters, far_share, jacobi_converge, try_fold and solve_clusters, on S and
 * X. */
typedef struct {
    real (*measure)(graph *g, const refinement *r);
    cluster_list (*find)(graph *g, const refinement *r, rule far);
    real (*share)(graph *g, const refinement *r, jacobi job);
    rjac_status (*rotate)(graph *g, const refinement *r, const jacobi *job);
    real (*fold)(graph *g, const refinement *r, real angle);
    rjac_status (*solve)(graph *g, const refinement *r, const jacobi *job);
} finish_steps;

/* As refine and settle of refine.h. Of S, these read only the order. */
rjac_status refine_by(graph *g, const finish_steps *steps, const refinement *r);
rjac_status settle_by(graph *g, const finish_steps *steps, const refinement *r, rule far);

#endif
