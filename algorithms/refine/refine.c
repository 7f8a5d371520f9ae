/* The finish, on matrices that are all at hand. */
#include "algorithms/refine/refine.h"

#include "algorithms/dense/norms.h"
#include "algorithms/jacobi/jacobi.h"
#include "algorithms/refine/fold.h"

static real measure(graph *g, const refinement *r)
{
    return off_diagonal_norm(g, r->s, NULL);
}

static cluster_list find(graph *g, const refinement *r, rule far)
{
    return find_clusters(g, r->s, far);
}

static rjac_status rotate(graph *g, const refinement *r, const jacobi *job)
{
    (void)r;
    return jacobi_converge(g, job);
}

static rjac_status solve(graph *g, const refinement *r, const jacobi *job)
{
    return solve_clusters(g, r->s, r->x, job->far, r->solve_cluster, r->depth);
}

static const finish_steps AT_HAND = {measure, find, rotate, try_fold, solve};

rjac_status settle(graph *g, refinement r, rule far)
{
    return settle_by(g, &AT_HAND, &r, far);
}

rjac_status refine(graph *g, refinement r)
{
    return refine_by(g, &AT_HAND, &r);
}
